// Unsigned fixed-point arithmetic. Results round up and saturate, so that neither rounding nor overflow hides exposure.

/** A number with 32 fraction bits. */
export type Fixed = u64;

export const FIXED_ONE: Fixed = 0x1_0000_0000;
export const SATURATED: u64 = u64.MAX_VALUE;

const LOW_WORD: u64 = 0xffff_ffff;

export function addSaturating(a: u64, b: u64): u64 {
  const sum = a + b;
  return sum < a ? SATURATED : sum;
}

/** `a` times the factor, in the same unit as `a`. */
export function multiplyUp(a: u64, factor: Fixed): u64 {
  const lowest = ((a & LOW_WORD) * (factor & LOW_WORD) + LOW_WORD) >> 32;
  const ofLowWord = (a & LOW_WORD) * (factor >> 32) + lowest;
  // Each product is a library call on an M0+, and most values fit one word.
  if (a <= LOW_WORD) return ofLowWord;
  const whole = (a >> 32) * (factor >> 32);
  if (whole > LOW_WORD) return SATURATED;
  const middle = addSaturating((a >> 32) * (factor & LOW_WORD), ofLowWord);
  return addSaturating(whole << 32, middle);
}

export function divideUp(a: u64, divisor: u64): u64 {
  return a === 0 ? 0 : (a - 1) / divisor + 1;
}

export function shiftRightUp(a: u64, bits: u32): u64 {
  assert(bits < 64);
  return a === 0 ? 0 : ((a - 1) >> u64(bits)) + 1;
}

/** The whole part of the root. */
export function squareRoot(square: u32): u32 {
  let root: u32 = 0;
  for (let bit: u32 = 0x8000; bit !== 0; bit >>= 1) {
    const trial = root | bit;
    if (trial * trial <= square) root = trial;
  }
  return root;
}
