import Papa from "papaparse";
import { Flaw } from "../common/flaw.js";
import { MAX_COLUMNS } from "../common/limits.js";

export const DELIMITERS: readonly string[] = ["\t", ";", ",", "|"];

/** How a table's lines divide into cells. */
export interface Dialect {
  readonly delimiter: string;
  /** Each whole line is in quotes, as when a spreadsheet has taken the table for one column. */
  readonly isWrapped: boolean;
}

export interface Table extends Dialect {
  /** The header's cells, trimmed. */
  readonly names: readonly string[];
  /** The header's last line, from 1. */
  readonly line: number;
}

/** A quoted cell may hold line breaks, but not this many. */
export const MAX_LINES_A_ROW: number = 20;

const LONGEST_BROKEN_HEADER: number = 8192;
const LONGEST_FIELD: number = 400;

function parseQuoted(line: string, delimiter: string): string[] {
  const tight = line.replace(/(^|[\t;,|]) +"/g, '$1"');
  const parsed: Papa.ParseResult<string[]> = new Papa.Parser({ delimiter, newline: "\r" }).parse(tight, 0, false);
  return parsed.data[0] ?? [];
}

/** It may stop at one cell more than `most`. */
export function splitCells(line: string, { delimiter, isWrapped }: Dialect, most: number = MAX_COLUMNS): string[] {
  if (!line.includes('"')) return line.split(delimiter, most + 1);
  const inner = isWrapped ? /^\s*"(.*)"[\s;,]*$/s.exec(line)?.[1]?.replaceAll('""', '"') : undefined;
  return parseQuoted(inner ?? line, delimiter).slice(0, most + 1);
}

/** Whether a line ends inside a quoted cell. A quote in mid-cell, as in `5" dish`, opens nothing. */
export function endsInQuotes(line: string, delimiter: string): boolean {
  let isOpen = false;
  let closedAt = -1;
  for (let at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
    let before = at - 1;
    while (line[before] === " ") before--;
    if (isOpen) closedAt = at;
    isOpen = !isOpen && (before < 0 || line[before] === delimiter || closedAt === at - 1);
  }
  return isOpen;
}

/** A cell without its padding. Some instruments fill an empty cell with NUL. */
export function trimCell(cell: string | undefined): string {
  return (cell?.includes("\0") ? cell.replaceAll("\0", "") : (cell ?? "")).trim();
}

/** What a spreadsheet writes in a cell that it could not work out, or fit. */
const SPREADSHEET_ERROR: RegExp = /^\s*"?#(?:N\/?[AV]\b|[\p{Lu}\d/¡¿]+[!?]|#{3,}"?[\t;,|])/u;

/** A comment, a code fence, or a line with nothing in any cell. */
export function isFiller(line: string): boolean {
  return /^(?:\s*"?(?:#|```)|[\s\p{Cc};,|"]*$)/u.test(line) && !SPREADSHEET_ERROR.test(line);
}

/** Every format searches the same head, so it is split once. */
const CANDIDATES: WeakMap<readonly string[], readonly Table[]> = new WeakMap();

/** The first line of the head that `isHeader` accepts, under whichever separator makes it so. */
export function findTable(
  head: readonly string[],
  isHeader: (names: readonly string[], table: Table) => boolean,
): Table | undefined {
  const candidates =
    CANDIDATES.get(head) ?? head.flatMap((_: string, index: number): Table[] => [...waysToSplit(head, index)]);
  CANDIDATES.set(head, candidates);
  const table = candidates.find((candidate: Table): boolean => isHeader(candidate.names, candidate));
  if (table && table.names.length > MAX_COLUMNS) {
    throw new Flaw(`the table has more than ${MAX_COLUMNS} columns, which is the limit`, table.line);
  }
  return table;
}

function* waysToSplit(head: readonly string[], index: number): Generator<Table> {
  for (const delimiter of DELIMITERS) {
    let text = head[index] ?? "";
    let line = index + 1;
    while (endsInQuotes(text, delimiter) && line < Math.min(head.length, index + MAX_LINES_A_ROW)) {
      if (text.length + (head[line]?.length ?? 0) > LONGEST_BROKEN_HEADER) break;
      text += ` ${head[line++]}`;
    }
    if (!text.includes(delimiter)) continue;
    for (const isWrapped of /^\s*"/.test(text) ? [false, true] : [false]) {
      const names = splitCells(text, { delimiter, isWrapped }).map(trimCell);
      if (names.length > 1) yield { delimiter, isWrapped, names, line };
    }
  }
}

/** The rows of the head that follow a table's header, with their line numbers. */
export function* rowsBelow(head: readonly string[], table: Table): Generator<[cells: string[], line: number]> {
  for (let index = table.line; index < head.length; index++) {
    const text = head[index] ?? "";
    if (!isFiller(text)) yield [splitCells(text, table).map(trimCell), index + 1];
  }
}

/** The value of a line such as `Units: V/m`, however a spreadsheet has since divided or quoted it. */
export function headerField(head: readonly string[], name: RegExp): string | undefined {
  const pattern = new RegExp(`^[\\s"]*(?:${name.source})\\s*:[\\s";,]*(.*[^\\s";,])`, "i");
  return head
    .map((line: string): string | undefined => pattern.exec(line.slice(0, LONGEST_FIELD))?.[1])
    .find((value) => value !== undefined);
}
