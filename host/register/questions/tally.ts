// What a set of shifts comes to. It adds and compares, and averages nothing.
import type { CheckValues } from "../../../lib/core/check-values.js";
import type { Choice } from "../../../lib/core/choices.js";
import { CHECK_NAMES } from "../../../lib/core/names.js";
import type { ShiftVerdict } from "../../../lib/result/verdict.js";
import { readsLow } from "../../text/verdict.js";
import type { RegisteredShift } from "../rows.js";

/** A check's highest value, with when and where. */
export interface Highest extends Choice {
  maxRatio: number;
  /** One of the shifts had a field beyond the sensor, so the truth may be higher. */
  isAtLeast: boolean;
  time: string | null;
  heightM: number | null;
  site: string | null;
  serialNumber: string;
  /** Set where the standard gives the level only as guidance. */
  guidance?: true;
  /** The shift's `id`. */
  shift: string;
}

export interface Tally {
  shifts: number;
  /** The time measured. Time on two meters at once counts twice. */
  durationS: number;
  verdicts: Record<ShiftVerdict, number>;
  checks: CheckValues<Highest>;
  /** Rises of the alarm from `clear`. */
  alarms: number;
}

export function emptyTally(): Tally {
  const verdicts = { exceeded: 0, uncertain: 0, incomplete: 0, within: 0 };
  return { shifts: 0, durationS: 0, verdicts, checks: {}, alarms: 0 };
}

export function count(tally: Tally, shift: RegisteredShift): void {
  tally.shifts++;
  tally.durationS = Math.round((tally.durationS + shift.durationS) * 1000) / 1000;
  tally.verdicts[shift.verdict]++;
  tally.alarms += shift.alarms.count;
  for (const name of CHECK_NAMES) {
    const [check, known] = [shift.checks[name], tally.checks[name]];
    if (check === undefined) continue;
    const isAtLeast = readsLow(shift) || known?.isAtLeast === true;
    const { maxRatio, time, heightM, standard, population } = check;
    const guidance = "guidance" in check && { guidance: true as const };
    const { site, serialNumber, id } = shift;
    tally.checks[name] =
      known && known.maxRatio >= maxRatio
        ? { ...known, isAtLeast }
        : { maxRatio, isAtLeast, time, heightM, site, serialNumber, shift: id, standard, population, ...guidance };
  }
}
