import { nameKey } from "../../../lib/text/plain.js";
import type { ReadOptions } from "../common/options.js";
import type { Source, TraceFormat } from "../common/source.js";
import { findTable, type Table } from "../table/cells.js";
import { describeColumn, resemblesChannel } from "../table/channel-name.js";
import { noteUnread } from "../table/choose-columns.js";
import { reasonByName } from "../table/left-out.js";
import { readTable, type TablePlan } from "../table/read-table.js";
import { S_PER_HOUR } from "../time/stamp.js";

const COLUMNS: readonly string[] = ["timestamp", "value"];

function plan(table: Table, source: Source): Omit<TablePlan, "table"> {
  const [time = 0, value = 0] = COLUMNS.map((key: string): number => table.names.map(nameKey).indexOf(key));
  noteUnread(table.names, [time, value], source);
  const columns = [describeColumn(value, "value", "", source)];
  return {
    format: EXEM.name,
    timeColumns: [time],
    columns,
    timing: "instrument",
    whyLeftOut: reasonByName,
    statedIntervalS: 2 * S_PER_HOUR,
  };
}

function isHeader(names: readonly string[]): boolean {
  return (
    COLUMNS.every((key: string): boolean => names.some((name: string): boolean => nameKey(name) === key)) &&
    !names.some(resemblesChannel)
  );
}

/** A fixed probe's export, `timestamp;value`, which names neither band nor unit. */
export const EXEM: TraceFormat = {
  name: "EXEM probe",
  recognise(head: readonly string[], options: ReadOptions) {
    const table = options.columns ? undefined : findTable(head, isHeader);
    return table && ((source: Source): Promise<void> => readTable(source, table, () => plan(table, source)));
  },
};
