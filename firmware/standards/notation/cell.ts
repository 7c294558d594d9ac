// A table's cell: coefficient × f^exponent. The compiler folds each call into one integer, so no float is ever built.
import { Log, log2 } from "../../base/logarithm";

/**
 * From the high bits down: the coefficient in units of 10⁻⁷, a signed exponent, and whether f is in
 * GHz rather than MHz.
 */
export type Cell = u64;

export const NONE: Cell = 0;
export const KHZ: u64 = 1000;
export const MHZ: u64 = 1000 * KHZ;
export const GHZ: u64 = 1000 * MHZ;

const EXPONENT_FRACTION_BITS: i64 = 18;
const COEFFICIENT_SHIFT: u64 = 21;
const IN_GHZ: u64 = 1;

const LOG_OF_1000: Log = 167198116;
const LOG_OF_TEN_MILLION: Log = 390128936;

export function flat(level: f64): Cell {
  return u64(level * 1e7 + 0.5) << COEFFICIENT_SHIFT;
}

/** With f in MHz. */
export function power(coefficient: f64, exponent: f64): Cell {
  return flat(coefficient) | ((u64(i64(nearest(exponent * 262144))) & 0xfffff) << 1);
}

export function powerOfGhz(coefficient: f64, exponent: f64): Cell {
  return power(coefficient, exponent) | IN_GHZ;
}

export function logOfCell(cell: Cell, logHz: Log): Log {
  const exponent = i64((i32(cell) << 11) >> 12);
  const logFrequency = logHz - (cell & IN_GHZ ? 3 : 2) * LOG_OF_1000;
  const logCoefficient = log2(cell >> COEFFICIENT_SHIFT) - LOG_OF_TEN_MILLION;
  return logCoefficient + i32((exponent * i64(logFrequency)) >> EXPONENT_FRACTION_BITS);
}
