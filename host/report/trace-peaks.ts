import type { TimelineRow } from "../../lib/result/result.js";
import type { Timeline } from "../../sim/replay/replay.js";
import { absorb } from "./common/merge-peaks.js";
import type { Peaks } from "./common/recording.js";

/** Nine hours at one a second. */
const MOST_STRETCHES: number = 32_768;

/** A replay's peaks, over any length of time in bounded memory: when there are too many, pairs merge. */
export class TracePeaks implements Timeline {
  readonly withoutTimeLeft: boolean = true;
  everyS: number = 1 / 8;
  peaks: Peaks[] = [];

  onRow({ timeS, highestInstant, highest }: TimelineRow): void {
    this.peaks.push({ fromS: this.peaks.at(-1)?.toS ?? 0, toS: timeS, highestInstant, highest });
    if (this.peaks.length === MOST_STRETCHES) this.#halve();
  }

  #halve(): void {
    const merged: Peaks[] = [];
    for (const [index, peaks] of this.peaks.entries()) {
      const earlier = merged[index >> 1];
      if (earlier) absorb(earlier, peaks);
      else merged.push(peaks);
    }
    this.peaks = merged;
    this.everyS *= 2;
  }
}
