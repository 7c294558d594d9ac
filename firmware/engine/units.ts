import { Fixed, shiftRightUp } from "../base/fixed";
import { RATIO_FRACTION_BITS, TICKS_PER_S } from "../contract/engine";

/** Exposure in power terms, where RATIO_ONE is the limit. */
export type Ratio = u64;

/** A Ratio times the ticks for which it held. */
export type Energy = u64;

export const RATIO_ONE: Ratio = u64(1) << RATIO_FRACTION_BITS;

/**
 * The cap on a tick's ratio. It is high enough for a single tick to give a 30 ms instant reading of 10,000, and low
 * enough for 30 minutes of energy to fit 64 bits.
 */
export const MAX_LEVEL: Ratio = 400_000 * RATIO_ONE;

/** The checks are assessed at the end of each beat. */
export const BEAT_TICKS: u32 = 100;
export const SECOND_TICKS: u32 = TICKS_PER_S;

export function toRatio(value: Fixed, fineBits: u32 = 0): Ratio {
  return shiftRightUp(value, 32 - RATIO_FRACTION_BITS - fineBits);
}

export function percent(value: u32): Ratio {
  return (u64(value) * RATIO_ONE) / 100;
}
