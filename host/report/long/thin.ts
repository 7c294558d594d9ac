// Merges a recording's intervals into longer steps. Each step keeps its highest values, so no peak is lost.
import { episodesIn } from "../common/alarms.js";
import { absorb } from "../common/merge-peaks.js";
import type { Peaks, Recording, Thinned } from "../common/recording.js";
import { heightsOf, strongestInAlarm } from "../common/strongest.js";

export function thinnedOf(recording: Recording, stepS: number): Thinned {
  if (recording.thinned) return { ...recording.thinned, stepS };
  return {
    stepS,
    intervalCount: recording.peaks.length,
    heights: heightsOf(recording),
    alarmPeaks: new Map(episodesIn(recording).map((it) => [it.fromS, strongestInAlarm(recording, it)])),
  };
}

/** The step is a power of two, so that thinning again only joins whole steps. */
export function thin(recording: Recording, mostSteps: number): void {
  const { peaks, span, thinned } = recording;
  if (peaks.length <= mostSteps) return;
  const stepS = 2 ** Math.ceil(Math.log2(Math.max(span.toS - span.fromS, 1) / mostSteps));
  if (stepS === thinned?.stepS) return;
  const placeOf = ({ fromS }: Peaks): number => Math.floor((fromS - span.fromS) / stepS);
  const merged: Peaks[] = [];
  for (const next of peaks) {
    const last = merged.at(-1);
    if (last && placeOf(last) === placeOf(next)) absorb(last, next);
    else merged.push({ ...next, highest: { ...next.highest } });
  }
  recording.thinned = thinnedOf(recording, stepS);
  recording.peaks = merged;
}
