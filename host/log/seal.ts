import { Field, RECORD_BYTES, SEAL_FACTOR } from "../../firmware/contract/log.js";
import { viewOf, wordAt } from "../../lib/binary/bytes.js";
import { crc32OfWords } from "../../lib/binary/crc.js";

function sealOf(bytes: Uint8Array, position: number, at: number = 0): number {
  return crc32OfWords(bytes, at, at + Field.Seal) ^ Math.imul(position, SEAL_FACTOR);
}

/** 0 for a good record. Otherwise it depends only on which bits are wrong, because a CRC is linear. */
function mismatch(bytes: Uint8Array, position: number, at: number = 0): number {
  return sealOf(bytes, position, at) ^ wordAt(bytes, at + Field.Seal);
}

export function seal(record: Uint8Array, position: number): Uint8Array {
  viewOf(record).setInt32(Field.Seal, sealOf(record, position), true);
  return record;
}

export function isSealed(record: Uint8Array, position: number): boolean {
  return mismatch(record, position) === 0;
}

/** How many good records follow one another from this offset, where the first is at this position. */
export function countSealed(bytes: Uint8Array, offsetBytes: number, position: number): number {
  let count = 0;
  for (let at = offsetBytes; at + RECORD_BYTES <= bytes.length; at += RECORD_BYTES) {
    if (mismatch(bytes, position + count, at) !== 0) break;
    count++;
  }
  return count;
}

function withBitFlipped(record: Uint8Array, bit: number): Uint8Array {
  const flipped = Uint8Array.from(record);
  flipped[bit >> 3] = (flipped[bit >> 3] ?? 0) ^ (1 << (bit & 7));
  return flipped;
}

const GOOD_RECORD: Uint8Array = seal(new Uint8Array(RECORD_BYTES), 0);
const BIT_OF_MISMATCH: ReadonlyMap<number, number> = new Map(
  Array.from({ length: RECORD_BYTES * 8 }, (_: unknown, bit: number): [number, number] => [
    mismatch(withBitFlipped(GOOD_RECORD, bit), 0),
    bit,
  ]),
);

/** The record as it was written, if exactly one bit is wrong. Noise passes for that once in 33 million times. */
export function repair(record: Uint8Array, position: number): Uint8Array | undefined {
  const bit = BIT_OF_MISMATCH.get(mismatch(record, position));
  return bit === undefined ? undefined : withBitFlipped(record, bit);
}
