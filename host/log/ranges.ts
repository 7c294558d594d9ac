import { firstWhere } from "../../lib/binary/search.js";

/** The positions `from` up to, but not including, `to`. */
export interface Range {
  from: number;
  to: number;
}

/** A set of positions in a meter's log. */
export class Positions {
  /** In order, with none touching. */
  readonly #ranges: Range[] = [];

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

  #firstReaching(position: number): number {
    return firstWhere(this.#ranges, ({ to }: Range): boolean => to >= position);
  }
}
