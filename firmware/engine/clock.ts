// The engine's time: a count of ticks.
import { BEAT_TICKS, SECOND_TICKS } from "./units";

@unmanaged
export class Clock {
  /** Since the start. */
  nowTicks: u64;
  /** The time by which buckets close. It wraps, and stands still during skipClock(). */
  phaseTicks: u32;
  /** On a meter: ticks after `nowTicks` that only the instant reading has seen so far. */
  waitingTicks: u32;
  ticksIntoBeat: u32;
  ticksIntoSecond: u32;
}

export const CLOCK = changetype<Clock>(memory.data(offsetof<Clock>(), 8));

export function resetClock(): void {
  CLOCK.nowTicks = 0;
  CLOCK.phaseTicks = 0;
  CLOCK.waitingTicks = 0;
  CLOCK.ticksIntoBeat = 0;
  CLOCK.ticksIntoSecond = 0;
}

export function moveClock(ticks: u32): void {
  assert(ticks >= CLOCK.waitingTicks);
  CLOCK.nowTicks += ticks;
  CLOCK.phaseTicks += ticks;
  CLOCK.waitingTicks = 0;
  CLOCK.ticksIntoSecond = wrapped(CLOCK.ticksIntoSecond + ticks, SECOND_TICKS);
  CLOCK.ticksIntoBeat = wrapped(CLOCK.ticksIntoBeat + ticks, BEAT_TICKS);
}

/** The M0+ has no instruction for a division, and most moves need none. */
function wrapped(ticks: u32, periodTicks: u32): u32 {
  return ticks < periodTicks ? ticks : ticks % periodTicks;
}

/** Lets time pass without moving the histories. */
export function skipClock(ticks: u32): void {
  CLOCK.nowTicks += ticks;
}
