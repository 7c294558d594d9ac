// A code names a range of ratios. One of the ranges begins at exactly 1, so the top of a ratio's range is never below
// the ratio, and never on the other side of the limit.
import { RATIO_FRACTION_BITS } from "../contract/engine";
import { EXPONENT_BITS, LINEAR_BELOW_BITS } from "../contract/log";

export function encodeRatio(ratio: u64, mantissaBits: i32): u32 {
  const steps: u64 = ratio >> stepBits(mantissaBits);
  const exponent: i32 = max(64 - <i32>clz(steps) - (mantissaBits + 1), 0);
  const code: u32 = (exponent << mantissaBits) + <u32>(steps >> exponent);
  return min<u32>(code, (1 << (EXPONENT_BITS + mantissaBits)) - 1);
}

/** The highest ratio that has this code. */
export function decodeRatio(code: u32, mantissaBits: i32): u64 {
  const exponent: i32 = max(<i32>(code >>> mantissaBits) - 1, 0);
  const steps: u64 = code - (exponent << mantissaBits) + 1;
  return (steps << (exponent + stepBits(mantissaBits))) - 1;
}

function stepBits(mantissaBits: i32): i32 {
  return RATIO_FRACTION_BITS - LINEAR_BELOW_BITS - mantissaBits;
}
