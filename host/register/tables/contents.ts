// What each file of shifts holds, in brief, so that a question opens only the files that can answer it.
// A folder's month cannot say that, since a shift may run on long after the month in which it began.
import type { Change, View } from "../store/types.js";
import type { Cell, FlatRow } from "./parquet.js";
import { contentsPath, monthlyPath } from "./partition.js";

export interface Contents {
  /** The earliest start and the latest end, in milliseconds since 1970. Null if any shift lacks either. */
  span: { fromMs: number; toMs: number } | null;
  wearers: string[];
  sites: string[];
  serialNumbers: string[];
}

/** One meter's, by month. */
export type MeterContents = Map<string, Contents>;

export function contentsOf(shifts: readonly FlatRow[]): Contents {
  const cells = (column: string): Cell[] => shifts.map((row: FlatRow): Cell => row[column] ?? null);
  const names = (column: string): string[] => [...new Set(cells(column).filter(Boolean).map(String))].sort();
  const times = [...cells("start_time"), ...cells("end_time")];
  const timesMs = times.map(Number).sort((a: number, b: number): number => a - b);
  return {
    span: times.includes(null) ? null : { fromMs: timesMs[0] ?? 0, toMs: timesMs.at(-1) ?? 0 },
    wearers: names("wearer"),
    sites: names("site"),
    serialNumbers: names("serial_number"),
  };
}

export async function readContents(view: View, meterKey: string): Promise<MeterContents> {
  const path = contentsPath(meterKey);
  if (!view.files.has(path)) return new Map();
  return new Map(Object.entries(JSON.parse(new TextDecoder().decode(await view.read(path)))));
}

/** The months are in order, so that the order of the additions leaves no trace. */
export async function writeContents(change: Change, meterKey: string, contents: MeterContents): Promise<void> {
  const months = [...contents.keys()].sort().map((month: string) => [month, contents.get(month)]);
  const text = `${JSON.stringify(Object.fromEntries(months))}\n`;
  await change.put(contentsPath(meterKey), new TextEncoder().encode(text));
}

/** By the path of each file of shifts. */
export async function contentsByPath(view: View): Promise<Map<string, Contents>> {
  const byPath = new Map<string, Contents>();
  for (const path of view.files.keys()) {
    const meterKey = /^tables\/index\/(\w+)\./.exec(path)?.[1];
    if (meterKey === undefined || path !== contentsPath(meterKey)) continue;
    for (const [month, contents] of await readContents(view, meterKey)) {
      byPath.set(monthlyPath("shifts", month, meterKey), contents);
    }
  }
  return byPath;
}
