// A row with no line end may have lost its last characters. Its likeness to the rows before it tells.
import type { Source } from "../common/source.js";
import { parseStamp } from "../time/stamp.js";
import { trimCell } from "./cells.js";
import type { RowClock } from "./row-clock.js";

/** With fewer rows than this, a short value is no sign of anything. */
const ROWS_FOR_A_PATTERN: number = 3;

const PLAIN_NUMBER: RegExp = /^\d+(?:[.,]\d*)?$/;
const UNFINISHED_NUMBER: RegExp = /(?:^|[-+−.,]|\de)$/i;

const plainValue = (cell: string): number => (PLAIN_NUMBER.test(cell) ? Number(cell.replace(",", ".")) : Number.NaN);

export function decimalsIn(cell: string): number {
  return /[.,](\d*)\s*$/.exec(cell)?.[1]?.length ?? 0;
}

function isWholeTime(text: string, before: string): boolean {
  const [stamp, earlier] = [parseStamp(text), parseStamp(before)];
  if (!earlier) return plainValue(text) > plainValue(before) || text.length >= before.length;
  return (
    !!stamp && stamp.resolutionS <= earlier.resolutionS && (stamp.zoneS === undefined) === (earlier.zoneS === undefined)
  );
}

export class CutRows {
  /** The latest rows with values, oldest first. */
  readonly #recent: (readonly string[])[] = [];
  #lastTime: string = "";

  constructor(
    private readonly source: Source,
    private readonly clock: RowClock,
    private readonly timeColumns: readonly number[],
    private readonly valueColumns: readonly number[],
  ) {}

  remember(cells: readonly string[], time: string, hasValues: boolean): void {
    this.#lastTime = time;
    if (hasValues && this.#recent.push(cells) > ROWS_FOR_A_PATTERN) this.#recent.shift();
  }

  /** The cells to read in place of these, or undefined if too little is left. `isInQuotes`: its last quote was open. */
  mend(cells: readonly string[], isInQuotes: boolean): readonly string[] | undefined {
    const last = cells.length - 1;
    const before = this.#recent.at(-1);
    const lastTimeAt = Math.max(...this.timeColumns);
    if (last < lastTimeAt || (last === lastTimeAt && !isWholeTime(this.clock.textIn(cells), this.#lastTime))) {
      this.source.doubt("cut", "the row is cut short within its time, and was passed over");
      return undefined;
    }
    if (before === undefined) return cells;
    const cell = trimCell(cells[last]);
    const earlier = this.#recent.map((row: readonly string[]): string => trimCell(row[last]));
    const isValue = this.valueColumns.includes(last);
    const isNarrow = isInQuotes || this.#recent.every((row: readonly string[]): boolean => row.length > cells.length);
    if (isNarrow || (isValue && isStartOf(cell, earlier))) return this.#filled(cells, before);
    if (isValue && isShorter(cell, earlier)) {
      this.source.doubt("cut", "the row has no line end, and its last value may be cut short");
    }
    return cells;
  }

  #filled(cells: readonly string[], before: readonly string[]): readonly string[] {
    const last = cells.length - 1;
    if (this.valueColumns.every((index: number): boolean => trimCell(cells[index]) === "")) {
      this.source.doubt("cut", "the row looks cut short, and has no values");
      return cells;
    }
    this.source.doubt("cut", "the row looks cut short, so what it lacks was taken from the row before");
    const filled = [...cells];
    for (const index of this.valueColumns.filter((column: number): boolean => column >= last)) {
      // Digits that are lost only lower a plain number, so one that is still the higher is kept.
      const [own, earlier] = [trimCell(cells[index]), trimCell(before[index])];
      if (!(plainValue(own) > (earlier === "" ? 0 : plainValue(earlier)))) filled[index] = earlier;
    }
    return filled;
  }
}

/** Whether a cell can only be the start of a number like the earlier ones. A plain 0 usually ends a trace. */
function isStartOf(cell: string, earlier: readonly string[]): boolean {
  const previous = earlier.at(-1) ?? "";
  if (previous === "" || cell === previous) return false;
  if (UNFINISHED_NUMBER.test(cell) || (cell !== "0" && previous.startsWith(cell))) return true;
  // A level in decibels, or a number with an exponent, may rise a long way as it loses its end.
  return isShorter(cell, earlier) && !PLAIN_NUMBER.test(previous);
}

function isShorter(cell: string, earlier: readonly string[]): boolean {
  if (earlier.length < ROWS_FOR_A_PATTERN) return false;
  if (cell === "0") return earlier.every((other: string): boolean => /^0[.,]/.test(other));
  return (
    earlier.every((other: string): boolean => other.length > cell.length) ||
    earlier.every((other: string): boolean => decimalsIn(other) > decimalsIn(cell))
  );
}
