import { NEVER, RATIO_FRACTION_BITS } from "../../firmware/contract/engine.js";
import { MeterFlag } from "../../firmware/contract/meter.js";
import { ALARM_SLOTS, AlarmSlot, CheckSlot, FIELD_CHECK_COUNT, Readout } from "../../firmware/contract/readout.js";
import { viewOf } from "../binary/bytes.js";
import type { CheckValues } from "../core/check-values.js";
import {
  ALARM_LEVELS,
  type AlarmLevelName,
  CAUSE_NAMES,
  type CauseName,
  CHECK_NAMES,
  type FaultName,
  faultNames,
} from "../core/names.js";
import { InputError } from "../input-error.js";

// A tick is a millisecond of samples since the meter started. Tick counts wrap at 2³².

export interface CheckReading {
  present: number;
  highest: number;
  highestTick: number;
  firstExceededTick: number | null;
}

export interface LevelChange {
  tick: number;
  level: AlarmLevelName;
  cause: CauseName;
}

/** Everything that a meter reads at one moment. */
export interface MeterReadout {
  tick: number;
  level: AlarmLevelName;
  cause: CauseName;
  faults: FaultName[];
  instant: number;
  highestInstant: number;
  /** The highest since the readout before. */
  recentInstant: number;
  timeLeftS: number | null;
  checks: CheckValues<CheckReading>;
  /** How often the level has changed since the start, and the last few of those changes, oldest first. */
  levelChangeCount: number;
  levelChanges: LevelChange[];
  overRangeTicks: number;
  /** The mean output of the E and the H detector over the last whole second. */
  detectorMv: [number, number];
  batteryMv: number;
  isSelfTesting: boolean;
  /** The checks and the time left still lack the sessions before this one. */
  isRestoring: boolean;
  isAtFloor: boolean;
  isOverRange: boolean;
  isSilenced: boolean;
  isSearching: boolean;
  isFieldGone: boolean;
  isOnExternalPower: boolean;
}

function ratioAt(view: DataView, offset: number): number {
  return (view.getUint32(offset, true) + view.getUint32(offset + 4, true) * 2 ** 32) / 2 ** RATIO_FRACTION_BITS;
}

function levelAt(view: DataView, levelOffset: number, causeOffset: number): Omit<LevelChange, "tick"> {
  const level = ALARM_LEVELS[view.getUint8(levelOffset)];
  const cause = CAUSE_NAMES[view.getUint8(causeOffset)];
  if (level === undefined || cause === undefined)
    throw new InputError("the meter sent an unknown alarm level or cause");
  return { level, cause };
}

function readChecks(view: DataView): CheckValues<CheckReading> {
  const checks: CheckValues<CheckReading> = {};
  for (const [check, name] of CHECK_NAMES.slice(0, FIELD_CHECK_COUNT).entries()) {
    if ((view.getUint8(Readout.CheckBits) & (1 << check)) === 0) continue;
    const slot = Readout.Checks + check * CheckSlot.SizeBytes;
    checks[name] = {
      present: ratioAt(view, slot + CheckSlot.Present),
      highest: ratioAt(view, slot + CheckSlot.Highest),
      highestTick: view.getUint32(slot + CheckSlot.HighestTick, true),
      firstExceededTick: view.getUint32(slot + CheckSlot.FirstExceededTick, true) || null,
    };
  }
  return checks;
}

function readLevelChanges(view: DataView, count: number): LevelChange[] {
  const length = Math.min(count, ALARM_SLOTS);
  return Array.from({ length }, (_, index) => {
    const slot = Readout.Alarms + ((count - length + index) % ALARM_SLOTS) * AlarmSlot.SizeBytes;
    const tick = view.getUint32(slot + AlarmSlot.Tick, true);
    return { tick, ...levelAt(view, slot + AlarmSlot.Level, slot + AlarmSlot.Cause) };
  });
}

export function decodeReadout(bytes: Uint8Array): MeterReadout {
  if (bytes.length < Readout.SizeBytes) throw new InputError("the meter's readout is too short");
  const view = viewOf(bytes);
  const word = (offset: number): number => view.getUint32(offset, true);
  const has = (flag: MeterFlag): boolean => (view.getUint16(Readout.Flags, true) & flag) !== 0;
  return {
    tick: word(Readout.Tick),
    ...levelAt(view, Readout.Level, Readout.Cause),
    faults: faultNames(view.getUint8(Readout.Faults)),
    instant: ratioAt(view, Readout.Instant),
    highestInstant: ratioAt(view, Readout.HighestInstant),
    recentInstant: ratioAt(view, Readout.RecentInstant),
    timeLeftS: word(Readout.TimeLeftMs) === NEVER ? null : word(Readout.TimeLeftMs) / 1000,
    checks: readChecks(view),
    levelChangeCount: word(Readout.AlarmCount),
    levelChanges: readLevelChanges(view, word(Readout.AlarmCount)),
    overRangeTicks: word(Readout.OverRangeTicks),
    detectorMv: [word(Readout.DetectorUv) / 1000, word(Readout.DetectorUv + 4) / 1000],
    batteryMv: view.getUint16(Readout.BatteryMv, true),
    isSelfTesting: has(MeterFlag.SelfTesting),
    isRestoring: has(MeterFlag.Restoring),
    isAtFloor: has(MeterFlag.AtFloor),
    isOverRange: has(MeterFlag.OverRange),
    isSilenced: has(MeterFlag.Silenced),
    isSearching: has(MeterFlag.Searching),
    isFieldGone: has(MeterFlag.FieldGone),
    isOnExternalPower: has(MeterFlag.ExternalPower),
  };
}
