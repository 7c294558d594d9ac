// What was understood of a file, for the terminal and the report.
import { type Group, groupBy } from "../../lib/group.js";
import type { LeftOutColumn, ReadColumn } from "../../lib/result/result.js";
import { formatBand } from "../../lib/text/frequency.js";

/** The column's name, quantity, band and unit. */
export function readColumnCells(column: ReadColumn): string[] {
  return [column.name, `${column.quantity}${column.peakOnly ? " (peak)" : ""}`, formatBand(column), column.unit];
}

/** The names for each reason. */
export function leftOutByReason(columns: readonly LeftOutColumn[]): [reason: string, names: string[]][] {
  const nameOf = ({ name }: LeftOutColumn): string => name;
  return groupBy(columns, ({ reason }: LeftOutColumn): string => reason).map(
    (group: Group<LeftOutColumn>): [string, string[]] => [group[0].reason, group.map(nameOf)],
  );
}
