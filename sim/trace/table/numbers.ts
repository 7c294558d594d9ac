import { type DecimalMark, numberReadings } from "../../../lib/text/number.js";
import { quote } from "../../../lib/text/quote.js";
import { Ambiguity, Flaw } from "../common/flaw.js";
import type { Source } from "../common/source.js";
import { trimCell } from "./cells.js";

const MARK_CODES: Readonly<Record<DecimalMark, number>> = { point: 0x2e, comma: 0x2c };
const SPACE_CODE: number = 0x20;
const MINUS_CODE: number = 0x2d;
const ZERO_CODE: number = 0x30;

/** Up to this many digits, a whole number and a power of ten are exact, so their quotient is rounded correctly. */
const EXACT_DIGITS: number = 15;
const POWERS_OF_TEN: readonly number[] = Array.from({ length: EXACT_DIGITS + 1 }, (_: unknown, power: number): number =>
  Number(`1e${power}`),
);
const GROUP_DIGITS: number = 3;

/** Numbers as programs write them, which have one reading and are finite. */
const WHOLE: RegExp = /^-?\d{1,30}(?:e[+-]?\d\d?)?$/i;
const UNGROUPED: Readonly<Record<DecimalMark, RegExp>> = {
  point: /^-?(?![1-9]\d{0,2}\.\d{3}$)\d{1,30}\.\d+(?:e[+-]?\d\d?)?$/i,
  comma: /^-?(?![1-9]\d{0,2},\d{3}$)\d{1,30},\d+(?:e[+-]?\d\d?)?$/i,
};

const FLAG_HINT: string = "give --decimal point or --decimal comma";

/** Reads the numbers of one table, and learns its decimal mark from those that have only one reading. */
export class TableNumbers {
  readonly #given: DecimalMark | undefined;
  readonly #seen: Set<DecimalMark> = new Set();
  #mark: DecimalMark | undefined;
  #markCode: number = Number.NaN;
  /** A cell such as `1.234` that was read by the mark, which a later cell must not contradict. */
  #reliedOn: string | undefined;

  constructor(
    private readonly source: Source,
    private readonly delimiter: string,
    /** The columns that hold numbers. Others say nothing about the mark. */
    private readonly columns: readonly number[],
  ) {
    this.#given = source.option("decimal");
    this.#setMark(this.#given);
  }

  /** The cell's value, or NaN if it is empty. Plain decimals, which are nearly all cells, take no detour. */
  read(cell: string, label: string): number {
    let start = cell.charCodeAt(0) === SPACE_CODE ? 1 : 0;
    const sign = cell.charCodeAt(start) === MINUS_CODE ? -1 : 1;
    if (sign < 0) start++;
    const length = cell.length;
    if (length === start || length - start > EXACT_DIGITS) return this.#readAny(cell, label);
    let digits = 0;
    let markAt = -1;
    for (let at = start; at < length; at++) {
      const code = cell.charCodeAt(at);
      if (code >= ZERO_CODE && code <= ZERO_CODE + 9) digits = digits * 10 + (code - ZERO_CODE);
      else if (code === this.#markCode && markAt < 0 && at > start) markAt = at;
      else return this.#readAny(cell, label);
    }
    const decimals = markAt < 0 ? 0 : length - markAt - 1;
    if (decimals === GROUP_DIGITS && markAt - start <= GROUP_DIGITS && cell[start] !== "0") this.#reliedOn ??= cell;
    return (sign * digits) / (POWERS_OF_TEN[decimals] ?? Number.NaN);
  }

  /** The cell as `Number()` would take it, with all its digits. */
  spell(cell: string, label: string): string {
    if (WHOLE.test(cell) || (this.#mark === "point" && UNGROUPED.point.test(cell))) return cell;
    if (this.#mark === "comma" && UNGROUPED.comma.test(cell)) return cell.replace(",", ".");
    const { point, comma } = numberReadings(cell);
    const either = point ?? comma;
    if (either === undefined) throw new Flaw(`${quote(cell)} under ${quote(label)} is not a number`);
    if (!Number.isFinite(Number(either))) throw new Flaw(`${quote(cell)} under ${quote(label)} is too large`);
    if (point === comma) return either;
    if (point === undefined || comma === undefined) {
      this.#see(point === undefined ? "comma" : "point");
      return either;
    }
    if (this.#mark === undefined) this.#decide(cell, `${quote(cell)} could mean ${point} or ${comma}: ${FLAG_HINT}`);
    this.#reliedOn ??= cell;
    return this.#mark === "comma" ? comma : point;
  }

  #readAny(padded: string, label: string): number {
    const cell = trimCell(padded);
    if (cell === "") return Number.NaN;
    return cell === padded ? Number(this.spell(cell, label)) : this.read(cell, label);
  }

  #decide(cell: string, cause: string): void {
    if (this.#seen.size > 1) throw new Flaw(`the file has both decimal marks, so ${cause}`);
    const hasPoint = cell.includes(".");
    if (hasPoint && this.delimiter === ",") {
      this.#setMark("point");
      return;
    }
    const assumePoint = (): void => {
      this.#setMark("point");
      this.source.doubt(
        "ambiguous",
        `the point in ${quote(cell)} was read as a decimal point; --decimal comma makes it thousands`,
      );
    };
    throw new Ambiguity(
      cause,
      (cells: readonly string[]): boolean => this.#learn(cells),
      hasPoint ? assumePoint : undefined,
    );
  }

  #learn(cells: readonly string[]): boolean {
    for (const index of this.columns) {
      const cell = trimCell(cells[index]);
      if (/^(?:\d*|[1-9]\d{0,2}[.,]\d{3})$/.test(cell)) continue;
      const { point, comma } = numberReadings(cell);
      if ((point === undefined) !== (comma === undefined)) this.#see(point === undefined ? "comma" : "point");
    }
    return this.#seen.size > 0;
  }

  #see(mark: DecimalMark): void {
    if (this.#given !== undefined) {
      if (mark !== this.#given)
        this.source.doubt("assumed", `the number has a decimal ${mark}, against --decimal ${this.#given}`);
      return;
    }
    if (this.#mark !== mark && this.#reliedOn !== undefined) {
      throw new Flaw(`the decimal ${mark} here puts the earlier ${quote(this.#reliedOn)} in doubt: ${FLAG_HINT}`);
    }
    this.#seen.add(mark);
    this.#setMark(this.#seen.size === 1 ? mark : undefined);
  }

  #setMark(mark: DecimalMark | undefined): void {
    this.#mark = mark;
    this.#markCode = mark === undefined ? Number.NaN : MARK_CODES[mark];
  }
}
