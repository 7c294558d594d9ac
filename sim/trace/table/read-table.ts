import type { Channel, ChannelSource } from "../../../lib/core/channel.js";
import { quote } from "../../../lib/text/quote.js";
import { Flaw } from "../common/flaw.js";
import { MAX_COLUMNS, MAX_LINE_LENGTH } from "../common/limits.js";
import type { DateOrder, Timing } from "../common/options.js";
import type { Source } from "../common/source.js";
import { powerOf, type TraceSink, valueOfPower } from "../common/trace.js";
import { convert } from "../common/units.js";
import { pacingOf } from "../time/pacing.js";
import { emptyReading, type Pacing, type Reading, Spans } from "../time/spans.js";
import { endsInQuotes, isFiller, MAX_LINES_A_ROW, splitCells, type Table, trimCell } from "./cells.js";
import type { Column } from "./channel-name.js";
import { CutRows } from "./cut-rows.js";
import { TableNumbers } from "./numbers.js";
import { RowClock } from "./row-clock.js";
import { UnreadColumns, type WhyLeftOut } from "./unread-columns.js";

/** All that a format says about its table. Reading the rows is the same for every format. */
export interface TablePlan {
  readonly format: string;
  readonly table: Table;
  /** One column, or a date and a time of day. */
  readonly timeColumns: readonly number[];
  /** The time column's name with its unit, if that stands elsewhere. */
  readonly timeName?: string | undefined;
  readonly columns: readonly Column[];
  readonly timing: Timing;
  /** The last line before the rows, if the header is followed by more. */
  readonly lastHeaderLine?: number | undefined;
  readonly usualDateOrder?: DateOrder | undefined;
  readonly statedIntervalS?: number | undefined;
  /** How many rows the file says that it has. */
  readonly statedRows?: number | undefined;
  /** The columns' names for a person, if they are not the header's own. */
  readonly labels?: readonly string[];
  readonly whyLeftOut: WhyLeftOut;
  /** Takes the spans in place of the source's sink, and hands on its own. */
  readonly filter?: TraceSink & { end(): void };
  /** Rows may run past the header's last name. */
  readonly isRagged?: boolean;
  /** Whether a line among the rows is something else, such as a footer. */
  readonly isAside?: (line: string) => boolean;
  /** Looks at the rest of a row, and sets its reading's flags. */
  readonly flag?: (reading: Reading, cells: readonly string[]) => void;
}

const SUMMARY_ROW: RegExp = /^(?:total|sum|average|avg|mean|max(?:imum)?|min(?:imum)?)s?:?$/i;

const withAdded = (column: Column): Column[] => [column, ...(column.added ?? [])];

function channelOf(column: Column): Channel {
  const sources = withAdded(column).map(
    ({ channel, unit }: Column): ChannelSource => ({ name: channel.label, unit: unit.name }),
  );
  return { ...column.channel, sources };
}

class TableReader {
  readonly #numbers: TableNumbers;
  readonly #clock: RowClock;
  readonly #pacing: Pacing;
  readonly #reading: Reading;
  readonly #width: number;
  readonly #cutRows: CutRows;
  readonly #unread: UnreadColumns;
  #rowCount: number = 0;
  /** The lines of a row whose quoted cell has not ended yet. */
  #unfinished: string[] = [];
  #cutRow: Flaw | undefined;

