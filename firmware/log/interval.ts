// The open interval. With no room in the queue it stays open, so it grows longer but loses no energy and no peak.

import { READOUT } from "../app/history";
import { divideUp, multiplyUp } from "../base/fixed";
import { AlarmLevel, Cause, TICKS_PER_S } from "../contract/engine";
import {
  END_BITS,
  EXPONENT_BITS,
  HIGHEST_MANTISSA_BITS,
  IntervalBit,
  Kind,
  LOGGED_CHECKS,
  MEAN_MANTISSA_BITS,
} from "../contract/log";
import { MeterFlag } from "../contract/meter";
import { Readout } from "../contract/readout";
import { rescaleFrom } from "../engine/probes";
import {
  alarmLevel,
  elapsedTicks,
  exceededAtTicks,
  hasCheck,
  isOverRange,
  takeIntervalHighest,
  totalEnergy,
} from "../engine/readings";
import { fastLogS, populationInForce, quietLogS, standardInForce } from "../settings/settings";
import { hasFlag } from "../status/status";
import { enqueue, queueRoom } from "./queue";
import { encodeRatio } from "./ratio-code";
import { setBits } from "./record";
import { isBehind, logEvent } from "./recorder";

const HIGHEST_BITS: i32 = EXPONENT_BITS + HIGHEST_MANTISSA_BITS;

/** An interval can wait for room and an event cannot, so the end of the queue is kept for events. */
const ROOM_FOR_EVENTS: i32 = 32;

let startMs: u64 = 0;
/** The engine's total, less the energy of this interval. */
let energyBefore: u64 = 0;
let standard: i32 = 0;
let population: i32 = 0;
let isFast: bool = false;
let overRangeTicksBefore: u32 = 0;
let wasAboveFloor: bool = false;
let exceededChecks: i32 = 0;

export function startIntervals(): void {
  energyBefore = totalEnergy();
  standard = standardInForce();
  population = populationInForce();
}

export function watchReadings(): void {
  if (!hasFlag(MeterFlag.AtFloor)) wasAboveFloor = true;
  if (alarmLevel() === AlarmLevel.Clear) return;
  isFast = true;
  if (alarmLevel() === AlarmLevel.Danger) logNewExceedances();
}

export function isIntervalDue(): bool {
  const lengthMs: u32 = (isFast ? fastLogS() : quietLogS()) * TICKS_PER_S;
  return <u32>elapsedTicks() - <u32>startMs >= lengthMs && queueRoom() > ROOM_FOR_EVENTS;
}

export function closeInterval(): void {
  const endMs: u64 = elapsedTicks();
  if (endMs === startMs) return;
  watchReadings();
  if (isBehind() || queueRoom() === 0) return;
  const record: usize = enqueue();
  const mean: u64 = divideUp(totalEnergy() - energyBefore, endMs - startMs);
  setBits(record, IntervalBit.EndMs, <u32>endMs & ((1 << END_BITS) - 1));
  setBits(record, IntervalBit.Mean, encodeRatio(mean, MEAN_MANTISSA_BITS));
  setHighest(record, IntervalBit.HighestInstant, Cause.Instant);
  for (let check: i32 = 0; check < LOGGED_CHECKS; check++) {
    if (hasCheck(check)) setHighest(record, IntervalBit.HighestChecks + check * HIGHEST_BITS, check);
  }
  setBits(record, IntervalBit.OverRange, <u32>(isOverRange() || overRangeTicks() !== overRangeTicksBefore));
  setBits(record, IntervalBit.AtFloor, <u32>!wasAboveFloor);
  startMs = endMs;
  energyBefore = totalEnergy();
  isFast = false;
  overRangeTicksBefore = overRangeTicks();
  wasAboveFloor = false;
}

/** Energy that could not be closed off before a change of limits is logged under the new ones, at its worst. */
export function followSettings(): void {
  const energy: u64 = totalEnergy() - energyBefore;
  if (energy > 0 && (standard !== standardInForce() || population !== populationInForce())) {
    energyBefore = totalEnergy() - multiplyUp(energy, rescaleFrom(standard, population));
  }
  standard = standardInForce();
  population = populationInForce();
}

/** A count, because the sensor may go over range and back between two polls. */
function overRangeTicks(): u32 {
  return load<u32>(READOUT, Readout.OverRangeTicks);
}

function setHighest(record: usize, offsetBits: i32, reading: i32): void {
  setBits(record, offsetBits, encodeRatio(takeIntervalHighest(reading), HIGHEST_MANTISSA_BITS));
}

function logNewExceedances(): void {
  for (let check: i32 = 0; check < LOGGED_CHECKS; check++) {
    if (exceededChecks & (1 << check) || exceededAtTicks(check) === 0) continue;
    exceededChecks |= 1 << check;
    const agoMs: u64 = elapsedTicks() - min(exceededAtTicks(check), elapsedTicks());
    logEvent(Kind.Exceeded, (agoMs << 8) | check);
  }
}
