// What was understood of a file, for the terminal and the report.
import type { ReadColumn } from "../../sim/replay/result.js";
import { formatBand } from "../../sim/text/frequency.js";
import type { LeftOutColumn } from "../../sim/trace/trace.js";

/** The column's name, quantity, band and unit. */
export function readColumnCells(column: ReadColumn): string[] {
  return [column.name, `${column.quantity}${column.peakOnly ? " (peak)" : ""}`, formatBand(column), column.unit];
}

/** The names for each reason. */
export function leftOutByReason(columns: readonly LeftOutColumn[]): [reason: string, names: string[]][] {
  const groups = new Map<string, string[]>();
  for (const { name, reason } of columns) groups.set(reason, [...(groups.get(reason) ?? []), name]);
  return [...groups];
}
