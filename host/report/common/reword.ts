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
    const { doubts, notes, notMeasured, columns } = result;
    const text = (message: string): string => this.text(message);
    return {
      ...result,
      doubts: doubts.map((doubt: Doubt): Doubt => this.doubt(doubt)),
      notes: notes.map(text),
      notMeasured: notMeasured.map(text),
      ...(columns && {
        columns: { ...columns, leftOut: columns.leftOut.map((it) => ({ ...it, reason: text(it.reason) })) },
      }),
    };
  }
}
