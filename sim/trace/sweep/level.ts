// The cells of a sweep's lines.
import { plainText } from "../../../lib/text/plain.js";
import { quote } from "../../../lib/text/quote.js";
import { Flaw } from "../common/flaw.js";
import { MAX_SWEEP_BINS } from "../common/limits.js";
import { NO_LEVEL_BELOW_DB } from "../common/units.js";
import { DELIMITERS, type Dialect, splitCells, trimCell } from "../table/cells.js";
import { decimalsIn } from "../table/cut-rows.js";

/** No level reaches a thousand decibels, so a comma can only be the decimal mark. */
const LEVEL: RegExp = /^\s*[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?\s*$/i;

export function sweepCells(line: string, dialect: Dialect): string[] {
  const cells = splitCells(line, dialect, MAX_SWEEP_BINS);
  while (cells.length > 0 && trimCell(cells.at(-1)) === "") cells.pop();
  return cells;
}

/** Every way that a sweep's lines may be divided. */
export const DIALECTS: readonly Dialect[] = [false, true].flatMap((isWrapped: boolean): Dialect[] =>
  DELIMITERS.map((delimiter: string): Dialect => ({ delimiter, isWrapped })),
);

/**
 * A level in dB. C libraries spell the logarithm of zero, of an overflow and of a failed sum in several ways, which give
 * -Infinity, Infinity and NaN. Old Windows builds round two of them to "-1.#J", so that must count as the failure.
 */
export function levelIn(cell: string): number {
  const text = LEVEL.test(cell) ? cell : plainText(cell);
  if (LEVEL.test(text)) {
    const levelDb = Number(text.replace(",", "."));
    return levelDb < NO_LEVEL_BELOW_DB ? Number.NaN : levelDb;
  }
  if (/^-(?:inf|∞|1[.,]#inf)/i.test(text)) return Number.NEGATIVE_INFINITY;
  if (/^\+?(?:inf|∞|1[.,](?:#[ij]|\$))/i.test(text)) return Number.POSITIVE_INFINITY;
  if (/^(?:[+-]?nan|-?1[.,][#$]|-?$)/i.test(text)) return Number.NaN;
  throw new Flaw(`${quote(cell.trim())} under "dB" is not a number`);
}

/** Whether the last of a line's levels, which no line end follows, has lost its end. A program writes them all alike. */
export function isCutLevel(cell: string, neighbour: string): boolean {
  if (!LEVEL.test(cell)) return !/(?:inf|nan|#[a-z]+|\))\s*$/i.test(cell);
  return LEVEL.test(neighbour) && decimalsIn(cell) < decimalsIn(neighbour);
}
