// The wall clock. It only labels the log: nothing that is measured depends on it, and a restart keeps only its day.
import { clockDetail, Kind } from "../contract/generated/log";
import { elapsedTicks } from "../engine/readings";
import { KEPT } from "../flash/image";
import { saveStore } from "../flash/store";
import { logEvent } from "./recorder";

const DAY_MS: u64 = 86_400_000;

@unmanaged
class Clock {
  /** When the meter started. */
  startUtcMs: u64;
  isSet: bool;
}
const CLOCK: Clock = changetype<Clock>(memory.data(offsetof<Clock>(), 8));

/** Each setting of the clock is logged with the meter's own time, so that a reader can work out the drift. */
export function setClock(utcMs: u64): void {
  logEvent(Kind.Clock, clockDetail(utcMs));
  CLOCK.startUtcMs = utcMs - elapsedTicks();
  CLOCK.isSet = true;
  const day = <u32>(utcMs / DAY_MS);
  if (day === KEPT.knownDay) return;
  KEPT.knownDay = day;
  saveStore();
}

/** Whether this day, counted from 1970, is over. An unset clock goes by the day to which it was last set. */
export function isPastDay(day: u32): bool {
  return CLOCK.isSet ? clockUtcMs() >= <u64>(day + 1) * DAY_MS : KEPT.knownDay > day;
}

export function isClockSet(): bool {
  return CLOCK.isSet;
}

/** Milliseconds since 1970, or 0 while the clock is not set. */
export function clockUtcMs(): u64 {
  return CLOCK.isSet ? CLOCK.startUtcMs + elapsedTicks() : 0;
}
