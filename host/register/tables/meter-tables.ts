// One meter's rows in the tables, while stretches of its logs are replaced.
import type { Range } from "../../log/ranges.js";
import type { RegisteredSession, RegisteredShift, RowSource } from "../rows.js";
import type { Change } from "../store/types.js";
import { allDone } from "./all-done.js";
import { MONTHLY_TABLES, type MonthlyTable } from "./columns.js";
import { contentsOf, type MeterContents, readContents, writeContents } from "./contents.js";
import { detailOf, flatSession, flatShift } from "./flat.js";
import type { IntervalFiles } from "./interval-files.js";
import type { PackedIntervals } from "./intervals.js";
import { type FlatRow, parquetOfRows, rowsOfParquet } from "./parquet.js";
import { indexPath, intervalsPath, monthlyPath, monthOf } from "./partition.js";

/** A shift with its rows in the other tables. */
export interface Tabled {
  shift: RegisteredShift;
  events: FlatRow[];
  intervals: PackedIntervals;
}

type Month = Record<MonthlyTable, FlatRow[]>;

/** For each source and month, the first and last position of its rows. So a new day opens one month, not every one. */
type Index = Record<string, Record<string, [number, number]>>;

const TABLES: readonly MonthlyTable[] = Object.keys(MONTHLY_TABLES) as MonthlyTable[];
const MOST_OPEN_MONTHS: number = 3;

const sourceOf = ({ source_id }: FlatRow): string => String(source_id);
const positionOf = ({ position }: FlatRow): number => Number(position);

function compareRows(first: FlatRow, second: FlatRow): number {
  const [one, other] = [sourceOf(first), sourceOf(second)];
  return Number(one > other) - Number(one < other) || positionOf(first) - positionOf(second);
}

/** JSON with its keys in order, so that the order of the additions leaves no trace. */
function indexText(index: Index): string {
  const sorted = <Value>(record: Record<string, Value>): [string, Value][] =>
    Object.entries(record).sort(([first], [second]): number => (first < second ? -1 : 1));
  const sources = sorted(index).map(([id, months]) => [id, Object.fromEntries(sorted(months))]);
  return `${JSON.stringify(Object.fromEntries(sources))}\n`;
}

export class MeterTables {
  readonly #open: Map<string, Month> = new Map();

  private constructor(
    private readonly change: Change,
    private readonly intervalFiles: IntervalFiles,
    private readonly meterKey: string,
    private readonly index: Index,
    private readonly contents: MeterContents,
  ) {}

  static async open(change: Change, intervalFiles: IntervalFiles, meterKey: string): Promise<MeterTables> {
    const path = indexPath(meterKey);
    const index = change.files.has(path) ? JSON.parse(new TextDecoder().decode(await change.read(path))) : {};
    return new MeterTables(change, intervalFiles, meterKey, index, await readContents(change, meterKey));
  }

  /** These rows take the place of all that began at those positions. Returns the shifts that they replaced. */
  async replace(
    { id, positions }: Pick<RowSource, "id" | "positions">,
    tabled: readonly Tabled[],
    sessions: readonly RegisteredSession[],
  ): Promise<RegisteredShift[]> {
    if (this.#open.size > MOST_OPEN_MONTHS) await this.#writeMonths();
    const replaced = await this.#take(id, positions);
    const stale = new Set(replaced.map((shift: RegisteredShift): string => intervalsPath(monthOf(shift), shift.id)));
    for (const session of sessions) (await this.#monthFor(session)).sessions.push(flatSession(session));
    for (const { shift, events, intervals } of tabled) {
      const month = await this.#monthFor(shift);
      month.shifts.push(flatShift(shift));
      month.events = month.events.concat(events);
      const path = intervalsPath(monthOf(shift), shift.id);
      await this.intervalFiles.put(path, intervals);
      stale.delete(path);
    }
    for (const path of stale) this.change.remove(path);
    return replaced;
  }

  async close(): Promise<void> {
    await this.#writeMonths();
    await this.change.put(indexPath(this.meterKey), new TextEncoder().encode(indexText(this.index)));
    await writeContents(this.change, this.meterKey, this.contents);
  }

  async #take(id: string, { from, to }: Range): Promise<RegisteredShift[]> {
    const isTaken = (row: FlatRow): boolean => sourceOf(row) === id && positionOf(row) >= from && positionOf(row) < to;
    const taken: RegisteredShift[] = [];
    for (const [name, [first, last]] of Object.entries(this.index[id] ?? {})) {
      if (last < from || first >= to) continue;
      const month = await this.#month(name);
      for (const row of month.shifts.filter(isTaken)) taken.push(detailOf(row));
      for (const table of TABLES) month[table] = month[table].filter((row: FlatRow): boolean => !isTaken(row));
      delete this.index[id]?.[name];
      for (const row of [...month.shifts, ...month.sessions])
        if (sourceOf(row) === id) this.#note(id, name, positionOf(row));
    }
    return taken;
  }

  #note(id: string, month: string, position: number): void {
    const months = this.index[id] ?? {};
    const [first, last] = months[month] ?? [position, position];
    months[month] = [Math.min(first, position), Math.max(last, position)];
    this.index[id] = months;
  }

  #monthFor(row: RegisteredShift | RegisteredSession): Promise<Month> {
    this.#note(row.source.id, monthOf(row), row.source.positions.from);
    return this.#month(monthOf(row));
  }

  async #month(name: string): Promise<Month> {
    const known = this.#open.get(name);
    if (known) return known;
    const month: Month = { shifts: [], sessions: [], events: [] };
    await allDone(
      TABLES.map(async (table: MonthlyTable): Promise<void> => {
        const path = monthlyPath(table, name, this.meterKey);
        if (this.change.files.has(path)) month[table] = await rowsOfParquet(await this.change.read(path));
      }),
    );
    this.#open.set(name, month);
    return month;
  }

  async #writeMonths(): Promise<void> {
    for (const [name, month] of this.#open) {
      if (month.shifts.length > 0) this.contents.set(name, contentsOf(month.shifts));
      else this.contents.delete(name);
      await allDone(
        TABLES.map(async (table: MonthlyTable): Promise<void> => {
          const [path, rows] = [monthlyPath(table, name, this.meterKey), month[table].sort(compareRows)];
          if (rows.length > 0) await this.change.put(path, parquetOfRows(MONTHLY_TABLES[table], rows));
          else if (this.change.files.has(path)) this.change.remove(path);
        }),
      );
    }
    this.#open.clear();
  }
}
