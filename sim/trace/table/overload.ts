import { nameKey } from "../../../lib/text/plain.js";
import { type Table, trimCell } from "./cells.js";

/** Tells from a row's cells whether a table's `Overload` column says anything but no. */
export function overloadIn(table: Table): (cells: readonly string[]) => boolean {
  const index = table.names.findIndex((name: string): boolean => /^over(?:load|range)$/.test(nameKey(name)));
  return (cells: readonly string[]): boolean =>
    index >= 0 && !/^(?:0*(?:[.,]0+)?|no?|false|ok|-)$/i.test(trimCell(cells[index]));
}
