import { nameKey } from "../../../lib/text/plain.js";
import { Flaw } from "../common/flaw.js";
import type { Source, TraceFormat } from "../common/source.js";
import { findTable, headerField, type Table } from "../table/cells.js";
import { describeColumn } from "../table/channel-name.js";
import { NOT_A_FIELD } from "../table/left-out.js";
import { readTable, type TablePlan } from "../table/read-table.js";
import type { Reading } from "../time/spans.js";

const COLUMNS: readonly string[] = ["date", "time", "value"];

/** Lines of the header that may differ where two files were joined. The band and the unit may not. */
const SESSION_DETAIL: RegExp = /^[\s"]*(?:date:\s*\d|(?:monitem|probe) serial)/i;

function plan(head: readonly string[], table: Table, source: Source): Omit<TablePlan, "table"> {
  const details = head.slice(0, table.line - 1);
  const [date = 0, time = 0, value = 0] = COLUMNS.map((key: string): number => table.names.map(nameKey).indexOf(key));
  // The instrument spells it "Frecuencies".
  const band = headerField(details, /fre[cq]uenc(?:y|ies)/) ?? "";
  const unit = headerField(details, /units?/) ?? "";
  return {
    format: MONITEM.name,
    timeColumns: [date, time],
    columns: [describeColumn(value, "Value", `${band} ${unit && `(${unit})`}`, source)],
    timing: "instrument",
    whyLeftOut: (): string => NOT_A_FIELD,
    isRagged: true,
    isAside: (line: string): boolean => !/^\d/.test(line) && (SESSION_DETAIL.test(line) || details.includes(line)),
    flag(_: Reading, cells: readonly string[]): void {
      // A GPS sentence follows the value. Digits there are the rest of a value that a decimal comma has cut in two.
      const isCut = table.delimiter === "," && value > time && /^\d+$/.test(cells[value + 1] ?? "");
      if (isCut) throw new Flaw("the value has a decimal comma, which needs quotes where commas divide the cells");
    },
  };
}

/** The Wavecontrol MonitEM: one broadband value a row, followed by GPS sentences. */
export const MONITEM: TraceFormat = {
  name: "Wavecontrol MonitEM",
  recognise(head: readonly string[]) {
    if (!head.some((line: string): boolean => /wavecontrol|monitem|gpgga/i.test(line))) return undefined;
    const table = findTable(head, (names: readonly string[]): boolean =>
      COLUMNS.every((key: string): boolean => names.some((name: string): boolean => nameKey(name) === key)),
    );
    return table && ((source: Source): Promise<void> => readTable(source, table, () => plan(head, table, source)));
  },
};
