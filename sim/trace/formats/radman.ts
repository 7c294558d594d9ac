import type { Band } from "../../../lib/text/frequency.js";
import { nameKey } from "../../../lib/text/plain.js";
import { quote } from "../../../lib/text/quote.js";
import { Flaw } from "../common/flaw.js";
import type { ReadOptions } from "../common/options.js";
import type { Source, TraceFormat } from "../common/source.js";
import { probeColumns, type StatedProbe } from "../monitor/probes.js";
import { findTable, type Table } from "../table/cells.js";
import { reasonByName } from "../table/left-out.js";
import { readTable, type TablePlan } from "../table/read-table.js";

const PROBE_LINE: RegExp = /^\W*probe info/i;

/** A value of the Python dictionary on the line `# Probe Info:`, however a spreadsheet has since divided that. */
function valueIn(info: string, key: string): string | undefined {
  const [, quoted, bare] =
    new RegExp(`${key}['"‘’]+\\s*:\\s*(?:['"‘]+([^'"’]*)|([\\d.]+(?:e\\+?\\d+)?))`, "i").exec(info) ?? [];
  return quoted ?? bare;
}

function probesIn(info: string, table: Table): StatedProbe[] {
  return (["E", "H"] as const).flatMap((quantity: "E" | "H"): StatedProbe[] => {
    const index = table.names.map(nameKey).indexOf(`${quantity.toLowerCase()}fieldpercent`);
    const edgeHz = (edge: string): number => Number(valueIn(info, `${quantity}_field_${edge}_frequency_hz`));
    const band: Band = { lowHz: edgeHz("lower"), highHz: edgeHz("upper") };
    const isBand = band.lowHz > 0 && band.lowHz <= band.highHz && Number.isSafeInteger(Math.round(band.highHz));
    // A probe that is not shaped reads against its standard at one frequency alone, which the log does not give.
    const limitName = /^n/i.test(valueIn(info, "shaped") ?? "") ? undefined : valueIn(info, "standard_name");
    const label = table.names[index] ?? "";
    return index < 0 ? [] : [{ index, label, quantity, band: isBand ? band : undefined, limitName }];
  });
}

function plan(head: readonly string[], table: Table, source: Source): Omit<TablePlan, "table"> {
  const info = head.slice(0, table.line).find((line: string): boolean => PROBE_LINE.test(line)) ?? "";
  const [first, second] = probesIn(info, table) as [StatedProbe, StatedProbe?];
  // A model without an H probe states no band for it.
  const probes = second ? [first, { ...second, band: second.band ?? first.band }] : [first];
  return {
    format: RADMAN.name,
    timeColumns: [table.names.map(nameKey).indexOf("timestamp")],
    columns: probeColumns(probes, source),
    timing: "instrument",
    whyLeftOut: (name: string): string | undefined =>
      /^[eh]field$/.test(nameKey(name)) ? "worked out from the percent, for one frequency" : reasonByName(name),
    isAside(line: string): boolean {
      if (!PROBE_LINE.test(line)) return false;
      if (JSON.stringify(probesIn(line, table)) === JSON.stringify(probesIn(info, table))) return true;
      throw new Flaw(`${quote(line)} is of another probe than the first rows: split the file there`);
    },
  };
}

function isHeader(names: readonly string[]): boolean {
  const keys = names.map(nameKey);
  return keys.includes("timestamp") && keys.some((key: string): boolean => /^[eh]fieldpercent$/.test(key));
}

/** A Narda RadMan 2XT, as the open logger radman2 writes it. */
export const RADMAN: TraceFormat = {
  name: "Narda RadMan 2XT",
  recognise(head: readonly string[], options: ReadOptions) {
    const table = options.columns?.length ? undefined : findTable(head, isHeader);
    return table && ((source: Source): Promise<void> => readTable(source, table, () => plan(head, table, source)));
  },
};
