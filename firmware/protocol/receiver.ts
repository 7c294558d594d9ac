// Picks sound frames out of the bytes that arrive.
import { linkRead } from "../../hal/hal";
import { crc32 } from "../base/crc";
import { CRC_BYTES, Header, MAX_REQUEST_BYTES } from "../contract/frames";
import { Slip } from "../contract/protocol";

const INPUT_BYTES: i32 = 64;
const INPUT: usize = memory.data(INPUT_BYTES, 4);

/** The frame that receiveFrame() last accepted, until it is called again. */
export const REQUEST: usize = memory.data(MAX_REQUEST_BYTES, 8);
export const REQUEST_BODY: usize = REQUEST + Header.SizeBytes;

let inputAt: i32 = 0;
let inputEnd: i32 = 0;
/** One more than fits marks a frame that is too long. */
let frameBytes: i32 = 0;
let isEscaped: bool = false;
let bodyBytes: i32 = 0;
let checksum: u32 = 0;

/** Looks at no more than INPUT_BYTES, however fast they come. Returns whether REQUEST now holds a frame. */
export function receiveFrame(): bool {
  if (inputAt === inputEnd) {
    inputEnd = linkRead(INPUT, INPUT_BYTES);
    inputAt = 0;
  }
  while (inputAt < inputEnd) {
    const byte: i32 = load<u8>(inputAt++, INPUT);
    if (byte !== Slip.End) keep(byte);
    else if (endFrame()) return true;
  }
  return false;
}

/** Whether the last look at the link found bytes, so that more are likely. */
export function isReceiving(): bool {
  return inputEnd > 0;
}

export function requestMessage(): i32 {
  return load<u8>(REQUEST, Header.Message);
}

export function requestBodyBytes(): i32 {
  return bodyBytes;
}

export function requestChecksum(): u32 {
  return checksum;
}

function keep(byte: i32): void {
  if (byte !== Slip.Escape && frameBytes <= MAX_REQUEST_BYTES) {
    if (frameBytes < MAX_REQUEST_BYTES) store<u8>(frameBytes, isEscaped ? unescaped(byte) : byte, REQUEST);
    frameBytes++;
  }
  isEscaped = byte === Slip.Escape;
}

function unescaped(byte: i32): i32 {
  if (byte === Slip.EscapedEnd) return Slip.End;
  return byte === Slip.EscapedEscape ? Slip.Escape : byte;
}

function endFrame(): bool {
  const contentBytes = frameBytes - CRC_BYTES;
  const fits = contentBytes >= Header.SizeBytes && frameBytes <= MAX_REQUEST_BYTES;
  frameBytes = 0;
  isEscaped = false;
  if (!fits) return false;
  bodyBytes = contentBytes - Header.SizeBytes;
  checksum = crc32(0, REQUEST, contentBytes);
  return checksum === loadUnaligned(REQUEST + contentBytes);
}

function loadUnaligned(word: usize): u32 {
  let value: u32 = 0;
  for (let index = CRC_BYTES - 1; index >= 0; index--) value = (value << 8) | load<u8>(word + index);
  return value;
}
