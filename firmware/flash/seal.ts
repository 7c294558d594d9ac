import { crc32 } from "../base/crc";
import { Field, SEAL_FACTOR } from "../contract/log";

/** Ends a 16-byte record with the checksum that makes it valid at this position, and nowhere else. */
export function seal(record: usize, position: u32): void {
  store<u32>(record, sealOf(record, position), Field.Seal);
}

export function isSealed(record: usize, position: u32): bool {
  return load<u32>(record, Field.Seal) === sealOf(record, position);
}

function sealOf(record: usize, position: u32): u32 {
  return crc32(0, record, Field.Seal) ^ (position * SEAL_FACTOR);
}
