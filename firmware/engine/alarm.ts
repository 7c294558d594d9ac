// The alarm level. Each cause has a latch for each level that it can raise: set at once at its threshold, and released
// when the cause has stayed below 80 % of that for 2 s. The level is the highest that any latch holds.
import { SATURATED } from "../base/fixed";
import { AlarmLevel, Cause } from "../contract/engine";
import { phaseTicks, waitingTicks } from "./clock";
import { Ratio, SECOND_TICKS } from "./units";

/** In order of precedence. CheckDanger and CheckWarning each start a run that is indexed by Check. */
export enum Latch {
  OverRange = 0,
  CheckDanger = 1,
  TimeLeft = 12,
  InstantWarning = 13,
  CheckWarning = 14,
  InstantCaution = 25,
}

const LATCH_COUNT: i32 = Latch.InstantCaution + 1;
const RELEASE_TICKS: u32 = 2 * SECOND_TICKS;
const RELEASE_PHASES: usize = memory.data(LATCH_COUNT * sizeof<u32>(), 4);

let latched: u32 = 0;
let releasing: u32 = 0;
let isOverRangeNow: bool = false;

export function resetAlarm(): void {
  latched = 0;
  releasing = 0;
  isOverRangeNow = false;
}

export function releaseLevel(threshold: Ratio): Ratio {
  return (threshold * 4) / 5;
}

/** The lowest of the threshold and its release level that lies above `value`, or SATURATED. */
export function nextEdge(value: Ratio, threshold: Ratio, release: Ratio): Ratio {
  if (value < release) return release;
  return value < threshold ? threshold : SATURATED;
}

export function isLatched(latch: i32): bool {
  return (latched & (1 << latch)) !== 0;
}

/** Latched, and not counting down to its release. */
function isHeld(latch: i32): bool {
  return (latched & ~releasing & (1 << latch)) !== 0;
}

export function updateLatch(latch: i32, isRaised: bool, holds: bool): void {
  const bit: u32 = 1 << latch;
  if (isRaised) latched |= bit;
  if (isRaised || holds) {
    releasing &= ~bit;
  } else if (isHeld(latch)) {
    releasing |= bit;
    store<u32>(RELEASE_PHASES + usize(latch << 2), phaseTicks + waitingTicks + RELEASE_TICKS);
  }
}

export function isOverRange(): bool {
  return isOverRangeNow;
}

export function setOverRange(isOver: bool): void {
  if (isOver === isOverRangeNow) return;
  isOverRangeNow = isOver;
  updateLatch(Latch.OverRange, isOver, isOver);
}

/** Releases the latches that are due, and gives the ticks until the next one is. */
export function releaseLatches(): u32 {
  let soonestTicks = u32.MAX_VALUE;
  for (let rest = releasing; rest !== 0; rest &= rest - 1) {
    const latch = ctz(rest);
    const dueTicks = i32(load<u32>(RELEASE_PHASES + usize(latch << 2)) - phaseTicks);
    if (dueTicks > 0) {
      soonestTicks = min(soonestTicks, u32(dueTicks));
    } else {
      latched &= ~(1 << latch);
      releasing &= ~(1 << latch);
    }
  }
  return soonestTicks;
}

export function isAlarmSettled(): bool {
  return releasing === 0;
}

export function alarmLevel(): AlarmLevel {
  if (latched === 0) return AlarmLevel.Clear;
  if (latched & ((1 << Latch.InstantWarning) - 1)) return AlarmLevel.Danger;
  return latched & ((1 << Latch.InstantCaution) - 1) ? AlarmLevel.Warning : AlarmLevel.Caution;
}

/** A Cause or a Check. */
export function alarmCause(): i32 {
  if (latched === 0) return Cause.None;
  const latch = i32(ctz(latched));
  if (latch === Latch.OverRange) return Cause.OverRange;
  if (latch === Latch.TimeLeft) return Cause.TimeLeft;
  if (latch === Latch.InstantWarning || latch === Latch.InstantCaution) return Cause.Instant;
  return latch - (latch < Latch.TimeLeft ? Latch.CheckDanger : Latch.CheckWarning);
}
