// The last half hour of the instant reading, as the height of a bar for each column of the graph. A column keeps the
// highest reading of its time, rounded up, so no peak is thinned away.
import { msSince, nowMs } from "../status/status";
import { Permille } from "./numbers";

export const HISTORY_COLUMNS: i32 = 100;
const COLUMN_MS: u32 = 18_000;

/** The scale is logarithmic. A height of 1 is up to 1 %, and FULL_HEIGHT is anything over 1000 %. */
export const STEPS_PER_DECADE: i32 = 14;
export const DECADES: i32 = 3;
export const FULL_HEIGHT: i32 = DECADES * STEPS_PER_DECADE + 2;
/** 100 × 10^(n / 14), rounded down. */
const STEP_TOPS: usize = memory.data<u16>([100, 117, 138, 163, 193, 227, 268, 316, 372, 439, 517, 610, 719, 848]);

const HEIGHTS: usize = memory.data(HISTORY_COLUMNS, 1);

let newest: i32 = 0;
let newestFromMs: u32 = 0;
let newestPeak: Permille = 0;

export function startHistory(): void {
  newestFromMs = nowMs();
}

/** Takes the highest reading since the last call. */
export function recordHistory(highest: Permille): void {
  if (highest > newestPeak) {
    newestPeak = highest;
    store<u8>(HEIGHTS + newest, heightOf(highest));
  }
  if (msSince(newestFromMs) < COLUMN_MS) return;
  newestFromMs += COLUMN_MS;
  newest = newest === HISTORY_COLUMNS - 1 ? 0 : newest + 1;
  newestPeak = highest;
  store<u8>(HEIGHTS + newest, heightOf(highest));
}

/** Column 0 is the oldest. A height of 0 is a time before the meter started. */
export function historyHeight(column: i32): i32 {
  const slot = newest + 1 + column;
  return load<u8>(HEIGHTS + (slot < HISTORY_COLUMNS ? slot : slot - HISTORY_COLUMNS));
}

export function heightOf(amount: Permille): i32 {
  let decade: u32 = 1;
  let step = 0;
  for (let height = 1; height < FULL_HEIGHT; height++) {
    if (amount <= (<u32>load<u16>(STEP_TOPS + 2 * step) * decade) / 10) return height;
    if (++step === STEPS_PER_DECADE) {
      step = 0;
      decade *= 10;
    }
  }
  return FULL_HEIGHT;
}
