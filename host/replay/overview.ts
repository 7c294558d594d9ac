import type { TimelineRow } from "../../lib/result/result.js";
import type { Timeline } from "../../sim/replay/replay.js";

const MOST_BINS: number = 2048;

/** The check nearest its limit, over any length of time in bounded memory: when the bins run out, pairs merge. */
export class Overview implements Timeline {
  readonly withoutTimeLeft: boolean = true;
  everyS: number = 1;
  #bins: number[] = [];
  #lastRowS: number = 0;

  onRow({ timeS, highest }: TimelineRow): void {
    while (timeS > MOST_BINS * this.everyS) this.#halve();
    const worst = Math.max(0, ...Object.values(highest));
    for (let index = Math.floor(this.#lastRowS / this.everyS); index * this.everyS < timeS; index++) {
      this.#bins[index] = Math.max(this.#bins[index] ?? 0, worst);
    }
    this.#lastRowS = timeS;
  }

  /** The highest value between two times. */
  between(fromS: number, toS: number): number {
    return Math.max(0, ...this.#bins.slice(Math.floor(fromS / this.everyS), Math.ceil(toS / this.everyS)));
  }

  #halve(): void {
    const bins = this.#bins;
    this.#bins = Array.from({ length: Math.ceil(bins.length / 2) }, (_: unknown, index: number): number =>
      Math.max(bins[2 * index] ?? 0, bins[2 * index + 1] ?? 0),
    );
    this.everyS *= 2;
  }
}
