// Node's zlib has a CRC-32, but the page needs one too, and a browser has none.
import { wordAt } from "./bytes.js";

const POLYNOMIAL: number = 0xedb88320;

const TABLE: Int32Array = Int32Array.from({ length: 256 }, (_: unknown, byte: number): number => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ POLYNOMIAL : crc >>> 1;
  return crc;
});

/** CRC-32, as the firmware and zlib compute it. */
export function crc32(bytes: Uint8Array, from: number = 0, to: number = bytes.length): number {
  let crc = -1;
  for (let at = from; at < to; at++) crc = (crc >>> 8) ^ (TABLE[(crc ^ (bytes[at] ?? 0)) & 0xff] ?? 0);
  return ~crc >>> 0;
}

/** What each byte does to a CRC when 0, 1, 2 and 3 more follow it. */
const WORD_TABLE: Int32Array = new Int32Array(4 * 256);
WORD_TABLE.set(TABLE);
for (let at = 256; at < WORD_TABLE.length; at++) {
  const crc = WORD_TABLE[at - 256] ?? 0;
  WORD_TABLE[at] = (crc >>> 8) ^ (TABLE[crc & 0xff] ?? 0);
}

/** The same four bytes at a time, which is faster, and as a signed number. The length is a multiple of four. */
export function crc32OfWords(bytes: Uint8Array, from: number, to: number): number {
  let crc = -1;
  for (let at = from; at < to; at += 4) {
    const word = crc ^ wordAt(bytes, at);
    crc =
      (WORD_TABLE[768 + (word & 0xff)] ?? 0) ^
      (WORD_TABLE[512 + ((word >>> 8) & 0xff)] ?? 0) ^
      (WORD_TABLE[256 + ((word >>> 16) & 0xff)] ?? 0) ^
      (WORD_TABLE[word >>> 24] ?? 0);
  }
  return ~crc;
}
