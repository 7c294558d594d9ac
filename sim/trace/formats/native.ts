import { type NumberReadings, numberReadings } from "../../../lib/text/number.js";
import { quote } from "../../../lib/text/quote.js";
import { Flaw } from "../common/flaw.js";
import type { ReadOptions } from "../common/options.js";
import type { Source, TraceFormat } from "../common/source.js";
import { findUnit } from "../common/units.js";
import type { MarkInRows } from "../table/band-in-name.js";
import { findTable, isFiller, rowsBelow, splitCells, type Table, trimCell } from "../table/cells.js";
import { namesChannel, resemblesChannel, unitInName } from "../table/channel-name.js";
import { chooseColumns, chooseTimeColumns, columnIndex, labelsOf } from "../table/choose-columns.js";
import { reasonByName } from "../table/left-out.js";
import { overloadIn } from "../table/overload.js";
import { readTable, type TablePlan } from "../table/read-table.js";
import { isNumber } from "../table/row-clock.js";
import { isTimeName } from "../time/counter.js";
import type { Reading } from "../time/spans.js";
import { parseStamp } from "../time/stamp.js";

const isData = (cell: string): boolean => isNumber(cell) || parseStamp(cell) !== undefined;

const isDash = (cell: string): boolean => /^-*$/.test(cell);

function holdsUnits(cells: readonly string[]): boolean {
  return !cells.some(isData) && cells.some((cell) => cell !== "" && (isDash(cell) || findUnit(cell)));
}

/** Whether the rows start right below a line, or below one more that holds units. */
function standsOnRows(head: readonly string[], table: Table): boolean {
  if (table.names.some((name) => parseStamp(name))) return false;
  const [first, second] = rowsBelow(head, table);
  const cells = (first && holdsUnits(first[0]) ? second : first)?.[0] ?? [];
  return cells.filter(isData).length > 1 && !table.names.filter(Boolean).every(isData);
}

/** The line above the first row, whatever its names. With no header at all, flags may name the columns by number. */
function findByRows(head: readonly string[], mayBeBare: boolean): Table | undefined {
  const row = findTable(head, (cells: readonly string[]): boolean => cells.filter(isData).length > 1);
  if (!row) return undefined;
  const header = findTable(
    head,
    (_: readonly string[], table: Table): boolean => table.line < row.line && standsOnRows(head, table),
  );
  if (header || !mayBeBare) return header;
  return {
    ...row,
    names: row.names.map((_: string, index: number): string => `column ${index + 1}`),
    line: row.line - 1,
  };
}

/** The surest sign first, so that a title or an export's details above the table are never taken for its header. */
function findHeader(head: readonly string[], { timeColumn, columns = [] }: ReadOptions): Table | undefined {
  const choices = [...(timeColumn?.split("+") ?? []), ...columns.map(({ column }) => column)];
  const chosenNames = choices.filter((choice: string): boolean => !/^\d+$/.test(choice));
  const hasChoice = (names: readonly string[]): boolean =>
    chosenNames.some((name: string): boolean => columnIndex(names, name) >= 0);
  const isAboveRows = (table: Table): boolean => standsOnRows(head, table);
  return (
    findTable(head, (names: readonly string[], table: Table): boolean => hasChoice(names) && isAboveRows(table)) ??
    findTable(head, (names: readonly string[]): boolean => names.some(namesChannel) && names.some(isTimeName)) ??
    findTable(
      head,
      (names: readonly string[], table: Table): boolean =>
        (names.some(isTimeName) || names.some(resemblesChannel)) && isAboveRows(table),
    ) ??
    findTable(head, (names: readonly string[]): boolean => names.some(namesChannel)) ??
    findByRows(head, columns.length > 0)
  );
}

/** The decimal mark of the first rows' numbers, if they show one and only one. */
function markInRows(head: readonly string[], table: Table): MarkInRows {
  const readings = [...rowsBelow(head, table)].flatMap(([cells]: [string[], number]): NumberReadings[] =>
    cells.map(numberReadings),
  );
  const hasPoint = readings.some(({ point, comma }: NumberReadings): boolean => !!point && !comma);
  const hasComma = readings.some(({ point, comma }: NumberReadings): boolean => !!comma && !point);
  if (hasPoint !== hasComma) return hasPoint ? "point" : "comma";
  return !hasComma && table.delimiter === "," ? "likelyPoint" : undefined;
}

/** Where two files were joined, the second's header may be the only one that is found. */
function checkNoRowsAbove(head: readonly string[], table: Table, source: Source): void {
  const isRow = (line: string): boolean =>
    !isFiller(line) && splitCells(line, table).map(trimCell).filter(isData).length > 1 && /^[\s"]*\d/.test(line);
  const line = head.slice(0, Math.max(table.line - 1, 0)).findIndex(isRow) + 1;
  if (line > 0)
    source.doubt(
      "unread",
      `this looks like a row, but stands above the header of line ${table.line}, and was not read`,
      line,
    );
}

function plan(head: readonly string[], table: Table, source: Source): Omit<TablePlan, "table"> {
  const [first, second] = rowsBelow(head, table);
  const units = first && holdsUnits(first[0]) ? first : undefined;
  const names = table.names.map((name: string, index: number): string => {
    const unit = units?.[0][index]?.replace(/^[([]|[)\]]$/g, "");
    const [above, below] = [unitInName(name), findUnit(unit ?? "")];
    if (above && below && above.name !== below.name)
      throw new Flaw(`column ${quote(name)} has the unit ${below.name} below it`);
    return unit && !isDash(unit) && !/[)\]]$/.test(name) && !name.endsWith(`_${unit}`) ? `${name} (${unit})` : name;
  });
  const firstRow = (units ? second : first)?.[0] ?? [];
  const timeColumns = chooseTimeColumns(names, firstRow, source);
  const columns = chooseColumns(names, firstRow, timeColumns, (): MarkInRows => markInRows(head, table), source);
  checkNoRowsAbove(head, table, source);
  for (const line of head.slice(0, table.line)) {
    const note = /^\W*#\s*note:\s*(.{0,300}[^\s;,"])/i.exec(line)?.[1];
    if (note !== undefined) source.note(note);
  }
  const isOverloaded = overloadIn(table);
  return {
    format: NATIVE.name,
    timeColumns,
    timeName: names[timeColumns[0] ?? 0],
    columns,
    timing: "hold",
    lastHeaderLine: units?.[1],
    labels: labelsOf(names, firstRow),
    whyLeftOut: source.option("columns")?.length ? (): string => "not chosen with --column" : reasonByName,
    flag(reading: Reading, cells: readonly string[]): void {
      reading.overRange = isOverloaded(cells);
    },
  };
}

/** The project's own trace, and any other table whose columns flags name. */
export const NATIVE: TraceFormat = {
  name: "native trace",
  recognise(head: readonly string[], options: ReadOptions) {
    const table = findHeader(head, options);
    return table && ((source: Source): Promise<void> => readTable(source, table, () => plan(head, table, source)));
  },
};
