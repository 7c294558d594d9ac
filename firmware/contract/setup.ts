// The stored settings and sensor profile, as byte offsets in little-endian records. Unused bytes are zero.

export enum ApplyStatus {
  Ok = 0,
  UnknownVersion = 1,
  OutOfRange = 2,
  NoSuchStandard = 3,
  NoSuchPopulation = 4,
  /** A probe's band lies wholly outside the standard. */
  OutsideStandard = 5,
  /** A detector's points are not in order, or span too much. */
  BadLaw = 6,
  /** The board's ADC cannot reach the top of a detector's range. */
  BeyondAdc = 7,
  /** With no field, the instant reading would hold caution. */
  StandingCaution = 8,
  /** With no field, a check would hold warning. */
  StandingCheckWarning = 9,
}

export const SETTINGS_VERSION: i32 = 1;

export enum Settings {
  // u8
  Version = 0,
  Standard = 1,
  Population = 2,
  VolumePercent = 3,
  // u16
  CautionPercent = 4,
  WarningPercent = 6,
  CheckWarningPercent = 8,
  InstantMs = 10,
  /** 0 keeps the screen on. */
  ScreenTimeoutS = 12,
  QuietLogS = 14,
  FastLogS = 16,
  /** UTF-8, padded with zeros. */
  Wearer = 20,
  SizeBytes = 52,
}
/** The start of the record, which holds the limits and the thresholds. It may come together with a profile. */
export const SETTINGS_HEAD_BYTES: i32 = 12;
export const WEARER_BYTES: i32 = 32;

export const MIN_VOLUME_PERCENT: i32 = 10;
export const MAX_VOLUME_PERCENT: i32 = 100;
export const MIN_THRESHOLD_PERCENT: i32 = 5;
export const MAX_WARNING_PERCENT: i32 = 200;
export const MAX_CHECK_WARNING_PERCENT: i32 = 100;
export const MIN_INSTANT_MS: i32 = 30;
export const MAX_SCREEN_TIMEOUT_S: i32 = 3600;
export const MAX_LOG_INTERVAL_S: i32 = 60;
export const DEFAULT_VOLUME_PERCENT: i32 = 80;
export const DEFAULT_SCREEN_TIMEOUT_S: i32 = 30;
export const DEFAULT_QUIET_LOG_S: i32 = 10;
export const DEFAULT_FAST_LOG_S: i32 = 1;

export const PROFILE_VERSION: i32 = 1;

export enum Profile {
  // u8
  Version = 0,
  /** The first probe measures E, and the second, if there is one, H. */
  ProbeCount = 1,
  /** u16: a code that stands still for this long is a stuck sensor. 0 where noise does not move the code. */
  StuckMs = 2,
  /** u32: how far the ADC's input may lie outside the ideal step of its code. */
  AdcErrorUv = 4,
  /** u16, in days since 1970. Both are 0 until the meter is calibrated. */
  CalibratedDay = 8,
  DueDay = 10,
  /** UTF-8, padded with zeros. */
  Name = 12,
  Probes = 28,
  SizeBytes = 212,
}
export const PROFILE_NAME_BYTES: i32 = 16;
export const MAX_PROBES: i32 = 2;

export enum Probe {
  // u8
  Law = 0,
  PointCount = 1,
  /** The Standard and Population whose whole-body level is a signal of 1. With FLAT_SHAPE, 1 is 1 W/m². */
  ShapeStandard = 2,
  ShapePopulation = 3,
  // u32
  LowKhz = 4,
  HighKhz = 8,
  /** u16: a working detector's output stays between these two. */
  AliveLowMv = 12,
  AliveHighMv = 14,
  /** i32, from calibration: how much higher the output is than the points say, and what to add to each level. */
  OffsetUv = 16,
  GainMilliDb = 20,
  /** u32: the output with no field. */
  RestUv = 24,
  /** In order of rising level. The first is the floor, and the last the top of the range. */
  Points = 28,
  SizeBytes = 92,
}
export const FLAT_SHAPE: i32 = 255;
export const MAX_POINTS: i32 = 8;

export enum Point {
  // i32
  OutputUv = 0,
  SignalMilliDb = 4,
  SizeBytes = 8,
}

/** What a detector's output is linear in, between two points. */
export enum Law {
  Decibels = 0,
  Volts = 1,
  Power = 2,
}

export const DEFAULT_STUCK_MS: i32 = 2000;
export const MIN_STUCK_MS: i32 = 500;
export const MAX_STUCK_MS: i32 = 3000;
export const MAX_ADC_ERROR_UV: i32 = 100_000;
export const MAX_OUTPUT_UV: i32 = 10_000_000;
export const MAX_OFFSET_UV: i32 = 1_000_000;
export const MAX_GAIN_MILLI_DB: i32 = 20_000;
export const MAX_FREQUENCY_KHZ: i32 = 300_000_000;
/** The top of the range, calibration included, lies within this of a signal of 1. */
export const MAX_TOP_MILLI_DB: i32 = 50_000;
/** From floor to top. More would not fit the 32-bit table. */
export const MAX_SPAN_MILLI_DB: i32 = 60_000;
