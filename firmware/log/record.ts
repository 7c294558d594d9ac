// The fields of a record in RAM, which is aligned to four bytes.
import { DETAIL_BYTES, END_BITS, FIRST_KIND, Field, IntervalBit, REPEATED, TIME_BYTES } from "../contract/log";

export function isInterval(record: usize): bool {
  return <i32>load<u8>(record, Field.Kind) < FIRST_KIND;
}

export function kindOf(record: usize): i32 {
  return load<u8>(record, Field.Kind) & ~REPEATED;
}

export function isRepeated(record: usize): bool {
  return (load<u8>(record, Field.Kind) & REPEATED) !== 0;
}

export function markRepeated(record: usize): void {
  store<u8>(record, load<u8>(record, Field.Kind) | REPEATED, Field.Kind);
}

export function timeOf(record: usize): u64 {
  return <u64>load<u32>(record, Field.TimeMs) | ((<u64>load<u8>(record, Field.TimeMs + 4)) << 32);
}

export function setTime(record: usize, timeMs: u64): void {
  storeBytes(record + Field.TimeMs, timeMs, TIME_BYTES);
}

export function writeEvent(record: usize, kind: i32, timeMs: u64, detail: u64): void {
  setTime(record, timeMs);
  storeBytes(record + Field.Detail, detail, DETAIL_BYTES);
  store<u8>(record, kind, Field.Kind);
}

/** An interval holds only the low bits of its end: it is the first such time from that of the latest record. */
export function endOf(interval: usize, latestMs: u64): u64 {
  return latestMs + ((bitsAt(interval, IntervalBit.EndMs, END_BITS) - <u32>latestMs) & ((1 << END_BITS) - 1));
}

export function bitsAt(record: usize, offsetBits: i32, widthBits: i32): u32 {
  const word: usize = record + (offsetBits >> 5) * 4;
  const shift: i32 = offsetBits & 31;
  let bits: u32 = load<u32>(word) >>> shift;
  if (shift + widthBits > 32) bits |= load<u32>(word, 4) << (32 - shift);
  return bits & ((1 << widthBits) - 1);
}

/** The bits must be clear to begin with. */
export function setBits(record: usize, offsetBits: i32, bits: u32): void {
  const word: usize = record + (offsetBits >> 5) * 4;
  const shift: i32 = offsetBits & 31;
  store<u32>(word, load<u32>(word) | (bits << shift));
  if (shift > 0) store<u32>(word, load<u32>(word, 4) | (bits >>> (32 - shift)), 4);
}

export function loadWord(unaligned: usize): u32 {
  let word: u32 = 0;
  for (let at: i32 = 3; at >= 0; at--) word = (word << 8) | load<u8>(unaligned + at);
  return word;
}

export function storeBytes(to: usize, value: u64, count: i32): void {
  for (let at: i32 = 0; at < count; at++) {
    store<u8>(to + at, <u8>value);
    value >>= 8;
  }
}
