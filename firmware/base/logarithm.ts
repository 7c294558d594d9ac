// Base-2 logarithms by shifts and adds, good to one part in a million. They turn the tables' powers into sums.
import { Fixed, SATURATED } from "./fixed";

/** A base-2 logarithm with 24 fraction bits. */
export type Log = i32;

export const LOG_FRACTION_BITS: i32 = 24;
export const LOG_ONE: Log = 1 << LOG_FRACTION_BITS;

const MANTISSA_BITS: i32 = 30;
const STEP_COUNT: i32 = 24;

/** log2(1 + 2^-k) for k from 1, with 30 fraction bits. */
const STEP_LOGS: usize = memory.data<u32>([
  628098702, 345667660, 182455581, 93912511, 47667823, 24017256, 12055174, 6039314, 3022600, 1512037, 756203, 378148,
  189085, 94546, 47274, 23637, 11819, 5909, 2955, 1477, 739, 369, 185, 92,
]);

function stepLog(k: i32): u32 {
  return load<u32>(STEP_LOGS + usize(k - 1) * sizeof<u32>());
}

/** The logarithm of a whole number above 0. */
export function log2(value: u64): Log {
  assert(value !== 0);
  const topBit = 63 - i32(clz(value));
  let mantissa = u32((value << u64(63 - topBit)) >> u64(63 - MANTISSA_BITS));
  // Multiply the mantissa by factors of 1 + 2^-k until it is 2. Their logarithms add up to its distance from 2.
  let distance: u32 = 0;
  for (let k = 1; k <= STEP_COUNT; k++) {
    const raised = mantissa + (mantissa >> k);
    if (raised > u32(2) << MANTISSA_BITS) continue;
    mantissa = raised;
    distance += stepLog(k);
  }
  return ((topBit + 1) << LOG_FRACTION_BITS) - i32(distance >> (MANTISSA_BITS - LOG_FRACTION_BITS));
}

/** 2 to this power. It saturates, and is never 0. */
export function exp2(log: Log): Fixed {
  let rest = u32(log & (LOG_ONE - 1)) << (MANTISSA_BITS - LOG_FRACTION_BITS);
  let mantissa: u32 = 1 << MANTISSA_BITS;
  for (let k = 1; k <= STEP_COUNT; k++) {
    if (rest < stepLog(k)) continue;
    rest -= stepLog(k);
    mantissa += mantissa >> k;
  }
  const whole = log >> LOG_FRACTION_BITS;
  if (whole >= 32) return SATURATED;
  if (whole < -32) return 1;
  const shift = whole + 32 - MANTISSA_BITS;
  return shift >= 0 ? u64(mantissa) << u64(shift) : (u64(mantissa) >> u64(-shift)) + 1;
}

export function log2OfFixed(value: Fixed): Log {
  return log2(value) - 32 * LOG_ONE;
}
