// Codes of the link protocol, shared with the host. docs/protocol.md describes them.

export const PROTOCOL_VERSION: i32 = 1;

/** The special bytes of SLIP framing (RFC 1055). */
export enum Slip {
  End = 0xc0,
  Escape = 0xdb,
  EscapedEnd = 0xdc,
  EscapedEscape = 0xdd,
}

/** Set in the message byte of a reply, so that an echo is never taken for a request or an answer. */
export const REPLY_FLAG: i32 = 0x80;

export enum Result {
  Ok = 0,
  WrongVersion = 1,
  UnknownMessage = 2,
  Malformed = 3,
  /** Nothing was done. The same request may be sent again shortly. */
  Busy = 4,
  StaleTicket = 5,
  PinNeeded = 6,
  WrongPin = 7,
  PinDelayed = 8,
  /** The record failed the meter's checks. The header's detail byte is the ApplyStatus. */
  Refused = 9,
  FlashFailed = 10,
  ButtonNotHeld = 11,
  /** The change is in force, but has not reached the flash. */
  NotStored = 12,
}

/** A PIN travels as the number whose decimal digits are a 1 and then the PIN's, which keeps its leading zeros. */
export const NO_PIN: i32 = 0;
export const MIN_PIN_DIGITS: i32 = 4;
export const MAX_PIN_DIGITS: i32 = 8;

/** How long button A must be held, alone, before a forgotten PIN is removed. */
export const PIN_RESET_HOLD_S: i32 = 10;

export const CRC_BYTES: i32 = 4;
/** The most bytes of log records in one reply. */
export const MAX_CHUNK_BYTES: i32 = 1024;
/** Every firmware takes a request of this length, before escaping, and more if its own records need it. */
export const LEAST_REQUEST_ROOM_BYTES: i32 = 256;
