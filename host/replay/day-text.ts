// A replayed day's shifts, for a person and for the exit status.
import type { ReplayResult } from "../../lib/result/result.js";
import { isOver } from "../../lib/result/verdict.js";
import { lengthText, percentText } from "../../lib/text/amounts.js";
import type { Shift, ShiftCheck } from "../log/shift.js";
import { alignColumns } from "../text/columns.js";
import type { DayResult } from "./day.js";

/** A day goes by its shifts, as the meter's reading may hold exposure that was long ago, or another's. */
export function isFlagged(result: ReplayResult | DayResult): boolean {
  if (!("shifts" in result)) return result.verdict === "exceeded";
  return result.shifts.some(isOver);
}

export function shiftLines(result: ReplayResult | DayResult): string[] {
  const row = ({ wearer, startTime, durationS, checks, verdict }: Shift, index: number): string[] => [
    `${index + 1}`,
    wearer ?? "no name",
    startTime ?? "undated",
    lengthText(durationS),
    percentText(Math.max(0, ...Object.values(checks).map(({ maxRatio }: ShiftCheck): number => maxRatio))),
    verdict === "exceeded" ? "EXCEEDED" : verdict,
  ];
  return "shifts" in result ? alignColumns(result.shifts.map(row)) : [];
}
