// A .fblog file is a row of 16-byte blocks: its own, described here, and the meter's records as they lie in flash.

export const FILE_FORMAT: number = 1;

/** Twice the largest flash that three address bytes reach. */
export const MAX_LOG_BYTES: number = 32 * 1024 * 1024;

/** As in PNG, the first byte and the line end show up a transfer that took the file for text. */
export const SIGNATURE: Uint8Array = Uint8Array.of(0x89, ...new TextEncoder().encode("FBLOG\r\n"));

/** The file's own blocks are sealed like records, as if at this position, which no record reaches. */
export const BLOCK_POSITION: number = 0xffffffff;

/** A block's kind is where a record has its own. */
export enum Block {
  /** The signature, then the format in a byte. */
  Signature = 1,
  /** The serial number. */
  Meter = 2,
  /** u32 log id, u32 first position asked for. Records before that one only say what was in force. */
  Download = 3,
  /** u32 position, u32 count. That many records follow. */
  Run = 4,
  /** u32 position, u32 count, u32 MissingBecause: records that could not be fetched. */
  Missing = 5,
  End = 6,
}

/** A reader that knows no reason still sees that the records are missing. */
export enum MissingBecause {
  NotFetched = 0,
  /** The log came round to them before anyone downloaded them. */
  Overwritten = 1,
}
