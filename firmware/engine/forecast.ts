// The time left: how long until the first check reaches 1 if the last second's level goes on.
import { divideUp, shiftRightUp } from "../base/fixed";
import { NEVER, SIX_MINUTES_MS } from "../contract/engine";
import { CheckState, firstCheck, Lane, Method } from "./check";
import { weigh } from "./ladder";
import { ladderTicksLeft } from "./ladder-forecast";
import { meanTicksLeft } from "./mean-forecast";
import { RATIO_ONE, Ratio, SECOND_TICKS } from "./units";
import { gridStep } from "./weights";

export enum Assume {
  PresentLevel = 0,
  RecentLevel = 1,
  /** The highest that the last second's mean can be while the present level holds. */
  RecentCeiling = 2,
}

/** Past its window a lane can gain only what one bucket adds. */
const BUCKET_MARGIN_TICKS: u32 = 20 * SECOND_TICKS;

function assumedLevel(lane: Lane, assume: Assume): Ratio {
  if (assume === Assume.PresentLevel) return lane.signal.level;
  return assume === Assume.RecentLevel ? lane.signal.recentLevel : lane.signal.recentCeiling();
}

/** The most that a check can gain in this time, were no old exposure to leave. It rules out most searches. */
export function mostGain(check: CheckState, ticks: u32, assume: Assume): Ratio {
  let gain: Ratio = 0;
  for (let lane = check.firstLane; lane; lane = lane!.next) {
    const level = shiftRightUp(assumedLevel(lane, assume), lane.signal.fineBits);
    if (check.method === Method.Mean) {
      gain += divideUp(level * min(ticks, lane.shortestTicks + BUCKET_MARGIN_TICKS), lane.shortestTicks);
    } else {
      const lengthTicks = min(ticks, u32(SIX_MINUTES_MS));
      gain += divideUp(weigh(lane, level * lengthTicks, gridStep(lengthTicks)), SIX_MINUTES_MS);
    }
  }
  return check.scaled(gain);
}

/** Never longer than the truth, and short by up to `slackTicks` more. A time of `horizonTicks` or more is NEVER. */
export function ticksLeft(horizonTicks: u32, slackTicks: u32): u32 {
  let leftTicks = horizonTicks;
  // Means first: they are cheap, and their answer narrows the ladders' search.
  for (let method = Method.Mean; method <= Method.Highest; method++) {
    for (let check = firstCheck; check; check = check!.next) {
      if (check.method !== method || check.isGuidance) continue;
      if (check.present >= RATIO_ONE || (leftTicks < slackTicks && leftTicks < horizonTicks)) return 0;
      if (check.present + mostGain(check, leftTicks, Assume.RecentLevel) < RATIO_ONE) continue;
      leftTicks =
        method === Method.Mean ? meanTicksLeft(check, leftTicks) : ladderTicksLeft(check, leftTicks, slackTicks);
    }
  }
  return leftTicks < horizonTicks ? leftTicks : NEVER;
}
