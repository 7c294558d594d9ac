import { MAX_CHANNELS } from "../../../firmware/contract/engine.js";
import type { Band } from "../../../lib/text/frequency.js";

/** Where a level steps or a rule starts in some standard, and how steeply levels in power vary with frequency below. */
const ZONES: readonly { readonly topHz: number; readonly steepness: number }[] = [
  { topHz: 10e6, steepness: 2 },
  { topHz: 30e6, steepness: 2 },
  { topHz: 400e6, steepness: 0.5 },
  { topHz: 2e9, steepness: 1 },
  { topHz: 6e9, steepness: 0.5 },
  { topHz: Number.POSITIVE_INFINITY, steepness: 0.5 },
];

/** How much a level may vary across one band, in nepers: the first try, and the factor from one try to the next. */
const FINEST_STEP: number = 1 / 1024;
const STEP_GROWTH: number = 1.25;

export interface Gathering {
  readonly bands: readonly Band[];
  /** For each bin, its band's index. */
  readonly bandOfBin: readonly number[];
}

interface Place {
  /** Even within a zone, odd for a bin across an edge, which so drags no other bin over it. */
  readonly zone: number;
  /** Moves by as much as a level does. */
  readonly position: number;
}

function placeOf({ lowHz, highHz }: Band): Place {
  const lowZone = ZONES.findIndex(({ topHz }) => lowHz < topHz);
  const highZone = ZONES.findIndex(({ topHz }) => highHz <= topHz);
  return { zone: lowZone + highZone, position: Math.log((lowHz + highHz) / 2) * (ZONES[lowZone]?.steepness ?? 1) };
}

/** Numbers the bins by their key, unless there are more keys than channels. */
function numberByKey<Bin>(bins: readonly Bin[], keyOf: (bin: Bin) => number): number[] | undefined {
  const numbers = new Map<number, number>();
  const numbered: number[] = [];
  for (const bin of bins) {
    const key = keyOf(bin);
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    if (numbers.size > MAX_CHANNELS) return undefined;
    numbered.push(numbers.get(key) ?? 0);
  }
  return numbered;
}

/** Gathers bins into as many bands as the engine takes. Each is judged at its lowest level, so the narrower the truer. */
export function gather(bins: readonly Band[]): Gathering {
  const places = bins.map(placeOf);
  let bandOfBin = numberByKey(bins, ({ lowHz, highHz }: Band): number => lowHz + highHz);
  for (let step = FINEST_STEP; bandOfBin === undefined; step *= STEP_GROWTH) {
    bandOfBin = numberByKey(
      places,
      ({ zone, position }: Place): number => Math.floor(position / step) * 2 * ZONES.length + zone,
    );
  }
  const bands: Band[] = [];
  bandOfBin.forEach((index: number, at: number): void => {
    const bin = bins[at] as Band;
    const band = bands[index] ?? bin;
    bands[index] = { lowHz: Math.min(band.lowHz, bin.lowHz), highHz: Math.max(band.highHz, bin.highHz) };
  });
  return { bands, bandOfBin };
}
