import { looseNumber } from "../../../lib/text/number.js";
import { plainText } from "../../../lib/text/plain.js";
import { quote } from "../../../lib/text/quote.js";
import { Flaw } from "../common/flaw.js";
import { MAX_CELLS_IN_MEMORY } from "../common/limits.js";
import type { ReadOptions } from "../common/options.js";
import type { Source, TraceFormat } from "../common/source.js";
import { DIALECTS, isCutLevel, levelIn, sweepCells } from "../sweep/level.js";
import { binsAround, Sweeps } from "../sweep/sweeps.js";
import { type Dialect, isFiller, trimCell } from "../table/cells.js";
import { resemblesChannel } from "../table/channel-name.js";
import { isTimeName } from "../time/counter.js";

/** The analyser's lowest frequency. A first column that stays below it is no frequency in Hz. */
const LOWEST_HZ: number = 100e3;

const LEVEL_LIKE: RegExp = /^\s*(?:[-+−]?(?:\d{1,3}(?:[.,]\d+)?(?:e[+-]?\d+)?|nan|inf))?\s*$/i;

function isRow(cells: readonly string[]): boolean {
  return (
    cells.length > 1 &&
    looseNumber(cells[0]) >= 0 &&
    cells.slice(1).every((cell: string): boolean => LEVEL_LIKE.test(plainText(cell)))
  );
}

const isNegative = (cell: string): boolean => /^\s*[-−]\d/.test(cell);

/** Each row is a frequency, so the whole file is read before the first sweep is known. */
async function readRows(source: Source, dialect: Dialect, firstLine: number): Promise<[number[], number[][]]> {
  const pointsHz: number[] = [];
  const rows: number[][] = [];
  let [width, cellCount, lastCells] = [0, 0, [""]];
  await source.eachLine((line: string): void => {
    if (source.line < firstLine || isFiller(line)) return;
    const cells = sweepCells(line, dialect);
    const isCut = source.mayBeCut && (cells.length < width || isCutLevel(cells.at(-1) ?? "", lastCells.at(-1) ?? ""));
    if (isCut) source.doubt("cut", "the file is cut short here, so higher frequencies may be missing");
    if (isCut) cells.pop();
    if (isCut && cells.length < 2) return;
    const pointHz = looseNumber(cells[0]);
    if (!(pointHz > (pointsHz.at(-1) ?? -1)))
      throw new Flaw(`${quote(trimCell(cells[0]))} is not a frequency above the one before`);
    cellCount += cells.length;
    width = Math.max(width, cells.length);
    if (Math.max(cellCount, width * rows.length) > MAX_CELLS_IN_MEMORY)
      throw new Flaw(`the file has more than ${MAX_CELLS_IN_MEMORY} levels, which is the limit`);
    pointsHz.push(pointHz);
    rows.push(cells.slice(1).map(levelIn));
    lastCells = cells;
    source.markReading();
  });
  return [pointsHz, rows];
}

async function read(source: Source, dialect: Dialect, line: number): Promise<void> {
  const intervalS = source.option("intervalS");
  if (intervalS === undefined) {
    const factor = source.option("antennaFactor") === undefined ? ", and --antenna-factor in dB/m" : "";
    throw new Flaw(
      `these sweeps have no times: give the interval from one to the next with --interval, such as --interval 2s${factor}`,
      line,
    );
  }
  const startTime = (): undefined => undefined;
  const sweeps = new Sweeps(source, { format: TINYSA.name, line, isDbm: true, startTime, statedIntervalS: intervalS });
  const [pointsHz, rows] = await readRows(source, dialect, line);
  const bins = binsAround(pointsHz);
  // The newest sweep stands first. Columns that the program had not filled yet stand last.
  const hasLevel = (levelDb: number): boolean => !Number.isNaN(levelDb);
  const count = rows.reduce(
    (most: number, row: number[]): number => Math.max(most, row.findLastIndex(hasLevel) + 1),
    0,
  );
  source.atLine(line, (): void => {
    for (let column = count - 1; column >= 0; column--) {
      sweeps.addHop({
        lowHz: 0,
        binHz: 0,
        levelsDb: rows.map((row: number[]): number => row[column] ?? Number.NaN),
        bins,
      });
      sweeps.endSweep(sweeps.count * intervalS);
    }
    sweeps.end();
  });
}

/** The first row, if the lines from there on are rising frequencies with levels, and no header says otherwise. */
function firstRowIn(head: readonly string[], dialect: Dialect): number | undefined {
  const lines = head.map((line: string): string[] => (isFiller(line) ? [] : sweepCells(line, dialect)));
  const rows = lines.filter(isRow);
  const [one = [], two = []] = rows;
  if (!(looseNumber(two[0]) > looseNumber(one[0]))) return undefined;
  if (!rows.some((cells: string[]): boolean => looseNumber(cells[0]) >= LOWEST_HZ)) return undefined;
  // A damaged first row must not pass for a title.
  const first = lines.findIndex(
    (cells: string[]): boolean =>
      cells === one ||
      (cells.length === one.length && (looseNumber(cells[0]) >= LOWEST_HZ || cells.slice(1).some(isNegative))),
  );
  const isOther = (name: string): boolean =>
    isTimeName(name) || resemblesChannel(name) || /[kmg]hz|db(?!m\b)/i.test(name);
  return lines.slice(0, first).flat().some(isOther) ? undefined : first + 1;
}

/** What QtTinySA saves: a row for each frequency in Hz, and a column of dBm for each sweep. */
export const TINYSA: TraceFormat = {
  name: "tinySA sweeps",
  recognise(head: readonly string[], { columns, timeColumn }: ReadOptions) {
    if (columns?.length || timeColumn !== undefined) return undefined;
    for (const dialect of DIALECTS) {
      const line = firstRowIn(head, dialect);
      if (line !== undefined) return (source: Source): Promise<void> => read(source, dialect, line);
    }
    return undefined;
  },
};
