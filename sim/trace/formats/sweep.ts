import type { DoubtKind } from "../../../lib/result/doubt.js";
import { looseNumber } from "../../../lib/text/number.js";
import { Flaw } from "../common/flaw.js";
import type { Source, TraceFormat } from "../common/source.js";
import { DIALECTS, isCutLevel, levelIn, sweepCells } from "../sweep/level.js";
import type { Hop } from "../sweep/spectrum.js";
import { Sweeps } from "../sweep/sweeps.js";
import { type Dialect, isFiller, trimCell } from "../table/cells.js";
import { TableNumbers } from "../table/numbers.js";
import { Calendar } from "../time/calendar.js";
import { parseDate } from "../time/stamp.js";

/** Each line is: date, time, lowest Hz, highest Hz, Hz a bin, samples, and then a level in dB for each bin. */
const [LOW_CELL, HIGH_CELL, BIN_CELL, FIRST_LEVEL_CELL] = [2, 3, 4, 6] as const;

const LOWEST_TOP_HZ: number = 1e4;
const HIGHEST_TOP_HZ: number = 1e12;

/** Cropping, and rtl_power's repeated last bin, put the count of levels off by this many. */
const SPARE_BINS: number = 3;

const stampIn = (cells: readonly string[]): string => `${trimCell(cells[0])} ${trimCell(cells[1])}`;

/** A first level has as many decimals as the bin's width. */
function endsInCutLevel(cells: readonly string[]): boolean {
  return isCutLevel(cells.at(-1) ?? "", cells[cells.length > FIRST_LEVEL_CELL + 1 ? FIRST_LEVEL_CELL : BIN_CELL] ?? "");
}

function isDated(cells: readonly string[]): boolean {
  return cells.length >= FIRST_LEVEL_CELL && parseDate(cells[0] ?? "") !== undefined;
}

function isHop(cells: readonly string[]): boolean {
  if (!isDated(cells) || cells.length === FIRST_LEVEL_CELL) return false;
  const [lowHz = 0, highHz = 0, binHz = 0] = cells.slice(LOW_CELL, BIN_CELL + 1).map(looseNumber);
  return highHz >= LOWEST_TOP_HZ && Math.abs((highHz - lowHz) / binHz + FIRST_LEVEL_CELL - cells.length) <= SPARE_BINS;
}

class SweepReader {
  readonly #sweeps: Sweeps;
  readonly #numbers: TableNumbers;
  readonly #calendar: Calendar;
  /** The tunings of the sweep under way. They come in any order, so a sweep ends when one comes again. */
  readonly #visited: Set<number> = new Set();
  #sweepTimeS: number = 0;

  constructor(
    private readonly source: Source,
    delimiter: string,
    line: number,
  ) {
    this.#numbers = new TableNumbers(source, delimiter, [BIN_CELL, FIRST_LEVEL_CELL]);
    this.#calendar = new Calendar(source, stampIn);
    const startTime = (): string | undefined => this.#calendar.startTime;
    this.#sweeps = new Sweeps(source, { format: SWEEP.name, line, isDbm: false, startTime });
  }

  readLine(written: readonly string[]): void {
    const isCut = this.source.mayBeCut && endsInCutLevel(written);
    const cells = isCut ? written.with(-1, "nan") : written;
    if (cells.length <= FIRST_LEVEL_CELL) {
      this.source.doubt("cut", "a line without levels was passed over");
      return;
    }
    const hop = this.#hopIn(cells, isCut);
    const timeS = this.#calendar.elapsedS(stampIn(cells));
    if (isCut) this.source.doubt("cut", "the line is cut short within a level, which was passed over");
    if (this.#visited.has(hop.lowHz)) this.#endSweep("unread");
    if (this.#visited.size === 0) this.#sweepTimeS = timeS;
    this.#visited.add(hop.lowHz);
    this.#sweeps.addHop(hop);
  }

  end(): void {
    // These programs run until they are interrupted, so the last sweep is usually short.
    if (this.#visited.size > 0) this.#endSweep("assumed");
    this.#sweeps.end();
  }

  #hopIn(cells: readonly string[], isCut: boolean): Hop {
    const hz = (at: number): number => this.#numbers.read(cells[at] ?? "", "Hz");
    const [lowHz, highHz, binHz] = [hz(LOW_CELL), hz(HIGH_CELL), hz(BIN_CELL)];
    const levelsDb = cells.slice(FIRST_LEVEL_CELL).map(levelIn);
    const spare = levelsDb.length - Math.round((highHz - lowHz) / binHz);
    if (
      !(lowHz >= 0 && highHz > lowHz && Math.max(highHz, binHz) <= HIGHEST_TOP_HZ && binHz >= 1 && spare <= SPARE_BINS)
    ) {
      throw new Flaw("the frequencies of this line do not fit its levels");
    }
    // rtl_power writes its last bin twice, and a line that is shorter than the others may end within a number.
    const isRepeat = spare > 0 && (isCut || Object.is(levelsDb.at(-1), levelsDb.at(-2)));
    const isShort = levelsDb.length < this.#sweeps.spectrum.binCountAt(lowHz);
    if (isRepeat) levelsDb.pop();
    else if (isShort && endsInCutLevel(cells)) levelsDb[levelsDb.length - 1] = Number.NaN;
    if (spare < -SPARE_BINS) this.source.doubt("cut", "the line has fewer levels than its frequencies need");
    return { lowHz, binHz, levelsDb };
  }

  #endSweep(doubtIfShort: DoubtKind): void {
    if (this.#visited.size < this.#sweeps.spectrum.tuningCount) {
      this.source.doubt(doubtIfShort, "a sweep is incomplete, so the rest kept its levels from the sweep before");
    }
    this.#sweeps.endSweep(this.#sweepTimeS);
    this.#visited.clear();
  }
}

async function readSweeps(source: Source, dialect: Dialect, firstLine: number): Promise<void> {
  const reader = new SweepReader(source, dialect.delimiter, firstLine);
  const split = (line: string): string[] => sweepCells(line, dialect);
  await source.eachLine((line: string): void => {
    if (source.line >= firstLine && !isFiller(line)) reader.readLine(split(line));
  }, split);
  reader.end();
}

/** The CSV of `rtl_power` and `hackrf_sweep`. */
export const SWEEP: TraceFormat = {
  name: "spectrum sweep",
  recognise(head: readonly string[]) {
    for (const line of head) {
      const dialect = /^[\s"]*\d/.test(line) && DIALECTS.find((it: Dialect): boolean => isHop(sweepCells(line, it)));
      if (!dialect) continue;
      // A damaged first line must not pass for a title.
      const firstLine = head.findIndex((it: string): boolean => isDated(sweepCells(it, dialect))) + 1;
      return (source: Source): Promise<void> => readSweeps(source, dialect, firstLine);
    }
    return undefined;
  },
};
