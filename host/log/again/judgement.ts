// Completes a shift whose figures are upper bounds from a second judgement.
import type { CheckValues } from "../../../lib/core/check-values.js";
import type { CheckName } from "../../../lib/core/names.js";
import { type Doubt, mayReadLow } from "../../../lib/result/doubt.js";
import {
  type ResultUncertainty,
  spansLimit,
  type TrueRange,
  uncertaintyDoubts,
} from "../../../lib/result/uncertainty.js";
import type { Shift } from "../shift.js";

type Judged = Pick<Shift, "verdict" | "complete" | "doubts" | "uncertainty">;

/** The shift with more doubts, and with these ranges for the truth. */
export function withDoubts<Row extends Judged>(
  shift: Row,
  added: readonly Doubt[],
  ranges: CheckValues<TrueRange>,
): Row {
  const uncertainty: ResultUncertainty | null = shift.uncertainty && {
    ...shift.uncertainty,
    ranges,
    spansLimit: spansLimit(ranges),
  };
  const found = [...shift.doubts.filter(({ kind }: Doubt): boolean => kind !== "uncertainty"), ...added];
  const rank = (doubt: Doubt): number => (doubt.kind === "carriedOver" ? 0 : mayReadLow(doubt) ? 1 : 2);
  const doubts = [
    ...found.sort((first, second): number => rank(first) - rank(second)),
    ...uncertaintyDoubts(uncertainty),
  ];
  const complete = !doubts.some(mayReadLow);
  return {
    ...shift,
    verdict: shift.verdict === "within" && !complete ? "incomplete" : shift.verdict,
    complete,
    doubts,
    uncertainty,
  };
}

export function mapChecks<From, To>(
  values: CheckValues<From>,
  map: (value: From, check: CheckName) => To,
): CheckValues<To> {
  const entries = Object.entries(values) as [CheckName, From][];
  return Object.fromEntries(
    entries.map(([check, value]: [CheckName, From]): [CheckName, To] => [check, map(value, check)]),
  );
}

/** Raises `values` to `highest`, and returns it. */
export function raise(values: CheckValues<number>, highest: CheckValues<number>): CheckValues<number> {
  for (const [check, ratio] of Object.entries(highest) as [CheckName, number][])
    values[check] = Math.max(values[check] ?? 0, ratio);
  return values;
}
