// A shift's intervals on its time line, with the wearer's own values where the meter showed others.
import type { CheckName } from "../../../lib/core/names.js";
import type { Stretch } from "../../../lib/result/result.js";
import { extendStretches } from "../../../lib/result/stretches.js";
import { intervalsIn } from "../../log/intervals-in.js";
import type { Interval } from "../../log/log.js";
import type { OwnReading } from "../../log/shift.js";
import { isInField } from "../../log/shifts/field.js";
import type { Peaks } from "../common/recording.js";
import { onsetIn } from "./onset.js";
import { type Part, timeIn } from "./time-line.js";

/** A reading that is counted again is rounded differently, so one this near to the meter's is the same. */
const SAME_SHARE: number = 1.03;
/** Less than this is not to be seen in a plot. */
const LEAST_CARRIED_RATIO: number = 0.01;

/** What follows an alarm in its interval keeps this length, so that it is drawn. */
const LEAST_ONSET_S: number = 0.001;

/** Heights that differ by less may be the weather. */
const LEAST_CLIMB_M: number = 2;

export function hasClimbed(peaks: readonly Peaks[]): boolean {
  let [lowestM, highestM] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const { heightM } of peaks) {
    lowestM = Math.min(lowestM, heightM ?? lowestM);
    highestM = Math.max(highestM, heightM ?? highestM);
  }
  return highestM - lowestM >= LEAST_CLIMB_M;
}

interface ShiftPeaks {
  peaks: Peaks[];
  waits: Stretch[];
  floorS: number;
}

export function isCarried(meterRatio: number, ownRatio: number): boolean {
  return meterRatio > ownRatio * SAME_SHARE + LEAST_CARRIED_RATIO || (meterRatio >= 1 && ownRatio < 1);
}

function makeOwn(peaks: Peaks, own: OwnReading): void {
  for (const [check, ratio] of Object.entries(own.highest) as [CheckName, number][]) {
    const meterRatio = peaks.highest[check] ?? 0;
    if (isCarried(meterRatio, ratio)) peaks.carriedRatio = Math.max(peaks.carriedRatio ?? 0, meterRatio);
  }
  peaks.highest = { ...peaks.highest, ...own.highest };
}

export function peaksOf(parts: readonly Part[], ownReadings: readonly OwnReading[]): ShiftPeaks {
  const found: ShiftPeaks = { peaks: [], waits: [], floorS: 0 };
  let next = 0;
  for (const part of parts) {
    const { session } = part;
    let previous: Interval | undefined;
    for (const interval of intervalsIn(session, part)) {
      const { highestInstant, highest, heightM } = interval;
      const [fromS, toS] = [timeIn(part, Math.max(interval.fromS, part.fromS)), timeIn(part, interval.toS)];
      const peaks: Peaks = { fromS, toS, highestInstant, highest, heightM };
      const own = ownReadings[next];
      const hasOwn = own?.session === part.sessionIndex && own.toS === interval.toS;
      if (hasOwn) {
        makeOwn(peaks, own);
        next++;
      }
      const onset = onsetIn(session, interval, previous);
      const onsetS = onset ? Math.min(timeIn(part, onset.atS), toS - LEAST_ONSET_S) : fromS;
      if (onset && onsetS > fromS) {
        // The alarm followed the meter's checks, and says nothing of the wearer's own.
        found.peaks.push({ ...peaks, ...onset.before, ...(hasOwn && { highest: peaks.highest }), toS: onsetS });
        peaks.fromS = onsetS;
      }
      found.peaks.push(peaks);
      previous = interval;
      if (interval.atFloor) found.floorS += toS - fromS;
      if (interval.alarm === "danger" && !isInField(session, interval)) extendStretches(found.waits, fromS, toS);
    }
  }
  return found;
}
