// The readout: everything that the meter reads now, as one little-endian record of byte offsets.
// A ratio is a u64 Ratio. A tick is a u32 count of sampled milliseconds since the meter started, and wraps.

export enum Readout {
  Tick = 0,
  /** u32, or NEVER. */
  TimeLeftMs = 4,
  Instant = 8,
  HighestInstant = 16,
  /** The highest instant ratio since the readout before. */
  RecentInstant = 24,
  /** u8 each: AlarmLevel, Cause, and Fault bits. */
  Level = 32,
  Cause = 33,
  Faults = 34,
  /** u8: bit n is set if Check n is measured. */
  CheckBits = 35,
  /** u16 each. The flags are MeterFlag bits. */
  BatteryMv = 36,
  Flags = 38,
  /** Two u32s: the mean output of the E and the H detector over the last whole second, for calibrating. */
  DetectorUv = 40,
  /** u32: changes of level since the start. Change n is in slot n modulo ALARM_SLOTS. */
  AlarmCount = 48,
  /** u32: ticks spent over range. */
  OverRangeTicks = 52,
  Alarms = 56,
  Checks = 120,
  SizeBytes = 216,
}

/** A level rises at most three times between falls, which take 2 s, so a reader that asks each second misses none. */
export const ALARM_SLOTS: i32 = 8;

export enum AlarmSlot {
  Tick = 0,
  Level = 4,
  Cause = 5,
  SizeBytes = 8,
}

/** Field probes feed only the first Checks: whole body, local, brief and peak. */
export const FIELD_CHECK_COUNT: i32 = 4;

export enum CheckSlot {
  Present = 0,
  Highest = 8,
  HighestTick = 16,
  /** 0 while the check has never reached its limit. */
  FirstExceededTick = 20,
  SizeBytes = 24,
}
