// Gathers a shift's intervals column by column, since a year has tens of millions.
import type { CheckValues } from "../../../lib/core/check-values.js";
import type { AlarmLevelName } from "../../../lib/core/names.js";
import { INTERVAL_COLUMNS } from "../tables/columns.js";
import { type Cell, parquetOfColumns } from "../tables/parquet.js";

export interface IntervalRow {
  utcMs: number | null;
  atS: number;
  lengthS: number;
  mean: number | null;
  highestInstant: number;
  highest: CheckValues<number>;
  heightM: number | null;
  alarm: AlarmLevelName;
  readsLow: boolean;
}

export function intervalsParquet(shiftId: string, rows: readonly IntervalRow[]): Uint8Array {
  const cells: Readonly<Record<string, (row: IntervalRow) => Cell>> = {
    shift_id: (): Cell => shiftId,
    time: (row: IntervalRow): Cell => row.utcMs,
    at_s: (row: IntervalRow): Cell => row.atS,
    length_s: (row: IntervalRow): Cell => Math.round(row.lengthS * 1000) / 1000,
    mean: (row: IntervalRow): Cell => row.mean,
    highest_instant: (row: IntervalRow): Cell => row.highestInstant,
    whole_body: (row: IntervalRow): Cell => row.highest.wholeBody ?? null,
    local: (row: IntervalRow): Cell => row.highest.local ?? null,
    brief: (row: IntervalRow): Cell => row.highest.brief ?? null,
    peak: (row: IntervalRow): Cell => row.highest.peak ?? null,
    height_m: (row: IntervalRow): Cell => row.heightM,
    alarm: (row: IntervalRow): Cell => row.alarm,
    reads_low: (row: IntervalRow): Cell => row.readsLow,
  };
  return parquetOfColumns(INTERVAL_COLUMNS, (name: string): Cell[] => {
    const cellOf = cells[name];
    if (!cellOf) throw new Error(`an interval has no ${name}`);
    return rows.map(cellOf);
  });
}
