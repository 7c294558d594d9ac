import { CHECK_NAMES } from "../../../lib/core/names.js";
import type { Peaks } from "./recording.js";

/** Makes `earlier` stand for both, with the height of the higher reading. */
export function absorb(earlier: Peaks, later: Peaks): void {
  earlier.toS = later.toS;
  if (later.highestInstant > earlier.highestInstant && later.heightM !== undefined) earlier.heightM = later.heightM;
  earlier.highestInstant = Math.max(earlier.highestInstant, later.highestInstant);
  if (later.carriedRatio) earlier.carriedRatio = Math.max(earlier.carriedRatio ?? 0, later.carriedRatio);
  for (const name of CHECK_NAMES) {
    const value = later.highest[name];
    if (value !== undefined) earlier.highest[name] = Math.max(earlier.highest[name] ?? 0, value);
  }
}
