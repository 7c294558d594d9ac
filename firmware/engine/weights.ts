// How much more an interval's energy counts than the same energy spread over 6 minutes: limit(360 s) / limit(t).
// Lengths lie on a grid of 40 steps an octave, which matches the ladder's buckets.

import { SIX_MINUTES_MS } from "../contract/engine";
import { Curve, curveHeight, curveRise, curveStart, kneeMs, NO_CURVE } from "../standards/notation/curve";
import { arenaBytes, reserve } from "./arena";

export const STEPS_PER_OCTAVE: u32 = 40;
export const WEIGHT_FRACTION_BITS: u32 = 10;
export const WEIGHT_ONE: u32 = 1 << WEIGHT_FRACTION_BITS;

/** Up to 44 × 2¹³ ticks, just past 6 minutes. */
const GRID_SIZE: u32 = 13 * STEPS_PER_OCTAVE + 45;

/** The last step at or below this length. */
export function gridStep(lengthTicks: u32): u32 {
  if (lengthTicks < 2 * STEPS_PER_OCTAVE) return lengthTicks;
  let octave = 26 - clz(lengthTicks);
  if (lengthTicks >> octave < STEPS_PER_OCTAVE) octave--;
  return octave * STEPS_PER_OCTAVE + (lengthTicks >> octave);
}

export function gridTicks(step: u32): u32 {
  let octave: u32 = 0;
  for (; step >= 2 * STEPS_PER_OCTAVE; step -= STEPS_PER_OCTAVE) octave++;
  return step << octave;
}

@unmanaged
export class Weights {
  curve: Curve;
  /** The limit is flat up to the knee, and concave from there to the longest interval. */
  kneeTicks: u32;
  longestTicks: u32;

  /** What create() takes from the arena: a u16 for each step of the grid follows the fields. */
  static sizeBytes(): usize {
    return arenaBytes(offsetof<Weights>() + GRID_SIZE * sizeof<u16>());
  }

  static create(): Weights {
    return changetype<Weights>(reserve(Weights.sizeBytes()));
  }

  @inline at(step: u32): u32 {
    assert(step < GRID_SIZE);
    return load<u16>(changetype<usize>(this) + usize(step) * sizeof<u16>(), offsetof<Weights>());
  }

  @inline private set(step: u32, weight: u32): void {
    assert(step < GRID_SIZE && weight <= u16.MAX_VALUE);
    store<u16>(changetype<usize>(this) + usize(step) * sizeof<u16>(), weight, offsetof<Weights>());
  }

  /** Sets the weights so that the worst interval is the one whose energy comes nearest to this curve. */
  followCurve(curve: Curve): void {
    if (curve === this.curve) return;
    this.curve = curve;
    this.kneeTicks = kneeMs(curve);
    this.longestTicks = SIX_MINUTES_MS;
    const fullHeight = curveHeight(curve, SIX_MINUTES_MS);
    const start = curveStart(curve);
    for (let step: u32 = 0; step < GRID_SIZE; step++) {
      const height = start + curveRise(curve, gridTicks(step));
      this.set(step, (fullHeight - 1) / (height >> WEIGHT_FRACTION_BITS) + 1);
    }
  }

  /** Sets the weights so that the highest score is the highest mean over any window in this range of lengths. */
  followMeans(shortestTicks: u32, longestTicks: u32): void {
    this.curve = NO_CURVE;
    this.kneeTicks = shortestTicks;
    this.longestTicks = longestTicks;
    for (let step: u32 = 0; step < GRID_SIZE; step++) {
      this.set(step, (SIX_MINUTES_MS * WEIGHT_ONE - 1) / max(shortestTicks, gridTicks(step)) + 1);
    }
  }
}
