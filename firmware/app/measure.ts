// Feeds the engine, and follows what only shows tick by tick: the floor, the field's going, and changes of level.

import { Fault, MeterFlag } from "../contract/meter";
import { feedTicks } from "../engine/probes";
import { isOverRange, strongestRatio } from "../engine/readings";
import { RATIO_ONE } from "../engine/units";
import { instantWindowMs } from "../settings/settings";
import { activeFaults, setFlag } from "../status/status";
import { followReadings } from "./history";

const GONE_AFTER_TICKS: u32 = 5000;
const GONE_BELOW_RATIO: u64 = RATIO_ONE / 20;

/** The strictest level is costly to ask for. The instant window is longer than this, so no field slips through. */
const LOOK_EVERY_TICKS: u32 = 16;

/** A sensor with one of these cannot show that the field has gone. */
const BLINDING_FAULTS: i32 = Fault.SensorDead | Fault.SensorStuck;

/** A hole is bridged with the highest of the last one or two stretches of this length. */
const STRETCH_TICKS: u32 = 128;

let ticksAtFloor: u32 = 0;
let ticksWithoutField: u32 = 0;
let unlookedTicks: u32 = 0;
let stretchTicks: u32 = 0;
let highestMean: u64 = 0;
let highestMeanBefore: u64 = 0;

export function measure(mean: u64, highestE: u64, highestH: u64, isOver: bool, isAtFloor: bool, ticks: u32): void {
  feedTicks(mean, highestE, highestH, isOver, ticks);
  followReadings(isOver, ticks);
  highestMean = max(highestMean, mean);
  stretchTicks += ticks;
  ticksAtFloor = isAtFloor ? ticksAtFloor + ticks : 0;
  unlookedTicks += ticks;
  const hasField =
    !isAtFloor && (isOver || mean >= GONE_BELOW_RATIO || isStrictestLevelNear((highestE | highestH) !== 0));
  if (hasField && ticksWithoutField !== 0) setFlag(MeterFlag.FieldGone, false);
  ticksWithoutField = hasField ? 0 : ticksWithoutField + ticks;
}

/** A peak shows for one tick only. */
function isStrictestLevelNear(hasPeaks: bool): bool {
  if (unlookedTicks < LOOK_EVERY_TICKS && !hasPeaks) return false;
  unlookedTicks = 0;
  return strongestRatio() >= GONE_BELOW_RATIO;
}

/** Stands in for ticks that were not sampled, with the highest level on either side of them. */
export function bridge(ticks: u32): void {
  const mean = max(highestMean, highestMeanBefore);
  measure(mean, mean, mean, false, ticksAtFloor > 2 * STRETCH_TICKS, ticks);
}

export function reviewFlags(): void {
  if (stretchTicks >= STRETCH_TICKS) {
    highestMeanBefore = highestMean;
    highestMean = 0;
    stretchTicks = 0;
  }
  if ((activeFaults() & BLINDING_FAULTS) !== 0) ticksWithoutField = 0;
  ticksAtFloor = min(ticksAtFloor, GONE_AFTER_TICKS);
  ticksWithoutField = min(ticksWithoutField, GONE_AFTER_TICKS);
  setFlag(MeterFlag.OverRange, isOverRange());
  setFlag(MeterFlag.AtFloor, ticksAtFloor >= <u32>instantWindowMs());
  setFlag(MeterFlag.FieldGone, ticksWithoutField === GONE_AFTER_TICKS);
}
