// What the rest of the firmware, and the host, may ask of the engine. Where a check is named, Cause.Instant may be too.
import { FIXED_ONE, multiplyUp } from "../base/fixed";
import { Cause, NEVER } from "../contract/engine";
import { setCheckThreshold, setDullScore } from "./assess";
import { findCheck, firstCheck, Method, stateOf } from "./check";
import { nowTicks, waitingTicks } from "./clock";
import { ticksLeft } from "./forecast";
import { instantRatio, Keeper, setInstantThresholds, takeHighestInstant } from "./instant";
import { recentTotal } from "./recent";
import { Energy, Ratio, SECOND_TICKS } from "./units";

export { alarmCause, alarmLevel, isOverRange } from "./alarm";
export { instantRatio, setInstantWindow } from "./instant";

export function hasCheck(id: i32): bool {
  return findCheck(id) !== null;
}

export function isGuidance(id: i32): bool {
  const check = findCheck(id);
  return check !== null && check.isGuidance;
}

export function presentRatio(id: i32): Ratio {
  if (id === Cause.Instant) return instantRatio();
  const check = stateOf(id);
  return check ? check.present : 0;
}

export function highestRatio(id: i32): Ratio {
  if (id === Cause.Instant) return takeHighestInstant(Keeper.Shift);
  const check = stateOf(id);
  return check ? check.highest : 0;
}

export function highestAtTicks(id: i32): u64 {
  const check = stateOf(id);
  return check ? check.highestAtTicks : 0;
}

/** 0 if the check has not reached 1. */
export function exceededAtTicks(id: i32): u64 {
  const check = stateOf(id);
  return check ? check.exceededAtTicks : 0;
}

/** The highest value since the last call. It has one caller: the log, or a replay's timeline. */
export function takeIntervalHighest(id: i32): Ratio {
  if (id === Cause.Instant) return takeHighestInstant(Keeper.Log);
  const check = stateOf(id);
  if (!check) return 0;
  const highest = check.intervalHighest;
  check.intervalHighest = check.present;
  setDullScore(check);
  return highest;
}

/** The highest instant reading since the screen last asked. */
export function takeShownInstant(): Ratio {
  return takeHighestInstant(Keeper.Screen);
}

/** The probes' present field against the strictest of all the levels. */
export function strongestRatio(): Ratio {
  let multiplier = FIXED_ONE;
  let peak: Ratio = 0;
  for (let check = firstCheck; check; check = check!.next) {
    if (check.method === Method.Highest) peak = max(peak, check.present);
    else multiplier = max(multiplier, check.multiplier);
  }
  return max(peak, multiplyUp(instantRatio(), multiplier));
}

/** NEVER, or a time that stays short of the truth for a second, which is how long it is shown. */
export function timeLeftMs(): i32 {
  const ticks = ticksLeft(NEVER, SECOND_TICKS);
  return ticks === NEVER ? NEVER : ticks - min(ticks, SECOND_TICKS);
}

/** A meter's whole-body energy since the start. It wraps, so only differences mean anything. */
export function totalEnergy(): Energy {
  return recentTotal;
}

export function elapsedTicks(): u64 {
  return nowTicks + waitingTicks;
}

export function setThresholds(cautionPercent: u32, warningPercent: u32, checkWarningPercent: u32): void {
  setInstantThresholds(cautionPercent, warningPercent);
  setCheckThreshold(checkWarningPercent);
}
