import { firstWhere } from "../../lib/binary/search.js";

/** The positions `from` up to, but not including, `to`. */
export interface Range {
  from: number;
  to: number;
}

export const EVERYWHERE: Range = { from: 0, to: Number.POSITIVE_INFINITY };

export const overlap = (first: Range, second: Range): boolean => first.from < second.to && second.from < first.to;

export const lengthOf = (ranges: readonly Range[]): number =>
  ranges.reduce((sum: number, { from, to }: Range): number => sum + to - from, 0);

/** A set of positions in a meter's log. */
export class Positions {
  /** In order, with none touching. */
  readonly #ranges: Range[] = [];

  constructor(ranges: readonly Range[] = []) {
    for (const range of ranges) this.add(range);
  }

  get count(): number {
    return lengthOf(this.#ranges);
  }

  get first(): number | undefined {
    return this.#ranges[0]?.from;
  }

  get end(): number {
    return this.#ranges.at(-1)?.to ?? 0;
  }

  add({ from, to }: Range): void {
    const at = this.#firstReaching(from);
    let past = at;
    while ((this.#ranges[past]?.from ?? Number.POSITIVE_INFINITY) <= to) past++;
    const touched = this.#ranges.slice(at, past);
    this.#ranges.splice(at, touched.length, {
      from: Math.min(from, touched[0]?.from ?? from),
      to: Math.max(to, touched.at(-1)?.to ?? to),
    });
  }

  /** The parts of a range that are not in the set. */
  lacking({ from, to }: Range): Range[] {
    const parts: Range[] = [];
    for (let [next, at] = [from, this.#firstReaching(from)]; next < to; at++) {
      const held = this.#ranges[at] ?? { from: to, to };
      if (held.from > next) parts.push({ from: next, to: Math.min(held.from, to) });
      next = held.to;
    }
    return parts;
  }

  /** Just past the next `count` of the set's positions from this one on. Infinity if no more follow those. */
  after(position: number, count: number): number {
    let left = count;
    for (const { from, to } of this.#ranges.slice(this.#firstReaching(position))) {
      const start = Math.max(from, position);
      if (to - start > left) return start + left;
      left -= to - start;
    }
    return Number.POSITIVE_INFINITY;
  }

  /** The first of the last `count` of the set's positions before this one. 0 if no more precede those. */
  before(position: number, count: number): number {
    let left = count;
    for (const { from, to } of this.#ranges.filter((range: Range): boolean => range.from < position).reverse()) {
      const end = Math.min(to, position);
      if (end - from > left) return end - left;
      left -= end - from;
    }
    return 0;
  }

  #firstReaching(position: number): number {
    return firstWhere(this.#ranges, ({ to }: Range): boolean => to >= position);
  }
}
