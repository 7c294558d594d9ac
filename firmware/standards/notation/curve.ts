// How an energy limit grows with the length t of the interval: offset + slope × √((t − knee) / per),
// flat before the knee.
import { squareRoot } from "../../base/fixed";

/** Four 16-bit fields, from the high bits down: offset and slope in units of 10⁻⁴, then knee and per in seconds. */
export type Curve = u64;

export const NO_CURVE: Curve = 0;

/**
 * A time in ms is shifted up by this before its root is taken.
 * The root is then good to 1/64, and 6 minutes fit 32 bits.
 */
const ROOT_SCALE_BITS: u32 = 12;

export function rising(offset: f64, slope: f64, kneeS: u64, perS: u64): Curve {
  return (u64(offset * 1e4 + 0.5) << 48) | (u64(slope * 1e4 + 0.5) << 32) | (kneeS << 16) | perS;
}

export function kneeMs(curve: Curve): u32 {
  return u32(u16(curve >> 16)) * 1000;
}

function rootOfPer(curve: Curve): u32 {
  return squareRoot(((u32(u16(curve)) * 1000) << ROOT_SCALE_BITS) - 1) + 1;
}

/** What curveHeight() gives for a height of 1. */
export function curveUnit(curve: Curve): u32 {
  return 10_000 * rootOfPer(curve);
}

export function curveStart(curve: Curve): u32 {
  return u32(curve >> 48) * rootOfPer(curve);
}

/** The height gained since the start, rounded down: a lower limit is the stricter one. */
export function curveRise(curve: Curve, lengthMs: u32): u32 {
  const pastKneeMs = lengthMs - min(lengthMs, kneeMs(curve));
  assert(pastKneeMs <= u32.MAX_VALUE >> ROOT_SCALE_BITS);
  return u32(u16(curve >> 32)) * squareRoot(pastKneeMs << ROOT_SCALE_BITS);
}

export function curveHeight(curve: Curve, lengthMs: u32): u32 {
  return curveStart(curve) + curveRise(curve, lengthMs);
}
