// Follows earlier sessions' records in order, and lays their intervals end to end, as if the meter had never been off.

import { Kind, SessionField, SetupField } from "../contract/log";
import { populationInForce, standardInForce } from "../settings/settings";
import { endOf, isInterval, isRepeated, kindOf, loadWord, timeOf } from "./record";

let isInSession: bool = false;
let session: u32 = 0;
let latestMs: u64 = 0;
let lastEndMs: u64 = 0;
let totalMs: u64 = 0;
let standard: i32 = 0;
let population: i32 = 0;

export function startWalk(): void {
  isInSession = false;
  totalMs = 0;
  // These count only if a sector's own Setup is damaged.
  standard = standardInForce();
  population = populationInForce();
}

/** Returns how long an interval lasted: 0 for any other record, and for an interval that a retry wrote twice. */
export function walk(record: usize): u64 {
  if (!isInterval(record)) {
    followEvent(record);
    return 0;
  }
  const endMs: u64 = endOf(record, latestMs);
  const lengthMs: u64 = isInSession ? endMs - lastEndMs : 0;
  resumeAt(endMs);
  totalMs += lengthMs;
  return lengthMs;
}

export function walkedMs(): u64 {
  return totalMs;
}

export function walkedStandard(): i32 {
  return standard;
}

export function walkedPopulation(): i32 {
  return population;
}

function followEvent(record: usize): void {
  const kind: i32 = kindOf(record);
  if (kind === Kind.Sector || kind === Kind.Part) return;
  const timeMs: u64 = timeOf(record);
  if (kind === Kind.Session) {
    const id: u32 = loadWord(record + SessionField.Id);
    if (!isInSession || id !== session) resumeAt(timeMs);
    session = id;
  } else if (kind === Kind.Setup) {
    standard = load<u8>(record, SetupField.Standard);
    population = load<u8>(record, SetupField.Population);
  }
  // Time that runs backwards is a new session whose opening is damaged.
  if (timeMs < latestMs && !isRepeated(record)) resumeAt(0);
  latestMs = max(latestMs, timeMs);
}

function resumeAt(timeMs: u64): void {
  isInSession = true;
  latestMs = timeMs;
  lastEndMs = timeMs;
}
