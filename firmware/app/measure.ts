// Feeds the engine, and tracks what must be seen at every tick: changes of alarm level, time at the sensor's floor, and
// whether the field has gone.
import { AlarmLevel } from "../contract/engine";
import { alarmDetail, Kind } from "../contract/generated/log";
import { LEVEL_CHANGE_BYTES, LevelChange } from "../contract/generated/records";
import { ALARM_SLOTS, Fault, MeterFlag } from "../contract/meter";
import { feedTicks } from "../engine/probes";
import { alarmCause, alarmLevel, elapsedTicks, isOverRange, strongestRatio } from "../engine/readings";
import { RATIO_ONE } from "../engine/units";
import { logEvent } from "../log/recorder";
import { SETTINGS } from "../settings/settings";
import { activeFaults, countOverRange, setFlag } from "../status/status";

const GONE_AFTER_TICKS: u32 = 5000;
const GONE_BELOW_RATIO: u64 = RATIO_ONE / 20;

/** strongestRatio() is costly, so it is called only this often. The instant window is longer, so no field is missed. */
const LOOK_EVERY_TICKS: u32 = 16;

/**
 * With one of these faults, the field never counts as gone. Lost samples are not among them: bridge() fills those in.
 */
const DETECTOR_FAULTS: i32 = Fault.SensorDead | Fault.SensorStuck;

/** Time with no samples counts at the highest level of the last one or two stretches of this length. */
const STRETCH_TICKS: u32 = 128;

@unmanaged
class Measuring {
  /** The highest mean ratio in this stretch, and in the one before. */
  highestMean: u64;
  highestMeanBefore: u64;
  stretchTicks: u32;
  ticksAtFloor: u32;
  ticksWithoutField: u32;
  ticksSinceLook: u32;
  level: AlarmLevel;
  levelChangeCount: u32;
}
const MEASURING: Measuring = changetype<Measuring>(memory.data(offsetof<Measuring>(), 8));

/** The last changes of level. Change n is in place n modulo ALARM_SLOTS. */
export const LEVEL_CHANGES_BYTES: i32 = ALARM_SLOTS * LEVEL_CHANGE_BYTES;
export const LEVEL_CHANGES: usize = memory.data(LEVEL_CHANGES_BYTES, 4);

export function levelChangeCount(): u32 {
  return MEASURING.levelChangeCount;
}

export function measure(mean: u64, highestE: u64, highestH: u64, isOver: bool, isAtFloor: bool, ticks: u32): void {
  feedTicks(mean, highestE, highestH, isOver, ticks);
  if (isOver) countOverRange(ticks);
  if (alarmLevel() !== MEASURING.level) noteLevel();
  if (mean > MEASURING.highestMean) MEASURING.highestMean = mean;
  MEASURING.stretchTicks += ticks;
  MEASURING.ticksAtFloor = isAtFloor ? MEASURING.ticksAtFloor + ticks : 0;
  MEASURING.ticksSinceLook += ticks;
  const hasField =
    !isAtFloor && (isOver || mean >= GONE_BELOW_RATIO || isStrictestLevelNear((highestE | highestH) !== 0));
  if (hasField && MEASURING.ticksWithoutField !== 0) setFlag(MeterFlag.FieldGone, false);
  MEASURING.ticksWithoutField = hasField ? 0 : MEASURING.ticksWithoutField + ticks;
}

/** Stands in for ticks that were not sampled, with the highest level on either side of them. */
export function bridge(ticks: u32): void {
  if (ticks === 0) return;
  const mean = max(MEASURING.highestMean, MEASURING.highestMeanBefore);
  measure(mean, mean, mean, false, MEASURING.ticksAtFloor > 2 * STRETCH_TICKS, ticks);
}

export function reviewFlags(): void {
  if (MEASURING.stretchTicks >= STRETCH_TICKS) {
    MEASURING.highestMeanBefore = MEASURING.highestMean;
    MEASURING.highestMean = 0;
    MEASURING.stretchTicks = 0;
  }
  if ((activeFaults() & DETECTOR_FAULTS) !== 0) MEASURING.ticksWithoutField = 0;
  MEASURING.ticksAtFloor = min(MEASURING.ticksAtFloor, GONE_AFTER_TICKS);
  MEASURING.ticksWithoutField = min(MEASURING.ticksWithoutField, GONE_AFTER_TICKS);
  setFlag(MeterFlag.OverRange, isOverRange());
  setFlag(MeterFlag.AtFloor, MEASURING.ticksAtFloor >= <u32>SETTINGS.instantMs);
  setFlag(MeterFlag.FieldGone, MEASURING.ticksWithoutField === GONE_AFTER_TICKS);
}

/**
 * Whether the field still matters under the strictest check. A peak lasts one tick, so with peaks no tick is skipped.
 */
function isStrictestLevelNear(hasPeaks: bool): bool {
  if (MEASURING.ticksSinceLook < LOOK_EVERY_TICKS && !hasPeaks) return false;
  MEASURING.ticksSinceLook = 0;
  return strongestRatio() >= GONE_BELOW_RATIO;
}

function noteLevel(): void {
  MEASURING.level = alarmLevel();
  const place = MEASURING.levelChangeCount++ % ALARM_SLOTS;
  const change = changetype<LevelChange>(LEVEL_CHANGES + place * LEVEL_CHANGE_BYTES);
  change.tick = <u32>elapsedTicks();
  change.level = alarmLevel();
  change.cause = alarmCause();
  logEvent(Kind.Alarm, alarmDetail(alarmLevel(), alarmCause()));
}
