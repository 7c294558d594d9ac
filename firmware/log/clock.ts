// The wall clock. It only labels the log: nothing that is measured depends on it, and a restart keeps only its day.

import { Kind } from "../contract/log";
import { Stored } from "../contract/store";
import { elapsedTicks } from "../engine/readings";
import { STORE, saveStore } from "../flash/store";
import { logEvent } from "./recorder";

const DAY_MS: u64 = 86_400_000;

let isSet: bool = false;
let startUtcMs: u64 = 0;

/** The log keeps each setting with the meter's own time, so that the drift since the one before is on record. */
export function setClock(utcMs: u64): void {
  logEvent(Kind.Clock, utcMs);
  startUtcMs = utcMs - elapsedTicks();
  isSet = true;
  const day = <u32>(utcMs / DAY_MS);
  if (day === load<u32>(STORE, Stored.KnownDay)) return;
  store<u32>(STORE, day, Stored.KnownDay);
  saveStore();
}

/** With the clock unset, today is no earlier than the day to which it was last set. */
export function isPastDay(day: u32): bool {
  return isSet ? clockUtcMs() >= <u64>(day + 1) * DAY_MS : load<u32>(STORE, Stored.KnownDay) > day;
}

export function isClockSet(): bool {
  return isSet;
}

/** Milliseconds since 1970. */
export function clockUtcMs(): u64 {
  return startUtcMs + elapsedTicks();
}
