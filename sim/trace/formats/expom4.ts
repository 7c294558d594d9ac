import { covers } from "../../../lib/core/bands.js";
import { InputError } from "../../../lib/input-error.js";
import { parseFrequencyHz } from "../../../lib/text/frequency.js";
import { nameKey, plainText } from "../../../lib/text/plain.js";
import { quote } from "../../../lib/text/quote.js";
import { Flaw } from "../common/flaw.js";
import type { Source, TraceFormat } from "../common/source.js";
import { parseUnit } from "../common/units.js";
import { bandInName, type MarkInRows } from "../table/band-in-name.js";
import { findTable, headerField, rowsBelow, type Table } from "../table/cells.js";
import type { Column } from "../table/channel-name.js";
import { overloadIn } from "../table/overload.js";
import { readTable, type TablePlan } from "../table/read-table.js";
import type { Reading } from "../time/spans.js";
import { isFooter, whyLeftOut } from "./expom.js";

/** The most that a column can show, in V/m. */
const FULL_SCALE: number = 60;

const BAND_NAME: RegExp = /^(\d[\d., ]*[kmg]hz) ?(?:[([] ?(rms|peak|\d+ ?min avg) ?[)\]])?$/i;

const isStampName = (name: string): boolean => nameKey(name) === "datetime";

function bandColumn(label: string, index: number, widths: readonly string[], source: Source): Column[] {
  const [, centre, kind = "rms"] = BAND_NAME.exec(plainText(label)) ?? [];
  const isBand =
    centre !== undefined || [label, widths[index]].some((cell: string = ""): boolean => /\d ?[kmg]hz/i.test(cell));
  if (/avg/i.test(kind) || !isBand) return [];
  try {
    if (centre === undefined) throw new Flaw("it is not (RMS), (PEAK) or (6MIN AVG)");
    if (!widths[index]) throw new Flaw("it has no Band Width below it");
    const centreHz = bandInName(centre, (): MarkInRows => undefined, source).lowHz;
    const halfHz = parseFrequencyHz(widths[index]) / 2;
    if (halfHz >= centreHz) throw new Flaw("its Band Width reaches below zero");
    const band = { lowHz: Math.floor(centreHz - halfHz), highHz: Math.ceil(centreHz + halfHz) };
    const peakOnly = kind.toLowerCase() === "peak";
    return [{ index, unit: parseUnit("V/m"), channel: { ...band, quantity: "E", label, peakOnly } }];
  } catch (error: unknown) {
    throw error instanceof InputError ? new Flaw(`column ${quote(label)}: ${error.message}`) : error;
  }
}

function plan(head: readonly string[], table: Table, source: Source): Omit<TablePlan, "table"> {
  const stampAt = table.names.findIndex(isStampName);
  const [widths, widthLine] =
    [...rowsBelow(head, table)].find(
      ([row]: [cells: string[], line: number]): boolean => nameKey(row[stampAt] ?? "") === "bandwidth",
    ) ?? [];
  if (!widths) throw new Flaw("an ExpoM-RF 4 export needs its Band Width row, below this one");
  const columns = table.names.flatMap((label: string, index: number): Column[] =>
    bandColumn(label, index, widths, source),
  );
  if (columns.every(({ channel }: Column): boolean | undefined => channel.peakOnly))
    throw new Flaw("the export has no (RMS) columns");
  const rms = columns.filter(({ channel }: Column): boolean => !channel.peakOnly);
  for (const { channel } of columns) {
    if (rms.some((other: Column): boolean => covers(other.channel, channel))) continue;
    source.doubt("unread", `${quote(channel.label)} has no (RMS) column, so that band is in no average`);
  }
  const isOverloaded = overloadIn(table);
  const isAtTop = (reading: Reading, peakOnly: boolean): boolean =>
    reading.values.some(
      (value: number, at: number): boolean => value >= FULL_SCALE && columns[at]?.channel.peakOnly === peakOnly,
    );
  const intervalS = Number(headerField(head, /sample interval/));
  return {
    format: EXPOM4.name,
    timeColumns: [stampAt],
    columns,
    timing: "instrument",
    whyLeftOut,
    lastHeaderLine: widthLine,
    usualDateOrder: "month-first",
    statedIntervalS: intervalS > 0 && Number.isFinite(intervalS) ? intervalS : undefined,
    statedRows: Number(headerField(head, /number of samples/)),
    isAside: isFooter,
    flag(reading: Reading, cells: readonly string[]): void {
      reading.overRange = isOverloaded(cells) || isAtTop(reading, false);
      reading.peakClipped = isAtTop(reading, true);
    },
  };
}

/** The body-worn ExpoM-RF 4, whose header lists its bands by centre and width. */
export const EXPOM4: TraceFormat = {
  name: "ExpoM-RF 4",
  recognise(head: readonly string[]) {
    const isBand = (name: string): boolean => BAND_NAME.exec(plainText(name))?.[2] !== undefined;
    const table = findTable(head, (names: readonly string[]): boolean => names.some(isStampName) && names.some(isBand));
    return table && ((source: Source): Promise<void> => readTable(source, table, () => plan(head, table, source)));
  },
};
