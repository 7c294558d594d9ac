// CRC-32 as in zlib and Ethernet. It goes four bits at a time, since a table for whole bytes would cost 1 KiB of RAM.

const NIBBLE_TABLE: usize = memory.data<u32>([
  0x00000000, 0x1db71064, 0x3b6e20c8, 0x26d930ac, 0x76dc4190, 0x6b6b51f4, 0x4db26158, 0x5005713c, 0xedb88320,
  0xf00f9344, 0xd6d6a3e8, 0xcb61b38c, 0x9b64c2b0, 0x86d3d2d4, 0xa00ae278, 0xbdbdf21c,
]);

/** The CRC of some bytes that follow those whose CRC was `soFar`. Start from 0. */
export function crc32(soFar: u32, bytes: usize, lengthBytes: i32): u32 {
  let crc: u32 = ~soFar;
  for (const end: usize = bytes + lengthBytes; bytes < end; bytes++) {
    crc ^= <u32>load<u8>(bytes);
    crc = (crc >>> 4) ^ load<u32>((crc & 15) * sizeof<u32>(), NIBBLE_TABLE);
    crc = (crc >>> 4) ^ load<u32>((crc & 15) * sizeof<u32>(), NIBBLE_TABLE);
  }
  return ~crc;
}
