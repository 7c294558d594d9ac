// Node's zlib has a CRC-32, but the page needs one too, and a browser has none.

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
