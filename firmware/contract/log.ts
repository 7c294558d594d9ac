// The log's records, as docs/log-format.md gives them. Logs of this format are in use, so none of this ever changes.

export const LOG_FORMAT: i32 = 1;

/** A record's position counts the records before it, from the day the log began. */
export const RECORD_BYTES: i32 = 16;
export const RECORDS_PER_SECTOR: i32 = 256;

/** Byte offsets in a record. All numbers are little-endian. */
export enum Field {
  /** 40 bits: milliseconds since the meter started. */
  TimeMs = 0,
  /** 48 bits, which the Kind explains. */
  Detail = 5,
  Kind = 11,
  /** The CRC-32 of the bytes before it, XOR the position times SEAL_FACTOR: a record is valid only in its own place. */
  Seal = 12,
}

/** Spreads a position over all the bits, so that a record in the wrong place does not look like one flipped bit. */
export const SEAL_FACTOR: u32 = 0x9e3779b1;
export const TIME_BYTES: i32 = 5;
export const DETAIL_BYTES: i32 = 6;

/** A record whose Kind byte is below FIRST_KIND is an interval. */
export const FIRST_KIND: i32 = 0x80;

/** Added to a Kind where the record only restates, for a new sector, what is still in force. */
export const REPEATED: i32 = 0x40;

export enum Kind {
  /** The first record of every sector: see SectorField. */
  Sector = 0x80,
  /** See SessionField. Its time is where the next interval begins. */
  Session = 0x81,
  /** See SetupField. Its Parts follow. */
  Setup = 0x82,
  /** See PartField. */
  Part = 0x83,
  /** Milliseconds since 1970 in UTC, as the clock was set. The Clock record before it gives the drift. */
  Clock = 0x84,
  /** The AlarmLevel, then its Cause. */
  Alarm = 0x85,
  /** Every Fault bit that is set. */
  Faults = 0x86,
  /** 1 as a silence starts, 0 as it ends. */
  Silence = 0x87,
  /** How many events found no room while the flash was failing. */
  Dropped = 0x88,
  /** The Check that has reached its limit, for the first time in this session; then how many milliseconds ago. */
  Exceeded = 0x89,
  /** How many milliseconds of earlier sessions were put back into the averages. */
  Restored = 0x8a,
  /** The position up to which the log was saved. */
  Downloaded = 0x8b,
  Erased = 0x8c,
  /** Records that were never downloaded are about to be overwritten. */
  NearlyFull = 0x8d,
  /** A PinEvent. */
  Pin = 0x8e,
  SwitchOff = 0x8f,
  /** As Exceeded, for a Check whose maximum went on rising after the first interval with its code. */
  Highest = 0x90,
}

export enum PinEvent {
  Set = 0,
  Removed = 1,
  /** Removed without being known. */
  Reset = 2,
  WrongTry = 3,
}

export enum SectorField {
  // u32
  Position = 0,
  LogId = 4,
  // u8
  Format = 8,
}

export enum SessionField {
  /** u32: the position at which the session began to write. */
  Id = 5,
  // u8
  StartCause = 9,
}

export enum SetupField {
  // u8
  Standard = 5,
  Population = 6,
  /** A bit for each Check that the intervals hold. */
  Checks = 7,
  PartCount = 8,
  /** Counts the session's setups, and wraps. */
  Number = 9,
}

/** Ten bytes of the Description. A part that would be all zeros is left out. */
export enum PartField {
  Bytes = 0,
  Index = 10,
}
export const PART_BYTES: i32 = 10;

/** What a Setup's parts spell out. */
export enum Description {
  SerialNumber = 0,
  /** Major, minor and patch, a byte each. */
  FirmwareVersion = 8,
  /** u16 */
  SettingsBytes = 12,
  ProfileBytes = 14,
  /** The settings record, then the profile record. */
  Records = 16,
}

/** Bit offsets in an interval, which begins where the one before it ended. */
export enum IntervalBit {
  /** The low bits of its end time. */
  EndMs = 0,
  /** The mean whole-body ratio. */
  Mean = 24,
  HighestInstant = 38,
  /** The highest value of each of the first LOGGED_CHECKS checks, which are all that a field probe can feed. */
  HighestChecks = 49,
  OverRange = 93,
  AtFloor = 94,
}
export const END_BITS: i32 = 24;
export const LOGGED_CHECKS: i32 = 4;

// A ratio is stored as a small float that names a range; a reader takes the top of that range.
export const EXPONENT_BITS: i32 = 5;
export const MEAN_MANTISSA_BITS: i32 = 9;
export const HIGHEST_MANTISSA_BITS: i32 = 6;
/** Below 2 to the power of minus this, the ranges are all equally wide. */
export const LINEAR_BELOW_BITS: i32 = 8;
