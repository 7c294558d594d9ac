// Changes shifts that are in the tables already, when their person or their judgement changes.
import type { RegisteredShift } from "../rows.js";
import type { Change } from "../store/types.js";
import { SHIFT_COLUMNS } from "./columns.js";
import { flatShift } from "./flat.js";
import { type FlatRow, parquetOfRows, rowsOfParquet } from "./parquet.js";
import { meterKeyOf, monthlyPath, monthOf } from "./partition.js";

const idOf = ({ shift_id }: FlatRow): string => String(shift_id);

/** Each replaces the row of its id, and must keep that row's dates and source. */
export async function rewriteShifts(change: Change, shifts: readonly RegisteredShift[]): Promise<void> {
  const byPath = new Map<string, Map<string, FlatRow>>();
  for (const shift of shifts) {
    const path = monthlyPath("shifts", monthOf(shift), meterKeyOf(shift.source));
    byPath.set(path, (byPath.get(path) ?? new Map()).set(shift.id, flatShift(shift)));
  }
  for (const [path, fresh] of byPath) {
    const rows = await rowsOfParquet(await change.read(path));
    const rewritten = rows.map((row: FlatRow): FlatRow => fresh.get(idOf(row)) ?? row);
    await change.put(path, parquetOfRows(SHIFT_COLUMNS, rewritten));
  }
}
