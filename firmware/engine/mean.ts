// Means over sliding windows. A window is read from the start of the bucket in which it begins, so it never reads low.

import { addSaturating, divideUp, shiftRightUp } from "../base/fixed";
import { SIX_MINUTES_MS, THIRTY_MINUTES_MS } from "../contract/engine";
import { arenaBytes } from "./arena";
import { CheckState, Lane } from "./check";
import { Ring } from "./ring";
import { Signal } from "./signal";
import { BEAT_TICKS, Ratio, SECOND_TICKS } from "./units";

export const THIRTY_MINUTE_BUCKET_TICKS: u32 = 8 * SECOND_TICKS;

/** Forecasts and strides rely on no window having a longer bucket than this. */
export const MAX_BUCKET_TICKS: u32 = 20 * SECOND_TICKS;

/**
 * Extra fraction bits for a band that has a window of its own.
 * A check may sum many such bands, each rounded up, and the errors must add to under a millionth.
 */
export const FINE_BITS: u32 = 4;

/**
 * The length of a window's buckets. For 6 and 30 minutes it is whole seconds, and at most 0.5 % of the window.
 * For other windows it is whole beats, and at most 4.5 %.
 */
function bucketTicksFor(shortestTicks: u32, longestTicks: u32): u32 {
  if (shortestTicks === THIRTY_MINUTES_MS) return THIRTY_MINUTE_BUCKET_TICKS;
  if (shortestTicks === SIX_MINUTES_MS && longestTicks === SIX_MINUTES_MS) return SECOND_TICKS;
  return ((shortestTicks * 45) / 1000 / BEAT_TICKS - 1) * BEAT_TICKS;
}

function bucketsFor(shortestTicks: u32, longestTicks: u32): u32 {
  return (longestTicks - 1) / bucketTicksFor(shortestTicks, longestTicks) + 1;
}

/** What createMeanLane() takes from the arena. */
export function meanLaneBytes(shortestTicks: u32, longestTicks: u32): usize {
  return Ring.sizeBytes(bucketsFor(shortestTicks, longestTicks)) + arenaBytes(offsetof<Lane>());
}

export function createMeanLane(signal: Signal, shortestTicks: u32, longestTicks: u32): Lane {
  assert(shortestTicks <= longestTicks);
  const ring = signal.addHistory(bucketTicksFor(shortestTicks, longestTicks), bucketsFor(shortestTicks, longestTicks));
  assert(ring.bucketTicks <= MAX_BUCKET_TICKS);
  const lane = Lane.create(signal, ring);
  lane.shortestTicks = shortestTicks;
  lane.longestTicks = longestTicks;
  if (!isStandardWindow(lane)) signal.fineBits = FINE_BITS;
  return lane;
}

/** Exactly 6 or 30 minutes. Such a mean falls only at the end of a second, so it need not be assessed at every beat. */
export function isStandardWindow(lane: Lane): bool {
  const lengthTicks = lane.shortestTicks;
  return lengthTicks === lane.longestTicks && (lengthTicks === SIX_MINUTES_MS || lengthTicks === THIRTY_MINUTES_MS);
}

/** The highest mean of any of the lane's windows that ends in the beat before `aheadTicks` from now. */
function meanAhead(lane: Lane, aheadTicks: u32): Ratio {
  const ring = lane.ring;
  const level = lane.signal.recentLevel;
  if (aheadTicks > lane.longestTicks) return level;
  let energy = lane.signal.total - ring.openedAtTotal + level * aheadTicks;
  let best = divideUp(energy, max(lane.shortestTicks, aheadTicks - min(aheadTicks, BEAT_TICKS)));
  let lengthTicks = i32(ring.openTicks + aheadTicks - BEAT_TICKS);
  for (let age: u32 = 1; age <= ring.count && lengthTicks < i32(lane.longestTicks); age++) {
    energy = addSaturating(energy, ring.energyAtAge(age));
    const divisorTicks = u32(max(i32(lane.shortestTicks), lengthTicks));
    lengthTicks += ring.bucketTicks;
    // While the next bucket too lies within the shortest window, taking it in can only raise the mean.
    const isOutdone = lengthTicks <= i32(lane.shortestTicks) - 1 && age < ring.count;
    if (!isOutdone && energy > best * divisorTicks) best = max(best, divideUp(energy, divisorTicks));
  }
  return best;
}

/** What a check of several windows will read `aheadTicks` from now, if the last second's levels go on. */
export function sumAhead(check: CheckState, aheadTicks: u32): Ratio {
  let fineSum: u64 = 0;
  for (let lane = check.firstLane; lane; lane = lane!.next) {
    fineSum += meanAhead(lane, aheadTicks) << (FINE_BITS - lane.signal.fineBits);
  }
  return shiftRightUp(fineSum, FINE_BITS);
}

export function presentMean(check: CheckState): Ratio {
  let sum: Ratio = 0;
  let fineSum: u64 = 0;
  for (let lane = check.firstLane; lane; lane = lane!.next) {
    if (isStandardWindow(lane)) sum += divideUp(lane.ring.energy(lane.signal.total), lane.longestTicks);
    else fineSum += meanAhead(lane, 0);
  }
  return check.scaled(sum + shiftRightUp(fineSum, FINE_BITS));
}
