// What the register's tables show alike.
import type { CheckValues } from "../../../../lib/core/check-values.js";
import { CHECK_NAMES, CHECK_TITLES, type CheckName } from "../../../../lib/core/names.js";
import { SHIFT_VERDICTS, type ShiftVerdict } from "../../../../lib/result/verdict.js";
import { percentText } from "../../../../lib/text/amounts.js";
import { uncapitalised } from "../../../../lib/text/case.js";
import { utcText } from "../../../log/time.js";
import type { TimeZone } from "../../../report/time-zone.js";

export const NO_NAME: string = "(no name)";
export const NO_DATE: string = "no date";

/** To the minute, such as 2026-06-03 08:00. */
export function minuteText(zone: TimeZone, time: string | null): string {
  return time === null
    ? NO_DATE
    : utcText(zone.wallMs(Date.parse(time)))
        .slice(0, 16)
        .replace("T", " ");
}

export const dayText = (zone: TimeZone, time: string | null): string => minuteText(zone, time).slice(0, 10);

export const zoneSentence = ({ name }: TimeZone): string => `Times are in ${name}.`;

/** Such as 8:05. */
export function hoursText(durationS: number): string {
  const minutes = Math.round(durationS / 60);
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
}

/** "just under 100 %" would widen its whole column. */
export function ratioText(ratio: number, isAtLeast: boolean): string {
  return isAtLeast ? `≥ ${percentText(ratio)}` : percentText(ratio).replace("just under", "<");
}

/** A standard may give a level only as guidance. It can be passed in a shift that is within. */
export const guidanceMark = (check: object): string => ("guidance" in check ? " (guidance)" : "");

export function checkWord(name: CheckName, check: object): string {
  return `${name === "wholeBody" ? "body" : uncapitalised(CHECK_TITLES[name])}${guidanceMark(check)}`;
}

/** The check that came closest to its limit. */
export function highestOf<Check extends { maxRatio: number }>(
  checks: CheckValues<Check>,
): [CheckName, Check] | undefined {
  return CHECK_NAMES.flatMap((name: CheckName): [CheckName, Check][] =>
    checks[name] ? [[name, checks[name]]] : [],
  ).sort(([, first], [, second]): number => second.maxRatio - first.maxRatio)[0];
}

/** Such as "1 exceeded, 20 within". */
export function verdictsText(verdicts: Readonly<Record<ShiftVerdict, number>>): string {
  return SHIFT_VERDICTS.filter((verdict: ShiftVerdict): boolean => verdicts[verdict] > 0)
    .map((verdict: ShiftVerdict): string => `${verdicts[verdict]} ${verdict}`)
    .join(", ");
}
