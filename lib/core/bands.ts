import type { Band } from "../text/frequency.js";

/** No standard has a level outside this. */
export const RADIO: Band = { lowHz: 100e3, highHz: 300e9 };

export function overlaps(a: Band, b: Band): boolean {
  return a.lowHz <= b.highHz && b.lowHz <= a.highHz;
}

export function spanOf(bands: readonly Band[]): Band {
  return {
    lowHz: Math.min(...bands.map((band: Band): number => band.lowHz)),
    highHz: Math.max(...bands.map((band: Band): number => band.highHz)),
  };
}

export function covers(outer: Band, inner: Band): boolean {
  return outer.lowHz <= inner.lowHz && inner.highHz <= outer.highHz;
}

/** Edges that are this close, in Hz, were rounded apart. */
const SLACK_HZ: number = 2;

/** The same frequencies in rising order, with bands that touch made one. */
export function joinBands(bands: readonly Band[]): Band[] {
  const joined: Band[] = [];
  for (const band of bands.toSorted((a: Band, b: Band): number => a.lowHz - b.lowHz)) {
    const last = joined.at(-1);
    if (last && band.lowHz <= last.highHz + SLACK_HZ) joined[joined.length - 1] = spanOf([last, band]);
    else joined.push(band);
  }
  return joined;
}
