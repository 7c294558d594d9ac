// The one place where a trace, a session, a log or a set of them gets its verdict.

import type { CheckValues } from "../core/check-values.js";
import { type Doubt, mayReadLow } from "./doubt.js";

export interface CheckResult {
  maxRatio: number;
  atS: number;
  firstExceededS: number | null;
  /** Set where the standard gives the level only as guidance, so that it does not change the verdict. */
  guidance?: true;
}

/** Worst first. */
export const OUTCOMES = ["exceeded", "uncertain", "overRange", "tooShort", "incomplete", "within", "empty"] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** Worst first. */
export const SHIFT_VERDICTS = ["exceeded", "uncertain", "incomplete", "within"] as const;
export type ShiftVerdict = (typeof SHIFT_VERDICTS)[number];

export interface Verdict {
  /** Whether a measured value reached its limit. `outcome` says whether a "within" can be relied on. */
  verdict: "within" | "exceeded";
  outcome: Outcome;
  /** True if none of the doubts means that the true exposure may be higher. */
  complete: boolean;
  /** Those that may hide exposure come first. */
  doubts: Doubt[];
}

function decide(
  isExceeded: boolean,
  hasReadings: boolean,
  found: readonly Doubt[],
  isUncertain: boolean = false,
): Verdict {
  const grave = found.filter(mayReadLow);
  const has = (kind: Doubt["kind"]): boolean => grave.some((doubt: Doubt): boolean => doubt.kind === kind);
  const holds: Record<Outcome, boolean> = {
    exceeded: isExceeded,
    uncertain: isUncertain,
    overRange: has("overRange"),
    tooShort: has("tooShort"),
    incomplete: hasReadings && grave.length > 0,
    within: hasReadings,
    empty: true,
  };
  const outcome = OUTCOMES.find((candidate: Outcome): boolean => holds[candidate]) ?? "empty";
  const rank = (doubt: Doubt): number =>
    doubt.kind === outcome || doubt.kind === "carriedOver" ? 0 : mayReadLow(doubt) ? 1 : 2;
  return {
    verdict: isExceeded || isUncertain ? "exceeded" : "within",
    outcome,
    complete: grave.length === 0,
    doubts: found.toSorted((first: Doubt, second: Doubt): number => rank(first) - rank(second)),
  };
}

/** An uncertain shift counts as over a limit wherever there are only two answers. */
export function plainVerdict(outcome: Outcome): Verdict["verdict"] {
  return outcome === "exceeded" || outcome === "uncertain" ? "exceeded" : "within";
}

export const isOver = ({ verdict }: { verdict: ShiftVerdict }): boolean => plainVerdict(verdict) === "exceeded";

/** A level that the standard gives only as guidance is never exceeded. */
export function isOverLimit({ maxRatio, guidance }: CheckResult): boolean {
  return maxRatio >= 1 && !guidance;
}

export function isExceeded(checks: CheckValues<CheckResult>): boolean {
  return Object.values(checks).some(isOverLimit);
}

export function judge(checks: CheckValues<CheckResult>, hasReadings: boolean, doubts: readonly Doubt[]): Verdict {
  return decide(isExceeded(checks), hasReadings, doubts);
}

/** `between` has the doubts that belong to no one part, such as a missing file. */
export function judgeTogether(parts: readonly Verdict[], between: readonly Doubt[]): Verdict {
  return decide(
    parts.some(({ outcome }: Verdict): boolean => outcome === "exceeded"),
    parts.some(({ outcome }: Verdict): boolean => outcome !== "empty"),
    [...between, ...parts.flatMap(({ doubts }: Verdict): Doubt[] => doubts)],
    parts.some(({ outcome }: Verdict): boolean => outcome === "uncertain"),
  );
}

export interface JudgedShift {
  verdict: ShiftVerdict;
  checks: object;
  doubts: Doubt[];
}

/** A log's verdict. `between` has the doubts that belong to no one shift. */
export function judgeShifts(shifts: readonly JudgedShift[], between: readonly Doubt[]): Verdict {
  const has = (wanted: ShiftVerdict): boolean => shifts.some(({ verdict }: JudgedShift): boolean => verdict === wanted);
  return decide(
    has("exceeded"),
    shifts.some(({ checks }: JudgedShift): boolean => Object.keys(checks).length > 0),
    [...new Set([...between, ...shifts.flatMap(({ doubts }: JudgedShift): Doubt[] => doubts)])],
    has("uncertain"),
  );
}
