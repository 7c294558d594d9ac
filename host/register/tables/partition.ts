// Which file a row is in. A path is made of digits and fixed words, never of a person's text.
import { InputError } from "../../../lib/input-error.js";
import type { Dated } from "../../log/when-where.js";
import type { RowSource } from "../rows.js";
import type { MonthlyTable } from "./columns.js";

export const UNDATED: string = "undated";

export interface Placed extends Pick<Dated, "notBefore" | "notAfter"> {
  startTime: string | null;
  endTime: string | null;
}

/** The time by which a row is filed and sorted. One with no date goes with its neighbours. */
export function placedTime({ startTime, endTime, notBefore, notAfter }: Placed): string | null {
  return startTime ?? notBefore ?? endTime ?? notAfter;
}

/** Such as 2026-06, in UTC. */
export function monthOf(row: Placed): string {
  return /^\d{4}-\d\d/.exec(placedTime(row) ?? "")?.[0] ?? UNDATED;
}

/** A source's id begins with the name of the files that its rows share with the same meter's other logs. */
export function meterKeyOf({ id }: Pick<RowSource, "id">): string {
  const key = /^\w+/.exec(id)?.[0];
  if (key === undefined) throw new InputError("the register's chain names a source that fieldbadge did not make");
  return key;
}

export function monthlyPath(table: MonthlyTable, month: string, meterKey: string): string {
  return `tables/${table}/month=${month}/${meterKey}.parquet`;
}

export function intervalsPath(month: string, shiftId: string): string {
  return `tables/intervals/month=${month}/${shiftId}.parquet`;
}

export function contentsPath(meterKey: string): string {
  return `tables/index/${meterKey}.contents.json`;
}

export function indexPath(meterKey: string): string {
  return `tables/index/${meterKey}.json`;
}
