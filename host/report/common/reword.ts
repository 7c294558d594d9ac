import type { Doubt } from "../../../lib/result/doubt.js";
import type { ReplayResult } from "../../../lib/result/result.js";

/** Changes the words of doubts and notes. A doubt that several results share is still one doubt afterwards. */
export class Rewording {
  readonly #done: WeakMap<Doubt, Doubt> = new WeakMap();

  constructor(readonly text: (message: string) => string) {}

  doubt(doubt: Doubt): Doubt {
    const reworded = this.#done.get(doubt) ?? { ...doubt, message: this.text(doubt.message) };
    this.#done.set(doubt, reworded);
    return reworded;
  }

  result(result: ReplayResult): ReplayResult {
    const doubts = result.doubts.map((doubt: Doubt): Doubt => this.doubt(doubt));
    return { ...result, doubts, notes: result.notes.map((note: string): string => this.text(note)) };
  }
}
