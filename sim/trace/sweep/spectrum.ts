import type { Channel } from "../../../lib/core/channel.js";
import type { Band } from "../../../lib/text/frequency.js";
import { formatBand, formatFrequency } from "../../../lib/text/frequency.js";
import { Flaw } from "../common/flaw.js";
import { MAX_SWEEP_BINS } from "../common/limits.js";
import { type Gathering, gather } from "./gather.js";

/** What the receiver saw at one tuning. */
export interface Hop {
  readonly lowHz: number;
  /** The same for every hop of a tuning. */
  readonly binHz: number;
  /** Not finite where the receiver gave no level. */
  readonly levelsDb: readonly number[];
  /** Each level's bin, if they do not follow evenly from `lowHz`. */
  readonly bins?: readonly Band[];
}

interface Tuning {
  readonly binHz: number;
  /** For each of its bins, the place among all that are read; -1 if it is outside the range. */
  readonly places: number[];
}

/** The latest field in every bin. A bin that a sweep misses keeps its level, and is NaN until it has had one. */
export class Spectrum {
  /** The bins that lie outside the range. */
  readonly skipped: Band[] = [];
  /** Tunings that are closer than this only seem apart, as their edges are rounded. */
  narrowestBinHz: number = Number.POSITIVE_INFINITY;
  /** In (V/m)². */
  readonly squaredFields: number[] = [];
  readonly #tunings: Map<number, Tuning> = new Map();
  readonly #bins: Band[] = [];
  readonly #offsetsDb: number[] = [];
  #gathering: Gathering | undefined;

  constructor(
    /** Bins outside it are left out. */
    readonly range: Band,
    /** Gives what turns a bin's level into dBV/m. */
    private readonly toDbVPerM: (bin: Band) => number,
  ) {}

  get tuningCount(): number {
    return this.#tunings.size;
  }

  binCountAt(lowHz: number): number {
    return this.#tunings.get(lowHz)?.places.length ?? 0;
  }

  /** Says whether every bin of the tuning had a level. */
  update(hop: Hop): boolean {
    const { levelsDb } = hop;
    // Beside real levels, -Infinity is a bin with no power. Alone, it is a receiver that gave nothing.
    const isAlive = levelsDb.some(Number.isFinite);
    let isWhole = true;
    this.#placesOf(hop).forEach((bin: number, at: number): void => {
      if (bin < 0) return;
      const levelDb = levelsDb[at] ?? Number.NaN;
      if (isAlive && levelDb < Number.POSITIVE_INFINITY)
        this.squaredFields[bin] = 10 ** ((levelDb + (this.#offsetsDb[bin] ?? 0)) / 10);
      else isWhole = false;
    });
    return isWhole;
  }

  /** Fixes the bins. */
  channels(unit: string): Channel[] {
    if (this.#bins.length === 0) throw new Flaw(`the whole sweep lies outside ${formatBand(this.range)}`);
    this.#gathering ??= gather(this.#bins);
    return this.#gathering.bands.map((band: Band): Channel => {
      const label = formatBand(band);
      return { ...band, quantity: "E", label, sources: [{ name: label, unit }] };
    });
  }

  /** Each channel's field in V/m, from `squaredFields` as they were at some time. Bins add in power. */
  writeFields(squaredFields: readonly number[], values: Float64Array): void {
    values.fill(Number.NaN);
    this.#gathering?.bandOfBin.forEach((band: number, bin: number): void => {
      const squared = squaredFields[bin] ?? Number.NaN;
      if (!Number.isNaN(squared)) values[band] = (values[band] || 0) + squared;
    });
    values.set(values.map(Math.sqrt));
    if (values.includes(Number.POSITIVE_INFINITY)) throw new Flaw("a level in the sweep that ends here is too large");
  }

  /** The bins that have had a level, or those that have not. */
  binsWith(hasLevel: boolean): Band[] {
    return this.#bins.filter((_: Band, bin: number): boolean => Number.isNaN(this.squaredFields[bin]) !== hasLevel);
  }

  #placesOf(hop: Hop): readonly number[] {
    const { lowHz, binHz, levelsDb } = hop;
    const tuning = this.#tunings.get(lowHz) ?? { binHz, places: [] };
    const added = levelsDb.length - tuning.places.length;
    if (tuning.binHz !== binHz || (added > 0 && this.#gathering)) {
      throw new Flaw(`the bins from ${formatFrequency(lowHz)} are not those of the first sweeps: split the file here`);
    }
    if (added <= 0) return tuning.places;
    if (this.#bins.length + this.skipped.length + added > MAX_SWEEP_BINS) {
      throw new Flaw(`a sweep has more than ${MAX_SWEEP_BINS} bins, which is the limit`);
    }
    const edgeHz = (at: number): number => Math.round(lowHz + at * binHz);
    for (let at = tuning.places.length; at < levelsDb.length; at++) {
      tuning.places.push(this.#addBin(hop.bins?.[at] ?? { lowHz: edgeHz(at), highHz: edgeHz(at + 1) }));
    }
    this.#tunings.set(lowHz, tuning);
    return tuning.places;
  }

  #addBin(whole: Band): number {
    if (whole.highHz <= this.range.lowHz || whole.lowHz >= this.range.highHz) {
      this.skipped.push(whole);
      return -1;
    }
    const bin = { lowHz: Math.max(whole.lowHz, this.range.lowHz), highHz: whole.highHz };
    this.narrowestBinHz = Math.min(this.narrowestBinHz, whole.highHz - whole.lowHz);
    this.#offsetsDb.push(this.toDbVPerM(bin));
    this.squaredFields.push(Number.NaN);
    return this.#bins.push(bin) - 1;
  }
}
