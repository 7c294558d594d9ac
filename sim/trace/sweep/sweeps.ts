// From a receiver's sweeps, in any program's layout, to the rows of a trace.

import { joinBands, overlaps, RADIO } from "../../../lib/core/bands.js";
import type { Band } from "../../../lib/text/frequency.js";
import { formatBand } from "../../../lib/text/frequency.js";
import { Flaw } from "../common/flaw.js";
import type { Source } from "../common/source.js";
import { pacingOf } from "../time/pacing.js";
import { emptyReading, type Pacing, type Reading, Spans } from "../time/spans.js";
import { antennaFactorDb } from "./antenna-factor.js";
import { type Hop, Spectrum } from "./spectrum.js";

/** Across 50 Ω, 0 dBm is 107 dBµV, which is -13 dBV. */
const DBV_AT_0_DBM: number = -13;

/** The first sweep is often short, so the bins are those of this many. */
const SWEEPS_FOR_LAYOUT: number = 4;

export interface SweepLayout {
  readonly format: string;
  readonly line: number;
  /** The program states its levels in dBm. */
  readonly isDbm: boolean;
  readonly startTime: () => string | undefined;
  readonly statedIntervalS?: number;
}

interface Sweep {
  readonly timeS: number;
  readonly line: number;
  readonly squaredFields: readonly number[];
  readonly overRange: boolean;
}

/** An analyser's points as bins, each reaching half way to its neighbours. */
export function binsAround(pointsHz: readonly number[]): Band[] {
  return pointsHz.map((pointHz: number, at: number): Band => {
    const [belowHz, aboveHz] = [pointHz - (pointsHz[at - 1] ?? Number.NaN), (pointsHz[at + 1] ?? Number.NaN) - pointHz];
    if (belowHz <= 0 || !(pointHz >= 0 && pointHz <= RADIO.highHz))
      throw new Flaw("the frequencies must rise, and be radio frequencies");
    const lowHz = Math.max(Math.round(pointHz - (belowHz || aboveHz || 0) / 2), 0);
    return { lowHz, highHz: Math.round(pointHz + (aboveHz || belowHz || 0) / 2) };
  });
}

function newSpectrum(source: Source, isDbm: boolean): Spectrum {
  const factor = source.option("antennaFactor");
  if (factor === undefined) {
    throw new Flaw(
      "a spectrum sweep holds a receiver's levels, which are not field strengths. " +
        "Give --antenna-factor in dB/m, or a file of them, and --level-offset-db unless the levels are dBm",
    );
  }
  const offsetDb = source.option("levelOffsetDb");
  if (offsetDb === undefined && !isDbm) {
    source.note(
      "The levels were taken as dBm, which only a calibrated receiver gives; --level-offset-db corrects them.",
      "assumed",
    );
  }
  source.note("A sweep visits each frequency briefly, and can miss pulses.");
  return new Spectrum(
    source.option("band") ?? RADIO,
    (bin: Band): number => (offsetDb ?? 0) + DBV_AT_0_DBM + antennaFactorDb(factor, bin),
  );
}

export class Sweeps {
  readonly spectrum: Spectrum;
  count: number = 0;
  readonly #waiting: Sweep[] = [];
  #output: [Pacing, Reading] | undefined;
  /** Of the sweep under way: whether any level is not -Infinity, and whether any is an overflow. */
  #hasAnswered: boolean = false;
  #isOverRange: boolean = false;

  constructor(
    private readonly source: Source,
    private readonly layout: SweepLayout,
  ) {
    this.spectrum = newSpectrum(source, layout.isDbm);
  }

  addHop(hop: Hop): void {
    this.source.markReading();
    this.#hasAnswered ||= hop.levelsDb.some((levelDb: number): boolean => levelDb !== Number.NEGATIVE_INFINITY);
    this.#isOverRange ||= hop.levelsDb.includes(Number.POSITIVE_INFINITY);
    if (this.spectrum.update(hop)) return;
    this.source.doubt("unread", "bins without a level kept their level from the sweep before, if they had one");
  }

  /** A sweep of nothing but -Infinity is a gap. */
  endSweep(timeS: number): void {
    const squaredFields = this.#hasAnswered ? [...this.spectrum.squaredFields] : [];
    this.#waiting.push({ timeS, line: this.source.line, squaredFields, overRange: this.#isOverRange });
    this.#hasAnswered = false;
    this.#isOverRange = false;
    if (++this.count >= SWEEPS_FOR_LAYOUT) this.#handOn();
  }

  end(): void {
    if (this.spectrum.tuningCount === 0) throw new Flaw("the file has no readings", this.layout.line);
    this.#handOn().end();
    const { range, skipped } = this.spectrum;
    const isRadio = skipped.some((bin: Band): boolean => bin.highHz > RADIO.lowHz && overlaps(bin, RADIO));
    if (skipped.length > 0)
      this.source.note(`Bins outside ${formatBand(range)} were left out.`, isRadio ? "unread" : undefined);
    this.#tellMissedBands();
  }

  /** The bins that never had a level, and what lies between the tunings. */
  #tellMissedBands(): void {
    const measured = joinBands(this.spectrum.binsWith(true));
    const between = measured
      .slice(1)
      .map(({ lowHz }: Band, at: number): Band => ({ lowHz: measured[at]?.highHz ?? 0, highHz: lowHz }))
      .filter(({ lowHz, highHz }: Band): boolean => highHz - lowHz >= this.spectrum.narrowestBinHz);
    const dead = joinBands(this.spectrum.binsWith(false));
    for (const band of joinBands([...dead, ...between])) this.source.sink.missBand?.(band);
    if (dead.length === 0 && between.length > 0)
      this.source.note("The sweep skips some frequencies within its range.", "partial");
    const [first] = dead;
    const more = dead.length > 1 ? ` and ${dead.length - 1} more bands` : "";
    if (first)
      this.source.note(
        `The receiver never gave a level in ${formatBand(first)}${more}, so that is not measured.`,
        "unread",
      );
  }

  #handOn(): Pacing {
    if (!this.#output) {
      const { format, line, isDbm, startTime, statedIntervalS } = this.layout;
      const channels = this.spectrum.channels(isDbm ? "dBm" : "dB");
      const spans = new Spans(this.source, { format, channels, line }, startTime);
      this.#output = [pacingOf(spans, "instrument", statedIntervalS), emptyReading(channels.length)];
    }
    const [rows, reading] = this.#output;
    for (const { timeS, line, squaredFields, overRange } of this.#waiting.splice(0)) {
      this.source.atLine(line, (): void => {
        this.spectrum.writeFields(squaredFields, reading.values);
        rows.add(timeS, { ...reading, overRange }, 1);
      });
    }
    return rows;
  }
}
