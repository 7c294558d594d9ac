import { parseBand } from "../../../lib/text/frequency.js";
import { nameKey } from "../../../lib/text/plain.js";
import { quote } from "../../../lib/text/quote.js";
import { Flaw } from "../common/flaw.js";
import type { Source, TraceFormat } from "../common/source.js";
import { parseUnit } from "../common/units.js";
import { findTable, type Table } from "../table/cells.js";
import type { Column } from "../table/channel-name.js";
import { overloadIn } from "../table/overload.js";
import { readTable, type TablePlan } from "../table/read-table.js";
import type { Reading } from "../time/spans.js";
import { parseStamp } from "../time/stamp.js";
import { isFooter, whyLeftOut } from "./expom.js";

/** In the order of the columns. The file gives only the names. */
const BANDS: readonly (readonly [name: string, megahertz: string])[] = [
  ["FM Radio", "87.5-108"],
  ["TV", "470-790"],
  ["Mobile 800 MHz Downlink", "791-821"],
  ["Mobile 800 MHz Uplink", "832-862"],
  ["Mobile 900 MHz Uplink", "880-915"],
  ["Mobile 900 MHz Downlink", "925-960"],
  ["Mobile 1.8 GHz Uplink", "1710-1785"],
  ["Mobile 1.8 GHz Downlink", "1805-1880"],
  ["DECT", "1880-1900"],
  ["Mobile 2.1 GHz Uplink", "1920-1980"],
  ["Mobile 2.1 GHz Downlink", "2110-2170"],
  ["ISM 2.4 GHz", "2400-2485"],
  ["Mobile 2.6 GHz Uplink", "2500-2570"],
  ["Mobile 2.6 GHz Downlink", "2620-2690"],
  ["Mobile 3.5 GHz", "3400-3600"],
  ["WiFi 5 GHz", "5150-5875"],
];
const BAND_KEYS: readonly string[] = BANDS.map(([name]) => nameKey(name));

const DEVICE_LINE: RegExp = /^[\s"]*device ?id/i;

/** Position, marker and battery follow these, to make a row this wide. */
const USUAL_NAMES: readonly string[] = [
  "Date and Time",
  "Sequence number",
  ...BANDS.map(([name]) => name),
  "Total",
  "Overload",
];
const USUAL_WIDTH: number = 30;

/** The columns between the sequence number and the total, which are all bands. */
function innerColumns(keys: readonly string[]): number[] {
  const ends = [keys.indexOf("sequencenumber"), keys.indexOf("total")];
  return ends.includes(-1) ? [] : [...keys.keys()].slice(Math.min(...ends) + 1, Math.max(...ends));
}

function bandColumns(table: Table, source: Source): Column[] {
  const keys = table.names.map(nameKey);
  const inner = innerColumns(keys);
  const standsInPlace = (index: number, place: number): boolean =>
    [-1, place].includes(BAND_KEYS.indexOf(keys[index] ?? ""));
  const isInOrder = inner.length === BANDS.length && inner.every(standsInPlace);
  const columns = table.names.flatMap((label: string, index: number): Column[] => {
    const band = BANDS[isInOrder ? inner.indexOf(index) : BAND_KEYS.indexOf(keys[index] ?? "")];
    if (band) return [{ index, unit: parseUnit("V/m"), channel: { ...parseBand(band[1]), quantity: "E", label } }];
    if (inner.includes(index) || /hz/i.test(label)) throw new Flaw(`${quote(label)} is not a band of the ExpoM-RF`);
    return [];
  });
  if (columns.length < BANDS.length)
    source.doubt("unread", `only ${columns.length} of the ${BANDS.length} bands are there`);
  return columns;
}

function plan(table: Table, source: Source): Omit<TablePlan, "table"> {
  const isOverloaded = overloadIn(table);
  return {
    format: EXPOM16.name,
    timeColumns: [table.names.map(nameKey).indexOf("dateandtime")],
    columns: bandColumns(table, source),
    timing: "instrument",
    whyLeftOut,
    usualDateOrder: "month-first",
    isAside: (line: string): boolean => isFooter(line) || DEVICE_LINE.test(line),
    flag(reading: Reading, cells: readonly string[]): void {
      reading.overRange = isOverloaded(cells);
    },
  };
}

function isHeader(names: readonly string[]): boolean {
  if (!names.some((name: string): boolean => nameKey(name) === "dateandtime")) return false;
  const keys = names.map(nameKey);
  return keys.some((key: string): boolean => BAND_KEYS.includes(key)) || innerColumns(keys).length === BANDS.length;
}

/** An export whose rows start right below the device's number. */
function findBareRows(head: readonly string[]): Table | undefined {
  if (!DEVICE_LINE.test(head[0] ?? "")) return undefined;
  const row = findTable(
    head,
    (cells: readonly string[], { line }: Table): boolean =>
      line === 2 && cells.length === USUAL_WIDTH && !!parseStamp(cells[0] ?? ""),
  );
  return (
    row && {
      ...row,
      line: 1,
      names: row.names.map((_: string, index: number): string => USUAL_NAMES[index] ?? `column ${index + 1}`),
    }
  );
}

/** The earlier ExpoM-RF, with its fixed European bands. */
export const EXPOM16: TraceFormat = {
  name: "ExpoM-RF",
  recognise(head: readonly string[]) {
    const table = findTable(head, isHeader) ?? findBareRows(head);
    return table && ((source: Source): Promise<void> => readTable(source, table, () => plan(table, source)));
  },
};
