import { looseNumber } from "../../../lib/text/number.js";
import { nameKey, plainText } from "../../../lib/text/plain.js";
import { quote } from "../../../lib/text/quote.js";
import { Flaw } from "../common/flaw.js";
import type { ReadOptions } from "../common/options.js";
import type { Source, TraceFormat } from "../common/source.js";
import { parseUnit } from "../common/units.js";
import { AverageFloor } from "../monitor/average-floor.js";
import { probeColumns, type StatedProbe } from "../monitor/probes.js";
import { bandInName, type MarkInRows } from "../table/band-in-name.js";
import { findTable, rowsBelow, splitCells, type Table, trimCell } from "../table/cells.js";
import type { Column } from "../table/channel-name.js";
import { NOT_A_FIELD, reasonByName } from "../table/left-out.js";
import { readTable, type TablePlan } from "../table/read-table.js";
import type { Reading } from "../time/spans.js";

type Quantity = "E" | "H";
const QUANTITIES: readonly Quantity[] = ["E", "H"];

const BAND_IN_MODEL: RegExp = /(?<![\d.,])\d[\d.,]* ?[kmg]?hz ?- ?\d[\d.,]* ?[kmg]hz/i;
const USUAL_WINDOW_S: number = 360;
const LONGEST_WINDOW_S: number = 86_400;

/** The lines of the header that say how to read the rows. Where two logs were joined, the others may differ. */
const BINDING_LINES: readonly string[] = ["model", "limit", "rmsavg"];

const cellsOf = (line: string, table: Table): string[] => splitCells(line, table).map(trimCell);
const columnOf = (table: Table, quantity: Quantity, name: string): number =>
  table.names.map(nameKey).indexOf(quantity.toLowerCase() + name);

/** The header's lines by their names, such as `*LIMIT`, each with the cells that follow. */
function detailsOf(lines: readonly string[], table: Table): Map<string, string[]> {
  return new Map(
    lines.map((line: string): [string, string[]] => {
      const [name = "", ...cells] = cellsOf(line, table);
      return [nameKey(name), cells.filter(Boolean)];
    }),
  );
}

/** From `*RMS_AVG;E;360;s;H;360;s;`. */
function windowS(details: ReadonlyMap<string, string[]>, quantity: Quantity, source: Source): number {
  const cells = details.get("rmsavg") ?? [];
  const at = cells.findIndex((cell: string): boolean => cell.toUpperCase() === quantity);
  const lengthS = looseNumber(cells[at + 1]) * (/^m/i.test(cells[at + 2] ?? "") ? 60 : 1);
  if (at >= 0 && lengthS >= 1 && lengthS <= LONGEST_WINDOW_S) return lengthS;
  source.doubt("assumed", `the header gives no averaging time, so ${USUAL_WINDOW_S} s was taken`);
  return USUAL_WINDOW_S;
}

/** The columns of a probe's average and highest average. One stands in for the other, if that is missing. */
function averageColumns(table: Table, quantity: Quantity, probe: Column, source: Source): Column[] {
  const found = ["avg", "maxavg"]
    .map((name: string): number => columnOf(table, quantity, name))
    .filter((index: number): boolean => index >= 0);
  if (found.length < 2)
    source.doubt("unread", `${quantity}_AVG or ${quantity}_MAX_AVG is missing, so what came between two rows may be`);
  return [found[0], found.at(-1)].map(
    (index: number = -1): Column => ({
      ...probe,
      index,
      channel: { ...probe.channel, label: table.names[index] ?? "" },
    }),
  );
}

function plan(head: readonly string[], table: Table, source: Source): Omit<TablePlan, "table"> {
  const details = detailsOf(head.slice(0, table.line - 1), table);
  const [[firstRow] = [[]]] = rowsBelow(head, table);
  const unitIn = (cells: readonly string[], quantity: Quantity): string =>
    trimCell(cells[columnOf(table, quantity, "units")]);
  const quantities = QUANTITIES.filter((quantity: Quantity): boolean => columnOf(table, quantity, "inst") >= 0);
  const bandText = BAND_IN_MODEL.exec(plainText(details.get("model")?.join(" ") ?? ""))?.[0];
  const limits = details.get("limit") ?? [];
  const stated = quantities.map((quantity: Quantity): StatedProbe => {
    const [index, unit] = [columnOf(table, quantity, "inst"), unitIn(firstRow, quantity)];
    return {
      index,
      quantity,
      label: table.names[index] ?? "",
      band: bandText === undefined ? undefined : bandInName(bandText, (): MarkInRows => undefined, source),
      limitName: limits[QUANTITIES.indexOf(quantity)] ?? limits[0],
      unit: /^%?$/.test(unit) ? undefined : parseUnit(unit),
    };
  });
  const probes = probeColumns(stated, source);
  const averages = quantities.flatMap((quantity: Quantity, at: number): Column[] =>
    averageColumns(table, quantity, probes[at] as Column, source),
  );
  return {
    format: WAVEMON.name,
    timeColumns: [table.names.map(nameKey).indexOf("date")],
    columns: [...probes, ...averages],
    timing: "instrument",
    filter: new AverageFloor(
      source,
      quantities.map((quantity: Quantity): number => windowS(details, quantity, source)),
    ),
    whyLeftOut: (name: string): string | undefined =>
      /(?:units|alarm)$/i.test(name) ? NOT_A_FIELD : reasonByName(name),
    isAside(line: string): boolean {
      if (!/^[\s"']*\*(?!date)/i.test(line)) return false;
      const [[name, cells] = ["", []]] = detailsOf([line], table);
      if (!BINDING_LINES.includes(name) || cells.join() === details.get(name)?.join()) return true;
      throw new Flaw(`${quote(line)} differs from the first header: split the file there`);
    },
    flag(_: Reading, cells: readonly string[]): void {
      const changed = quantities.find(
        (quantity: Quantity): boolean => !["", unitIn(firstRow, quantity)].includes(unitIn(cells, quantity)),
      );
      if (changed)
        throw new Flaw(`the unit of ${changed} changes to ${quote(unitIn(cells, changed))}: split the file there`);
    },
  };
}

function isHeader(names: readonly string[]): boolean {
  const keys = names.map(nameKey);
  return keys.includes("date") && keys.some((key: string): boolean => /^[eh]inst$/.test(key));
}

/** The Wavecontrol WaveMon, as appendix 2 of its manual describes its export. */
export const WAVEMON: TraceFormat = {
  name: "Wavecontrol WaveMon",
  recognise(head: readonly string[], options: ReadOptions) {
    const table = options.columns?.length ? undefined : findTable(head, isHeader);
    return table && ((source: Source): Promise<void> => readTable(source, table, () => plan(head, table, source)));
  },
};
