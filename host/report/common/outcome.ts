// Which of several recordings, and which of their values, is the worst.
import type { Choice } from "../../../lib/core/choices.js";
import { CHECK_NAMES, type CheckName } from "../../../lib/core/names.js";
import type { CheckResult } from "../../../lib/result/verdict.js";
import { OUTCOMES } from "../../../lib/result/verdict.js";
import { limitsOfCheck, readsLow } from "../../text/verdict.js";
import type { Recording } from "./recording.js";

export interface NamedCheck extends CheckResult, Choice {
  name: CheckName;
}

/** A trace that is one long gap has no values, rather than values of zero. */
export function checksOf({ result }: Recording): NamedCheck[] {
  if (result.outcome === "empty") return [];
  return CHECK_NAMES.flatMap((name: CheckName): NamedCheck[] => {
    const check = result.checks[name];
    return check ? [{ name, ...check, ...limitsOfCheck(check, result) }] : [];
  });
}

/** The value that a verdict turns on. In an uncertain shift that is the meter's reading, if it is the higher. */
export function decidingRatio({ shift }: Recording, { name, maxRatio }: NamedCheck): number {
  return Math.max(maxRatio, shift?.verdict === "uncertain" ? (shift.checks[name]?.meterRatio ?? 0) : 0);
}

/** The check nearest its limit, or furthest over it. Levels that are only guidance are left out. */
export function worstCheck(recording: Recording): NamedCheck | undefined {
  const limits = checksOf(recording).filter(({ guidance }: NamedCheck): boolean => !guidance);
  return limits.sort((a: NamedCheck, b: NamedCheck) => decidingRatio(recording, b) - decidingRatio(recording, a))[0];
}

/** When any limit was first passed. */
export function firstExceededS(recording: Recording): number | undefined {
  const timesS = checksOf(recording).flatMap((check: NamedCheck) =>
    check.guidance ? [] : (check.firstExceededS ?? []),
  );
  return timesS.length > 0 ? Math.min(...timesS) : undefined;
}

/** The limits that were in force in these recordings, each once. */
export function limitsIn(recordings: readonly Recording[]): Choice[] {
  const all = recordings.flatMap(({ result, shift }: Recording): Choice[] => [...(shift?.setups ?? []), result]);
  return [...new Map(all.map((it: Choice): [string, Choice] => [`${it.standard} ${it.population}`, it])).values()];
}

/** A shift's time off does not count. */
export function measuredS(recordings: readonly Recording[]): number {
  return recordings.reduce((sum: number, { result }: Recording): number => sum + result.durationS, 0);
}

/** "incomplete" ranks with "within", so that a low reading with a gap is not listed ahead of a high one. */
function rank({ result }: Recording): number {
  const { outcome } = result;
  return OUTCOMES.indexOf(outcome !== "incomplete" ? outcome : readsLow(result) ? "overRange" : "within");
}

export function worstFirst(recordings: readonly Recording[]): Recording[] {
  const ratio = (recording: Recording): number => worstCheck(recording)?.maxRatio ?? 0;
  return recordings.toSorted(
    (first: Recording, second: Recording): number => rank(first) - rank(second) || ratio(second) - ratio(first),
  );
}
