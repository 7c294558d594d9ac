// Short checksums of a file's records. Where two differ the records do, so most logs are told apart without loading them.
import { Field } from "../../../firmware/contract/log.js";
import { wordAt } from "../../../lib/binary/bytes.js";
import { firstWhere } from "../../../lib/binary/search.js";
import type { Range } from "../ranges.js";
import { offsetIn, type Span } from "../spans.js";
import type { LogOutline } from "./types.js";

const SUM_COUNT: number = 8;
/** The first stretch is short, so that a short file too holds all of it. */
const FIRST_RECORDS: number = 64;
/** For a stretch in which some record is lacking. */
const NO_SUM: number = -1;

/** Where one of the stretches begins. The others share the rest evenly. */
function startOf({ from, to }: Range, index: number): number {
  const second = Math.min(from + FIRST_RECORDS, to);
  return index === 0 ? from : second + Math.floor(((to - second) * (index - 1)) / (SUM_COUNT - 1));
}

/** A stretch's checksum is the low 16 bits of the sum of its records' seals. */
export class Sums {
  /** For each span, the sum before each of its records, and of all. */
  readonly #totals: Uint16Array[];

  constructor(private readonly spans: readonly Span[]) {
    this.#totals = spans.map((span: Span): Uint16Array => {
      const totals = new Uint16Array(span.to - span.from + 1);
      for (let at = 0; at < span.to - span.from; at++)
        totals[at + 1] = (totals[at] ?? 0) + wordAt(span.bytes, offsetIn(span, span.from + at) + Field.Seal);
      return totals;
    });
  }

  over(positions: Range): number[] {
    return Array.from({ length: SUM_COUNT }, (_: unknown, index: number): number => this.#sumOf(positions, index));
  }

  /** If not, the other file may still differ. Thousands of simulations are each compared with all the others. */
  differFrom({ positions, sums }: LogOutline): boolean {
    // Two simulations may well begin alike.
    for (let index = SUM_COUNT - 1; index >= 0; index--) {
      const own = this.#sumOf(positions, index);
      if (own !== NO_SUM && own !== sums[index] && sums[index] !== NO_SUM) return true;
    }
    return false;
  }

  #sumOf(positions: Range, index: number): number {
    const to = startOf(positions, index + 1);
    const at = this.spans.length > 1 ? firstWhere(this.spans, (it: Span): boolean => it.to >= to) : 0;
    const span = this.spans[at];
    const totals = this.#totals[at];
    if (!span || !totals || span.to < to) return NO_SUM;
    const from = startOf(positions, index);
    return span.from > from ? NO_SUM : ((totals[to - span.from] ?? 0) - (totals[from - span.from] ?? 0)) & 0xffff;
  }
}
