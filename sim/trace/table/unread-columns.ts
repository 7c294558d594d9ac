import type { LeftOutColumn } from "../../../lib/result/result.js";
import { quote } from "../../../lib/text/quote.js";
import type { Source } from "../common/source.js";
import { trimCell } from "./cells.js";
import { isNumber } from "./row-clock.js";

/** Gives the reason for a person, or undefined if the column may be a field. */
export type WhyLeftOut = (name: string) => string | undefined;

const UNKNOWN: string = "its name gives no quantity, band and unit";

/** The columns of a table that are left out. One that may be a field raises a doubt as soon as it holds a number. */
export class UnreadColumns {
  readonly all: LeftOutColumn[] = [];
  #watched: number[] = [];

  constructor(
    private readonly source: Source,
    private readonly names: readonly string[],
    used: readonly number[],
    whyLeftOut: WhyLeftOut,
  ) {
    for (const [index, name] of names.entries()) {
      if (used.includes(index)) continue;
      const reason = whyLeftOut(name);
      if (name !== "") this.all.push({ name, reason: reason ?? UNKNOWN });
      if (reason === undefined) this.#watched.push(index);
    }
  }

  watch(cells: readonly string[]): void {
    for (const index of this.#watched) {
      const cell = trimCell(cells[index]);
      if (!/^\D{0,2}\d/.test(cell) || !isNumber(cell)) continue;
      const name = quote(this.names[index] || `column ${index + 1}`);
      this.source.doubt("unread", `${name} holds numbers and was not read. Say which columns are fields with --column`);
      this.#watched = this.#watched.filter((other: number): boolean => other !== index);
    }
  }
}
