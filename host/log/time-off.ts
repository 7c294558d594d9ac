// What lay between one run and the next.
import { THIRTY_MINUTES_MS } from "../../firmware/contract/engine.js";
import type { Earlier } from "./doubts.js";
import type { Estimate, Resumed } from "./events.js";
import type { RunOutline } from "./run.js";

/** A hole of no more records than this is too small to hide a session. */
const SMALL_HOLE_RECORDS: number = 12;

const NOT_LOGGED: Resumed = {
  leastS: 0,
  mostS: null,
  wasSwitchedOff: false,
  wasCalibrating: false,
  wasInPulses: false,
  hasSupplyFault: false,
};

export interface TimeOff extends Resumed {
  /** The run that it counts from. Undefined if the files lack that. */
  after: RunOutline | undefined;
  /** What became of the records before it, if the files lack them. Undefined where the log begins. */
  earlier: Earlier | undefined;
  /** Some records in between are missing. */
  hasHole: boolean;
  /** False for released firmware, which logs no time off. */
  isLogged: boolean;
  estimate: Estimate | null;
  /** How many starts in between died too early to count. */
  falseStarts: number;
}

/** A start that was cut off before it had measured anything, or had worked out its time off. */
function isFalseStart({ hasIntervals, resumed, span, endedBy }: RunOutline): boolean {
  return !hasIntervals && !resumed && span.fromS === 0 && endedBy !== "switchOff";
}

function resumedIn({ resumed, clock }: RunOutline): Resumed | undefined {
  // A clock that has stopped shows no time off, and the meter finds that out only after it has logged this.
  const isStopped = resumed && clock.isDisbelieved && resumed.leastS * 1000 < THIRTY_MINUTES_MS;
  return isStopped ? { ...resumed, mostS: null } : resumed;
}

/** The time off before each run, in order. A false start has none, unless there is nothing else. */
export function timesOffOf(runs: readonly RunOutline[]): Map<RunOutline, TimeOff> {
  const timesOff = new Map<RunOutline, TimeOff>();
  let after: RunOutline | undefined;
  let earlier = runs[0]?.id === 0 ? undefined : runs[0]?.earlier;
  let [missing, falseStarts] = [0, 0];
  for (const run of runs) {
    if (isFalseStart(run) && (after !== undefined || run !== runs.at(-1))) {
      falseStarts++;
    } else {
      const resumed = resumedIn(run);
      if (missing > SMALL_HOLE_RECORDS) after = undefined;
      const wasSwitchedOff = after?.endedBy === "switchOff" || resumed?.wasSwitchedOff === true;
      // If the meter saw a switch-off that the file lacks, what seemed an unfinished write was a finished record.
      const hasHole = missing > 0 || (wasSwitchedOff && after?.endedBy === "cut");
      if (hasHole) earlier = "lost";
      timesOff.set(run, {
        ...(resumed ?? NOT_LOGGED),
        wasSwitchedOff,
        after,
        earlier,
        hasHole,
        isLogged: resumed !== undefined,
        estimate: run.estimate,
        falseStarts,
      });
      [after, missing, falseStarts] = [run, 0, 0];
    }
    missing += run.missingAfter;
  }
  return timesOff;
}
