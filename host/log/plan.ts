// What each run of a log takes from the others. With that, a few at a time can be read in full.
import { SHORT_SESSION_S, SHORT_STARTS_FOR_FAULT } from "../../firmware/contract/log.js";
import type { Choice } from "../../lib/core/choices.js";
import { dateRuns, type GivenDate, type RunDates } from "./dates.js";
import { countedNames, fillNames, type NameChange, NO_NAME } from "./names.js";
import type { RunOutline } from "./run.js";
import { type TimeOff, timesOffOf } from "./time-off.js";

export interface Planned {
  run: RunOutline;
  /** Undefined for a false start. */
  timeOff: TimeOff | undefined;
  dates: RunDates;
  /** The run's own, with those that no record gives filled in. */
  names: NameChange[];
  /** Whether anyone's name counted in an earlier run. */
  wasNamed: boolean;
  /** The last limits before it, which stand in if its own are lost. */
  previous: Choice | undefined;
  /** It ends in a supply fault, which released firmware does not raise. */
  isBouncing: boolean;
}

export const isCutShort = ({ endedBy, span }: RunOutline): boolean => endedBy === "cut" && span.toS < SHORT_SESSION_S;

export const isNamed = ({ timeOff, names }: Pick<Planned, "timeOff" | "names">): boolean =>
  timeOff !== undefined && countedNames(names).some((name): boolean => name !== NO_NAME);

/** A false start goes with the run before it if that was cut off too, and otherwise with the one after it. */
function bouncingIn(runs: readonly RunOutline[], timesOff: ReadonlyMap<RunOutline, TimeOff>): Set<RunOutline> {
  const bouncing = new Set<RunOutline>();
  let last: RunOutline | undefined;
  let shortInRow = 0;
  let isUnplaced = false;
  for (const run of runs) {
    shortInRow = isCutShort(run) ? shortInRow + 1 : 0;
    isUnplaced ||= shortInRow >= SHORT_STARTS_FOR_FAULT;
    if (timesOff.has(run)) last = run;
    if (!isUnplaced || !last || (last !== run && last.endedBy !== "cut")) continue;
    bouncing.add(last);
    isUnplaced = false;
  }
  return last && isUnplaced ? bouncing.add(last) : bouncing;
}

export function planOf(runs: readonly RunOutline[], given: readonly GivenDate[]): Planned[] {
  const timesOff = timesOffOf(runs);
  const bouncing = bouncingIn(runs, timesOff);
  const allNames = runs.map((run: RunOutline): NameChange[] => run.names.map((change: NameChange) => ({ ...change })));
  fillNames(allNames.flat());
  const plan: Planned[] = [];
  for (const [run, dates] of dateRuns(runs, timesOff, given)) {
    const last = plan.at(-1);
    plan.push({
      run,
      timeOff: timesOff.get(run),
      dates,
      names: allNames[plan.length] ?? [],
      wasNamed: last !== undefined && (last.wasNamed || isNamed(last)),
      previous: last?.run.limits ?? last?.previous,
      isBouncing: bouncing.has(run),
    });
  }
  return plan;
}
