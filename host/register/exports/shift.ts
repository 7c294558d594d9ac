// A shift of another monitor's export, in the terms of a meter's.
import type { CheckValues } from "../../../lib/core/check-values.js";
import type { CheckResult } from "../../../lib/result/verdict.js";
import type { Moment, Shift, ShiftCheck } from "../../log/shift.js";
import { utcText } from "../../log/time.js";
import { type AlarmStretch, alarmStretches } from "../../report/common/alarms.js";
import type { ExportOriginal } from "../facts.js";
import type { ExportShift } from "./replay.js";

/** Stands for the serial number of a monitor that the officer did not name. */
export const UNNAMED_MONITOR: string = "export";

export function exportShift(
  { wearer, site, serialNumber }: Pick<ExportOriginal, "wearer" | "site" | "serialNumber">,
  { index, isLast, startMs, recording }: ExportShift,
): Omit<Shift, "ownReadings"> {
  const { result } = recording;
  const { standard, population, outcome, complete, overRange, durationS, doubts, notes } = result;
  const momentAt = (atS: number): Moment => {
    return { session: index, atS, time: startMs === null ? null : utcText(startMs + Math.round(atS * 1000)) };
  };
  const checkOf = ({ atS, firstExceededS, ...check }: CheckResult): ShiftCheck => ({
    ...check,
    ...momentAt(atS),
    ...{ heightM: null, standard, population },
    firstExceeded: firstExceededS === null ? null : momentAt(firstExceededS),
    meterRatio: check.maxRatio,
  });
  const checks: CheckValues<ShiftCheck> = Object.fromEntries(
    Object.entries(result.checks).map(([name, check]: [string, CheckResult]) => [name, checkOf(check)]),
  );
  const dangerS = alarmStretches(recording)
    .filter(({ level }: AlarmStretch): boolean => level === "danger")
    .reduce((sum: number, { fromS, toS }: AlarmStretch): number => sum + toS - fromS, 0);
  return {
    wearer,
    serialNumber: serialNumber ?? UNNAMED_MONITOR,
    site,
    startTime: momentAt(0).time,
    endTime: momentAt(durationS).time,
    verdict: outcome === "exceeded" || outcome === "within" ? outcome : "incomplete",
    ...{ checks, withEarlier: null, complete: complete && outcome !== "empty", overRange },
    ...{ pulseStretches: [], drivers: null, notForRadar: null, uncertainty: null, standard, population },
    ...{ datedBy: startMs === null ? null : "clock", notBefore: null, notAfter: null },
    durationS: durationS - result.gaps.reduce((sum: number, { fromS, toS }): number => sum + toS - fromS, 0),
    beganBy: index === 0 ? "records" : "break",
    endedBy: isLast ? "records" : "break",
    stretches: [{ session: index, fromS: 0, toS: durationS, pause: null }],
    danger: { inFieldS: dangerS, waitingS: 0 },
    ...{ markers: [], positions: [], selfTests: [], calibrationOverdueSince: null, lacked: [], lost: [], doubts },
    notes: [
      `It is replayed from another monitor's export (${result.columns?.format}), so its alarms are those that this meter would have given.`,
      ...notes,
    ],
  };
}
