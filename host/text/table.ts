// A table that fits a terminal. A cell that is too wide goes on in the next line, so that no name is cut short.
import { indented } from "./columns.js";
import { printable } from "./printable.js";

export interface TableColumn {
  readonly title: string;
  /** Figures stand to the right. Only a column of `words` is ever narrowed. */
  readonly kind?: "figure" | "words";
  /** How far it may be narrowed. Without it, as far as its title. */
  readonly leastWidth?: number;
}

export const TABLE_WIDTH: number = 100;
const GAP: string = "  ";

const LETTERS: Intl.Segmenter = new Intl.Segmenter();
const ASCII: RegExp = /^[ -~]*$/;
const DOUBLE_WIDTH: RegExp =
  /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u30ff\uff01-\uff60]/u;

const lettersOf = (text: string): string[] =>
  Array.from(LETTERS.segment(text), ({ segment }: Intl.SegmentData): string => segment);

const sum = (numbers: readonly number[]): number => numbers.reduce((a: number, b: number): number => a + b, 0);

/** In a terminal's cells. */
function widthOf(text: string): number {
  return ASCII.test(text) ? text.length : sum(lettersOf(text).map((letter) => (DOUBLE_WIDTH.test(letter) ? 2 : 1)));
}

/** Breaks at spaces, and within a word only if that is wider than a line. */
export function wrapped(text: string, width: number = TABLE_WIDTH): string[] {
  if (widthOf(text) <= width) return [text];
  const lines: string[] = [];
  let line = "";
  for (const piece of text
    .split(/(?= )/)
    .flatMap((word) => (widthOf(word.trim()) > width ? lettersOf(word) : [word]))) {
    if (line.trim() !== "" && widthOf(line + piece) > width) {
      lines.push(line.trimEnd());
      line = piece.trimStart();
    } else line += piece;
  }
  return [...lines, line];
}

/** Takes from the widest column of words, until the table fits or none can give more. */
function narrow(columns: readonly TableColumn[], widths: number[], room: number): void {
  for (let excess = sum(widths) + GAP.length * (widths.length - 1) - room; excess > 0; excess--) {
    const open = widths.map((width: number, at: number): number =>
      columns[at]?.kind === "words" && width > (columns[at].leastWidth ?? columns[at].title.length) ? width : 0,
    );
    const widest = Math.max(...open);
    if (widest === 0) return;
    widths[open.lastIndexOf(widest)] = widest - 1;
  }
}

/** The titles and then the rows, made printable. */
export function* tableLines(
  columns: readonly TableColumn[],
  rows: readonly (readonly string[])[],
  room: number = TABLE_WIDTH,
): Generator<string> {
  const all = [columns.map(({ title }: TableColumn): string => title), ...rows];
  const widths = columns.map((_: TableColumn, at: number): number =>
    all.reduce((most: number, row: readonly string[]): number => Math.max(most, widthOf(printable(row[at] ?? ""))), 0),
  );
  narrow(columns, widths, room);
  const padded = (text: string, at: number): string => {
    const space = " ".repeat(Math.max((widths[at] ?? 0) - widthOf(text), 0));
    return columns[at]?.kind === "figure" ? space + text : text + space;
  };
  for (const row of all) {
    const cells = widths.map((width: number, at: number): string[] => wrapped(printable(row[at] ?? ""), width));
    const height = Math.max(...cells.map((lines: string[]): number => lines.length));
    for (let line = 0; line < height; line++) {
      yield cells
        .map((lines: string[], at: number): string => padded(lines[line] ?? "", at))
        .join(GAP)
        .trimEnd();
    }
  }
}

/** Indented lines of a label and its value. One with no value is left out. */
export function labelledLines(rows: readonly (readonly [label: string, value: string])[]): string[] {
  const columns: TableColumn[] = [{ title: "" }, { title: "", kind: "words" }];
  const stated = rows.filter(([, value]): boolean => value !== "");
  return [...tableLines(columns, stated, TABLE_WIDTH - GAP.length)].slice(1).map(indented);
}
