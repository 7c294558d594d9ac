// Where and when the field was strongest. In a long report that was worked out before the intervals were merged.
import { firstWhere } from "../../../lib/binary/search.js";
import type { Stretch } from "../../../lib/result/result.js";
import { totalS } from "../../../lib/result/stretches.js";
import { type Episode, episodesIn, severity } from "./alarms.js";
import type { Heights, Peaks, Recording } from "./recording.js";

/** The first of those with the highest instant reading. */
export function strongestOf(peaks: readonly Peaks[]): Peaks | undefined {
  return peaks.reduce<Peaks | undefined>(
    (best, next) => (best && best.highestInstant >= next.highestInstant ? best : next),
    undefined,
  );
}

export function strongestInAlarm({ peaks, thinned }: Recording, alarm: Stretch): Peaks | undefined {
  if (thinned) return thinned.alarmPeaks.get(alarm.fromS);
  const first = firstWhere(peaks, ({ toS }: Peaks): boolean => toS > alarm.fromS);
  const end = firstWhere(peaks, ({ fromS }: Peaks): boolean => fromS >= alarm.toS);
  return strongestOf(peaks.slice(first, end));
}

export function heightsOf({ peaks, thinned }: Recording): Heights {
  if (thinned) return thinned.heights;
  const byMetre = new Map<number, Peaks>();
  const unplaced = { lengthS: 0, highestInstant: 0 };
  for (const it of peaks) {
    if (typeof it.heightM !== "number") {
      unplaced.lengthS += it.toS - it.fromS;
      unplaced.highestInstant = Math.max(unplaced.highestInstant, it.highestInstant);
    } else if (it.highestInstant > (byMetre.get(Math.round(it.heightM))?.highestInstant ?? -1)) {
      byMetre.set(Math.round(it.heightM), it);
    }
  }
  return { placed: [...byMetre.values()].sort((a: Peaks, b: Peaks): number => a.fromS - b.fromS), unplaced };
}

export interface RankedAlarm {
  recording: Recording;
  episode: Episode;
  strongest: Peaks | undefined;
}

/** The highest level first, then the highest reading, and then the longest. */
export function gravestAlarms(recordings: readonly Recording[]): RankedAlarm[] {
  const all = recordings.flatMap((recording: Recording): RankedAlarm[] =>
    episodesIn(recording).map((episode: Episode) => ({
      recording,
      episode,
      strongest: strongestInAlarm(recording, episode),
    })),
  );
  return all.sort(
    (a: RankedAlarm, b: RankedAlarm): number =>
      severity(b.episode.highest.level) - severity(a.episode.highest.level) ||
      (b.strongest?.highestInstant ?? 0) - (a.strongest?.highestInstant ?? 0) ||
      totalS([b.episode]) - totalS([a.episode]),
  );
}