  constructor(
    private readonly source: Source,
    private readonly plan: TablePlan,
  ) {
    const { table, columns, timeColumns } = plan;
    const timeName = plan.timeName ?? table.names[timeColumns[0] ?? 0] ?? "";
    const valueColumns = columns.flatMap(withAdded).map(({ index }: Column): number => index);
    const used = [...timeColumns, ...valueColumns];
    this.#numbers = new TableNumbers(source, table.delimiter, used);
    this.#clock = new RowClock(source, this.#numbers, timeColumns, timeName, plan.usualDateOrder);
    this.#cutRows = new CutRows(source, this.#clock, timeColumns, valueColumns);
    this.#width = Math.max(table.names.findLastIndex(Boolean), ...used) + 1;
    this.#unread = new UnreadColumns(source, plan.labels ?? table.names, used, plan.whyLeftOut);
    const header = {
      format: plan.format,
      channels: columns.map(channelOf),
      line: table.line,
      leftOut: this.#unread.all,
    };
    const spans = new Spans(source, header, (): string | undefined => this.#clock.startTime, plan.filter);
    this.#pacing = pacingOf(spans, source.option("timing") ?? plan.timing, plan.statedIntervalS);
    this.#reading = emptyReading(columns.length);
  }

  readLine(line: string): void {
    const { table, lastHeaderLine = table.line } = this.plan;
    if (this.source.line <= lastHeaderLine) return;
    if (this.#unfinished.length === 0 && (this.plan.isAside?.(line) || isFiller(line))) return;
    const text = this.#unfinished.length === 0 ? line : this.#continued(line);
    const isInQuotes = endsInQuotes(text, table.delimiter);
    if (isInQuotes && !this.source.mayBeCut) {
      this.#unfinished.push(line);
      return;
    }
    if (this.#cutRow) throw this.#cutRow;
    const cells = splitCells(isInQuotes ? `${text}"` : text, table);
    if (!this.source.mayBeCut && this.#isCutShort(cells))
      this.#cutRow = new Flaw("the row is cut short", this.source.line);
    else if (!this.#isNoReading(cells))
      this.#readRow(this.source.mayBeCut ? this.#cutRows.mend(cells, isInQuotes) : cells);
    if (this.#unfinished.length > 0) this.#unfinished = [];
  }

  end(): void {
    const { statedRows = 0, filter } = this.plan;
    if (this.#unfinished.length > 0) throw this.#unclosedQuote(1);
    if (this.#cutRow) this.source.doubt("cut", "the last row is cut short, and was passed over", this.#cutRow.line);
    this.source.checkCount(this.#rowCount, statedRows, "rows");
    this.#pacing.end();
    filter?.end();
  }

  /** An instrument that loses power stops in mid-line, perhaps within the stamp. Only its last line may. */
  #isCutShort(cells: readonly string[]): boolean {
    if (this.plan.timing === "hold" || cells.length > this.plan.timeColumns.length) return false;
    const stamp = cells.join(" ");
    return /^\d[\d/:.\- ]*$/.test(stamp) && !/:\d\d:\d\d/.test(stamp);
  }

  /** A stray quote must not swallow the rows that follow it. */
  #continued(line: string): string {
    const text = [...this.#unfinished, line].join(" ");
    const delimiter = this.plan.table.delimiter;
    const isRow = /^\s*\d/.test(line) && line.includes(delimiter) && line.split(delimiter).length >= this.#width;
    if (isRow || this.#unfinished.length >= MAX_LINES_A_ROW || text.length > MAX_LINE_LENGTH)
      throw this.#unclosedQuote(0);
    return text;
  }

  #unclosedQuote(linesAhead: number): Flaw {
    return new Flaw("a quote opens here and is not closed", this.source.line + linesAhead - this.#unfinished.length);
  }

  #readRow(cells: readonly string[] | undefined): void {
    if (cells === undefined) return;
    const time = this.#clock.textIn(cells);
    if (cells.length > this.#width) this.#checkSurplus(cells);
    const { values } = this.#reading;
    let at = 0;
    for (const column of this.plan.columns)
      values[at++] = column.added ? this.#sumIn(cells, column) : this.#valueIn(cells, column);
    this.plan.flag?.(this.#reading, cells);
    const timeS = this.#clock.elapsedS(time);
    this.#pacing.add(timeS, this.#reading, this.#clock.resolutionS);
    this.#unread.watch(cells);
    this.#cutRows.remember(cells, time, !values.every(Number.isNaN));
    this.#rowCount++;
  }

  #isNoReading(cells: readonly string[]): boolean {
    const { table, columns } = this.plan;
    const time = this.#clock.textIn(cells);
    if (/^\d/.test(time)) return false;
    if (time === "")
      return columns.flatMap(withAdded).every(({ index }: Column): boolean => trimCell(cells[index]) === "");
    // Files that were joined repeat their header.
    if (table.names.every((name: string, index: number): boolean => name === trimCell(cells[index]))) return true;
    if (!SUMMARY_ROW.test(time)) return false;
    this.source.tally("a summary row was passed over");
    return true;
  }

  #checkSurplus(cells: readonly string[]): void {
    if (cells.length > MAX_COLUMNS) throw new Flaw(`the row has more than ${MAX_COLUMNS} columns, which is the limit`);
    const surplus = this.plan.isRagged
      ? undefined
      : cells.slice(this.#width).find((cell: string): boolean => trimCell(cell) !== "");
    if (surplus === undefined) return;
    const hint = this.plan.table.delimiter === "," ? "; decimal commas need quotes, or semicolons between cells" : "";
    throw new Flaw(`the row has more cells than the header has names, starting with ${quote(surplus)}${hint}`);
  }

  #sumIn(cells: readonly string[], column: Column): number {
    const all = withAdded(column).map((part: Column): number => this.#valueIn(cells, part));
    const known = all.filter((value: number): boolean => !Number.isNaN(value));
    if (known.length === 0) return Number.NaN;
    if (known.length < all.length)
      this.source.doubt("unread", "one of the columns that add is empty, and is not counted");
    const power = known.reduce((sum: number, value: number): number => sum + powerOf(column.channel, value), 0);
    return Math.min(valueOfPower(column.channel, power), Number.MAX_VALUE);
  }

  #valueIn(cells: readonly string[], { index, unit, channel }: Column): number {
    const cell = cells[index] ?? "";
    const value = convert(this.#numbers.read(unit.percentOf ? cell.replace(/%\s*$/, "") : cell, channel.label), unit);
    if (value < 0) throw new Flaw(`${quote(cell)} under ${quote(channel.label)} is negative, which no field can be`);
    if (value === Number.POSITIVE_INFINITY) throw new Flaw(`${quote(cell)} under ${quote(channel.label)} is too large`);
    return value;
  }
}

/** Reads a table to its end. A Flaw that `makePlan` throws is one of the header. */
export async function readTable(source: Source, table: Table, makePlan: () => Omit<TablePlan, "table">): Promise<void> {
  const reader = source.atLine(table.line, (): TableReader => new TableReader(source, { ...makePlan(), table }));
  await source.eachLine(
    (line: string): void => reader.readLine(line),
    (line: string): string[] => splitCells(line, table),
  );
  reader.end();
}
