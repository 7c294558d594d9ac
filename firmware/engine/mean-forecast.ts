// When a mean will reach its limit, if the last second's level goes on.
import { divideUp, FIXED_ONE } from "../base/fixed";
import { CheckState, Lane } from "./check";
import { FINE_BITS, isStandardWindow, sumAhead } from "./mean";
import { BEAT_TICKS, RATIO_ONE, Ratio } from "./units";

const FINE_ONE: u64 = RATIO_ONE << FINE_BITS;

/** One window: drop its buckets oldest first, until the level refills it before the next drop. */
function windowTicksLeft(lane: Lane, limit: Ratio, leftTicks: u32): u32 {
  const ring = lane.ring;
  const level = lane.signal.recentLevel;
  const limitEnergy = limit * lane.longestTicks;
  const energyPerBucket = level * ring.bucketTicks;
  const mostToCome = level * min(leftTicks, lane.longestTicks + ring.bucketTicks);
  let energy = ring.energy(lane.signal.total);
  let toCome = level * ring.ticksToClose;
  for (let age: u32 = ring.count; energy + mostToCome >= limitEnergy; age--) {
    if (energy + toCome >= limitEnergy) return min(leftTicks, u32((limitEnergy - min(energy, limitEnergy)) / level));
    if (age === 0) break;
    energy -= ring.energyAtAge(age);
    toCome += energyPerBucket;
  }
  return leftTicks;
}

/**
 * A range of windows. From each bucket on, the mean rises until the interval is as long as the shortest window, and
 * after that only if the level is above the limit.
 */
function rangeTicksLeft(lane: Lane, leftTicks: u32): u32 {
  const ring = lane.ring;
  const level = lane.signal.recentLevel;
  const shortestLimit = FINE_ONE * lane.shortestTicks;
  let energy = lane.signal.total - ring.openedAtTotal;
  let ageTicks: u32 = 0;
  for (let age: u32 = 1; ageTicks < lane.longestTicks; age++) {
    if (ageTicks < lane.shortestTicks && energy + level * (lane.shortestTicks - ageTicks) >= shortestLimit) {
      leftTicks = min(leftTicks, u32((shortestLimit - min(energy, shortestLimit)) / level));
    } else if (level > FINE_ONE && energy + level * (lane.longestTicks - ageTicks) >= FINE_ONE * lane.longestTicks) {
      leftTicks = min(leftTicks, u32((FINE_ONE * ageTicks - min(energy, FINE_ONE * ageTicks)) / (level - FINE_ONE)));
    }
    if (age > ring.count) break;
    energy += ring.energyAtAge(age);
    ageTicks = ring.openTicks + (age - 1) * ring.bucketTicks;
  }
  return leftTicks;
}

/** Several windows: step ahead by as much as the sum could not gain even if no old exposure left. */
function sumTicksLeft(check: CheckState, leftTicks: u32): u32 {
  let risePerBeat: Ratio = 0;
  let longestTicks: u32 = 0;
  for (let lane = check.firstLane; lane; lane = lane!.next) {
    risePerBeat += divideUp(lane.signal.recentLevel * BEAT_TICKS, u64(lane.shortestTicks) << lane.signal.fineBits);
    longestTicks = max(longestTicks, lane.longestTicks);
  }
  const lastTicks = min(leftTicks, longestTicks + BEAT_TICKS);
  let belowTicks: u64 = 0;
  while (belowTicks < lastTicks) {
    const sum = sumAhead(check, u32(belowTicks) + BEAT_TICKS);
    if (sum >= RATIO_ONE) return u32(belowTicks);
    belowTicks += (1 + (RATIO_ONE - 1 - sum) / risePerBeat) * BEAT_TICKS;
  }
  return leftTicks;
}

/** The ticks until the check, now below 1 and still being fed, reaches it; or `leftTicks` if that is sooner. */
export function meanTicksLeft(check: CheckState, leftTicks: u32): u32 {
  const lane = changetype<Lane>(check.firstLane);
  if (lane.next) return sumTicksLeft(check, leftTicks);
  if (!isStandardWindow(lane)) return rangeTicksLeft(lane, leftTicks);
  return windowTicksLeft(lane, (RATIO_ONE * FIXED_ONE) / check.multiplier, leftTicks);
}
