import type { Band } from "../../../lib/text/frequency.js";
import { numberReadings } from "../../../lib/text/number.js";
import { nameKey } from "../../../lib/text/plain.js";
import { quote } from "../../../lib/text/quote.js";
import { Flaw } from "../common/flaw.js";
import type { Source, TraceFormat } from "../common/source.js";
import { DIALECTS, isCutLevel, levelIn, sweepCells } from "../sweep/level.js";
import { binsAround, Sweeps } from "../sweep/sweeps.js";
import { type Dialect, headerField, isFiller, trimCell } from "../table/cells.js";
import { Calendar } from "../time/calendar.js";

/** The header and each sweep start with these. Frequencies in MHz, and levels in dBm, follow. */
const FIRST_NAMES: readonly string[] = ["sweep", "date", "time", "milliseconds"];
const [DATE_CELL, TIME_CELL, FRACTION_CELL, FIRST_LEVEL_CELL] = [1, 2, 3, 4] as const;

const HZ_PER_MHZ: number = 1e6;

/** The columns' frequencies are rounded to this. */
const ROUNDING_HZ: number = 1000;

const DETAIL_LINE: RegExp = /^\W*(?:rf explorer|st(?:art|ep) frequency|total data|data points|steps per)/i;

const stampIn = (cells: readonly string[]): string => `${trimCell(cells[DATE_CELL])} ${trimCell(cells[TIME_CELL])}`;

function isHeader(cells: readonly string[]): boolean {
  return (
    cells.length > FIRST_LEVEL_CELL &&
    FIRST_NAMES.every((name: string, at: number): boolean => nameKey(cells[at] ?? "") === name)
  );
}

/** The program groups no thousands, so a lone point or comma is the decimal mark. */
function numberIn(cell: string, what: string): number {
  const { point, comma } = numberReadings(cell);
  const value = Number(cell.includes(".") ? (point ?? comma) : (comma ?? point));
  if (!Number.isFinite(value)) throw new Flaw(`${quote(cell.trim())} is not ${what}`);
  return value;
}

/** Written as .250, though a spreadsheet or a person may make that 0.25 or 250. */
function fractionS(cell: string): number {
  const value = trimCell(cell) === "" ? 0 : numberIn(cell, "a fraction of a second");
  if (value < 0 || value >= 1000) throw new Flaw(`${quote(cell.trim())} is not a fraction of a second`);
  return value < 1 ? value : value / 1000;
}

/** Levels are written with as few digits as they need, so only the one above shows that -9 may have been -90. */
function lacksDigits(cell: string, above: string): boolean {
  return cell.length < above.replace(/[.,].*/, "").length && (/^-\d+$/.test(cell) || above.startsWith(cell));
}

function binsIn(header: readonly string[], details: readonly string[]): Band[] {
  const pointsHz = header
    .slice(FIRST_LEVEL_CELL)
    .map((cell: string): number => numberIn(cell, "a frequency in MHz") * HZ_PER_MHZ);
  const start = /^(\d+(?:[.,]\d+)?) ?mhz/i.exec(headerField(details, /start frequency/) ?? "")?.[1];
  if (start !== undefined && Math.abs(numberIn(start, "a frequency") * HZ_PER_MHZ - (pointsHz[0] ?? 0)) > ROUNDING_HZ) {
    throw new Flaw(
      `the columns start at ${quote(trimCell(header[FIRST_LEVEL_CELL]))}, but the header says ${start} MHz`,
    );
  }
  return binsAround(pointsHz);
}

async function read(source: Source, head: readonly string[], dialect: Dialect, line: number): Promise<void> {
  const split = (text: string): string[] => sweepCells(text, dialect);
  const [header, details] = [split(head[line - 1] ?? ""), head.slice(0, line)];
  const bins = source.atLine(line, (): Band[] => binsIn(header, details));
  const calendar = new Calendar(source, stampIn, "month-first");
  const startTime = (): string | undefined => calendar.startTime;
  const sweeps = new Sweeps(source, { format: RF_EXPLORER.name, line, isDbm: true, startTime });
  let lastAbove = "";
  let firstFractionS: number | undefined;

  const readSweep = (cells: string[]): void => {
    if (cells.length > header.length) throw new Flaw("the row has more levels than the header has frequencies");
    const last = trimCell(cells.at(-1));
    const isCut =
      source.mayBeCut && (cells.length < header.length || isCutLevel(last, "") || lacksDigits(last, lastAbove));
    lastAbove = last;
    if (isCut) cells.pop();
    if (cells.length < header.length) source.doubt("cut", "the sweep is cut short");
    if (cells.length <= FIRST_LEVEL_CELL) return;
    const levelsDb = bins.map((_: Band, at: number): number => levelIn(cells[FIRST_LEVEL_CELL + at] ?? ""));
    const fraction = fractionS(cells[FRACTION_CELL] ?? "");
    const timeS = calendar.elapsedS(stampIn(cells));
    firstFractionS ??= fraction;
    sweeps.addHop({ lowHz: 0, binHz: 0, levelsDb, bins });
    sweeps.endSweep(timeS + (fraction - firstFractionS));
  };
  await source.eachLine((text: string): void => {
    if (source.line <= line || isFiller(text) || DETAIL_LINE.test(text)) return;
    const cells = split(text);
    if (!isHeader(cells)) readSweep(cells);
    else if (cells.join() !== header.join()) throw new Flaw("the frequencies change here: split the file");
  }, split);
  source.checkCount(sweeps.count, Number(headerField(details, /total data entries/)), "sweeps");
  sweeps.end();
}

/** The multi-sweep CSV of RF Explorer's PC client and Python library. */
export const RF_EXPLORER: TraceFormat = {
  name: "RF Explorer sweeps",
  recognise(head: readonly string[]) {
    for (const [index, line] of head.entries()) {
      const dialect =
        /^\W*sweep/i.test(line) && DIALECTS.find((it: Dialect): boolean => isHeader(sweepCells(line, it)));
      if (dialect) return (source: Source): Promise<void> => read(source, head, dialect, index + 1);
    }
    return undefined;
  },
};
