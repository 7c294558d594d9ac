import { SIX_MINUTES_MS, TICKS_PER_S } from "../../firmware/contract/engine.js";
import { DEFAULT_POPULATION, DEFAULT_STANDARD, parsePopulation, parseStandard } from "../../lib/core/choices.js";
import type { PopulationName, StandardId } from "../../lib/core/names.js";
import { InputError } from "../../lib/input-error.js";
import type { Band } from "../../lib/text/frequency.js";
import { parseBand } from "../../lib/text/frequency.js";
import type { Place } from "./zones.js";

/** Hertz, a band, or either as a person types it: `900MHz`, `88-108 MHz`. */
export type Frequency = number | Band | string;

export interface LimitsOptions {
  readonly standard?: StandardId | undefined;
  readonly population?: PopulationName | "pregnant" | undefined;
  /** One more length of interval to give the brief limits for. */
  readonly durationS?: number | undefined;
  /** Together, these two name the field zone. The size is the antenna's largest dimension. */
  readonly distanceM?: number | undefined;
  readonly antennaSizeM?: number | undefined;
}

export interface Request {
  readonly standard: StandardId;
  readonly population: PopulationName;
  readonly band: Band;
  readonly durationsS: readonly number[];
  readonly place: Place | null;
}

const LONGEST_BRIEF_S: number = SIX_MINUTES_MS / 1000;
const USUAL_DURATIONS_S: readonly number[] = [0.1, 1, 10, 60, LONGEST_BRIEF_S];

export function checkedBand(frequency: Frequency): Band {
  if (typeof frequency === "string") return parseBand(frequency);
  const { lowHz, highHz } = typeof frequency === "number" ? { lowHz: frequency, highHz: frequency } : { ...frequency };
  const band: Band = { lowHz: Math.round(lowHz), highHz: Math.round(highHz) };
  if (band.lowHz > 0 && band.lowHz <= band.highHz && Number.isSafeInteger(band.highHz)) return band;
  throw new InputError("a frequency must be a number of hertz above zero, and a band must run from low to high");
}

function checkedDurations(durationS: number | undefined): readonly number[] {
  if (durationS === undefined) return USUAL_DURATIONS_S;
  if (!(durationS >= 1 / TICKS_PER_S && durationS <= LONGEST_BRIEF_S)) {
    throw new InputError(`the duration must be at least 1 ms and at most ${LONGEST_BRIEF_S} s`);
  }
  const inWholeTicksS = Math.round(durationS * TICKS_PER_S) / TICKS_PER_S;
  return [...new Set([...USUAL_DURATIONS_S, inWholeTicksS])].sort((a: number, b: number): number => a - b);
}

function checkedPlace({ distanceM, antennaSizeM }: LimitsOptions, band: Band): Place | null {
  if (distanceM === undefined && antennaSizeM === undefined) return null;
  if (distanceM === undefined || antennaSizeM === undefined) {
    throw new InputError("the field zone needs both --distance and --antenna-size");
  }
  if (!(Number.isFinite(distanceM) && distanceM >= 0)) throw new InputError("the distance must be zero or more");
  if (!(Number.isFinite(antennaSizeM) && antennaSizeM > 0)) throw new InputError("the antenna size must be above zero");
  if (band.lowHz < band.highHz) throw new InputError("the field zone needs one frequency, not a band");
  return { distanceM, antennaSizeM };
}

export function checkedRequest(frequency: Frequency, options: LimitsOptions): Request {
  const band = checkedBand(frequency);
  return {
    standard: parseStandard(options.standard ?? DEFAULT_STANDARD),
    population: parsePopulation(options.population ?? DEFAULT_POPULATION),
    band,
    durationsS: checkedDurations(options.durationS),
    place: checkedPlace(options, band),
  };
}
