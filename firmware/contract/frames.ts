// Byte offsets in the frames of the link protocol, shared with the host. Numbers are little-endian.

/** The start of every frame. The body follows, then the CRC-32 of both. */
export enum Header {
  Version = 0,
  Message = 1,
  Result = 2,
  Detail = 3,
  Sequence = 4,
  SizeBytes = 8,
}

export const WORD_BYTES: i32 = 4;
export const CRC_BYTES: i32 = 4;
export const MAX_CHUNK_BYTES: i32 = 1024;
/** Whole frames, before escaping. */
export const MAX_REQUEST_BYTES: i32 = 256;
export const MAX_REPLY_BYTES: i32 = 1040;

/** The reply to Hello. */
export enum Hello {
  /** Three bytes: major, minor, patch. */
  FirmwareVersion = 0,
  HasPin = 3,
  Ticket = 4,
  PinWaitMs = 8,
  PinResets = 12,
  /** A BoardInfo record. */
  Board = 16,
}

/** The reply to ReadClock, and the body of SetClock: the UTC time at an uptime. 0 is a clock that is not set. */
export enum ClockPair {
  UtcMs = 0,
  UptimeMs = 8,
  SizeBytes = 12,
}

/** The reply to ReadLogSpan. Positions count records. */
export enum LogSpan {
  LogId = 0,
  Oldest = 4,
  Downloaded = 8,
  End = 12,
  /** Records that were overwritten before anyone downloaded them. */
  Overwritten = 16,
  IsNearlyFull = 20,
  SizeBytes = 24,
}

export enum ChunkRequest {
  Position = 0,
  MaxRecords = 4,
  SizeBytes = 8,
}

/** The reply to ReadLog. Its position is later than the one asked for if that part has been overwritten. */
export enum Chunk {
  Position = 0,
  Records = 4,
}

/** The start of the body of every request that changes the meter. */
export enum Change {
  Ticket = 0,
  Pin = 4,
  Body = 8,
}
