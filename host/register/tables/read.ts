// Reads a register's shifts and sessions, with one month in memory at a time.
import type { RegisteredSession, RegisteredShift } from "../rows.js";
import type { View } from "../store/types.js";
import type { MonthlyTable } from "./columns.js";
import { detailOf } from "./flat.js";
import { rowsOfParquet } from "./parquet.js";
import { placedTime } from "./partition.js";

type Row = RegisteredShift | RegisteredSession;

/** The months are in order, and "undated" comes last. */
function pathsByMonth({ files }: View, table: MonthlyTable): Map<string, string[]> {
  const start = `tables/${table}/month=`;
  const months = new Map<string, string[]>();
  for (const path of [...files.keys()].filter((it: string): boolean => it.startsWith(start)).sort()) {
    const month = path.slice(start.length, path.lastIndexOf("/"));
    if (!months.get(month)?.push(path)) months.set(month, [path]);
  }
  return months;
}

/** By date, but each log's rows keep their order, even where its clock went back. */
function inOrderWorked<Read extends Row>(rows: readonly Read[]): Read[] {
  const latest = new Map<string, number>();
  const keyed = rows.map((row: Read): [number, Read] => {
    const timeMs = Math.max(Date.parse(placedTime(row) ?? "") || 0, latest.get(row.source.id) ?? 0);
    latest.set(row.source.id, timeMs);
    return [timeMs, row];
  });
  keyed.sort(([first]: [number, Read], [second]: [number, Read]): number => first - second);
  return keyed.map(([, row]: [number, Read]): Read => row);
}

async function* rowsIn<Read extends Row>(
  view: View,
  table: MonthlyTable,
  months: readonly string[] | undefined,
  isWanted: (path: string) => boolean = (): boolean => true,
): AsyncGenerator<Read> {
  for (const [month, paths] of pathsByMonth(view, table)) {
    if (months && !months.includes(month)) continue;
    const rows: Read[] = [];
    for (const path of paths.filter(isWanted)) {
      for (const flat of await rowsOfParquet(await view.read(path), ["detail"])) rows.push(detailOf<Read>(flat));
    }
    yield* inOrderWorked(rows);
  }
}

export function shiftMonths(view: View): string[] {
  return [...pathsByMonth(view, "shifts").keys()];
}

export function shiftsIn(
  view: View,
  months?: readonly string[],
  isWanted?: (path: string) => boolean,
): AsyncGenerator<RegisteredShift> {
  return rowsIn(view, "shifts", months, isWanted);
}

export function sessionsIn(view: View, months?: readonly string[]): AsyncGenerator<RegisteredSession> {
  return rowsIn(view, "sessions", months);
}
