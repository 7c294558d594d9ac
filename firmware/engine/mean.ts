// Means over sliding windows. A window is read from the start of the bucket in which it begins, so it never reads low.
import { addSaturating, divideUp, shiftRightUp } from "../base/fixed";
import { SIX_MINUTES_MS, THIRTY_MINUTES_MS } from "../contract/engine";
import { CheckState, Lane } from "./check";
import { Signal } from "./signal";
import { BEAT_TICKS, Ratio, SECOND_TICKS } from "./units";

export const LONGEST_BUCKET_TICKS: u32 = 8 * SECOND_TICKS;

/** Every band may have a window of its own, and each rounds up. These more bits keep the sum of that under a millionth. */
export const FINE_BITS: u32 = 4;

/** Whole seconds, and within 0.5 % of the window, for the standard windows; whole beats within 4.5 % for the others. */
export function bucketTicksFor(shortestTicks: u32, longestTicks: u32): u32 {
  if (shortestTicks === THIRTY_MINUTES_MS) return LONGEST_BUCKET_TICKS;
  if (shortestTicks === SIX_MINUTES_MS && longestTicks === SIX_MINUTES_MS) return SECOND_TICKS;
  return ((shortestTicks * 45) / 1000 / BEAT_TICKS - 1) * BEAT_TICKS;
}

export function createMeanLane(signal: Signal, shortestTicks: u32, longestTicks: u32): Lane {
  const lane = Lane.create(signal, signal.addHistory(bucketTicksFor(shortestTicks, longestTicks), longestTicks));
  lane.shortestTicks = shortestTicks;
  lane.longestTicks = longestTicks;
  if (!isStandardWindow(lane)) signal.fineBits = FINE_BITS;
  return lane;
}

/** Such a lane only grows between ends of seconds, so it need not be assessed at every beat. */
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
    const isOutdone = lengthTicks <= i32(lane.shortestTicks) - 1 && age < ring.count;
    if (!isOutdone && energy > best * divisorTicks) best = max(best, divideUp(energy, divisorTicks));
  }
  return best;
}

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
