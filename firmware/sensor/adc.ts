// The board's ADC, in the terms that the sensor chain needs.
import { TICKS_PER_S } from "../contract/engine";
import { BOARD } from "../status/board";

/** A u16 E code and a u16 H code, which load together as one u32. */
export const FRAME_BYTES: i32 = 4;
export const CODE_MASK: u32 = 0xffff;
export const H_SHIFT: u32 = 16;

export function adcBits(): i32 {
  return BOARD.adcBits;
}

export function highestCode(): i32 {
  return (1 << adcBits()) - 1;
}

export function fullScaleUv(): i32 {
  return BOARD.adcFullScaleUv;
}

/** Where a code's ideal step begins, rounded up. */
export function stepStartUv(code: i32): i32 {
  return <i32>((<i64>code * fullScaleUv() + highestCode()) >> adcBits());
}

/** The code whose ideal step holds this voltage, or -1 below ground. */
export function codeAtUv(uv: i32): i32 {
  return uv < 0 ? -1 : <i32>(((<u64>uv) << adcBits()) / <u64>fullScaleUv());
}

/** A slice is the shortest stretch of whole frames and whole ticks: one tick, or one frame of a slow ADC. */
export function framesPerSlice(): i32 {
  return max(1, BOARD.sampleRateHz / TICKS_PER_S);
}

export function ticksPerSlice(): i32 {
  return max(1, TICKS_PER_S / BOARD.sampleRateHz);
}
