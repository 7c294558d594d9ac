// What a meter's probes mean under a standard. A probe cannot tell where in its band the power lies, so each answer is
// the worst case of its response and the level together.
import { FIXED_ONE, Fixed } from "../base/fixed";
import { exp2, LOG_ONE, Log } from "../base/logarithm";
import { Quantity, Table } from "../contract/standards";
import { scanBand, scanShaped, UNSHAPED } from "../standards/band";
import { Limits, limitsOf } from "../standards/catalog";
import { NO_LEVEL } from "../standards/row";
import { fieldsAdd } from "./levels";

/** In place of a shape's standard: the probe's signal is the W/m² of a plane wave. */
export const FLAT: i32 = -1;

const MAX_PROBES: i32 = 2;

@unmanaged
export class Probe {
  lowHz: u64;
  highHz: u64;
  quantity: i32;
  shape: Limits;

  /**
   * The signal at which the table's level is reached, at the worst frequency. An E probe also stands for S, and for H
   * above the H probe's band: a table's columns are rounded apart, and any of them may be the strictest.
   */
  signalAtLevel(limits: Limits, table: Table): Log {
    const ofWave = scanShaped(limits, table, this.quantity, this.lowHz, this.highHz, this.shape);
    if (this.quantity !== Quantity.E || probeCount === 1) return ofWave;
    const pastHProbeHz = max(probeAt(1).highHz + 1, this.lowHz);
    return min(ofWave, scanBand(limits, table, Quantity.H, pastHProbeHz, this.highHz, this.shape));
  }
}

const PROBES: usize = memory.data(MAX_PROBES * offsetof<Probe>(), 8);

export let probeCount: i32 = 0;

export function probeAt(index: i32): Probe {
  return changetype<Probe>(PROBES + index * offsetof<Probe>());
}

/** A shaped probe's signal is 1 at the shape's whole-body level. It takes effect at the next judgeProbes(). */
export function setProbe(
  index: i32,
  quantity: i32,
  lowHz: u64,
  highHz: u64,
  shapeStandard: i32,
  shapePopulation: i32,
): void {
  const probe = probeAt(index);
  probe.quantity = quantity;
  probe.lowHz = lowHz;
  probe.highHz = highHz;
  probe.shape = shapeStandard === FLAT ? UNSHAPED : limitsOf(shapeStandard, shapePopulation);
}

export function setProbeCount(count: i32): void {
  probeCount = count;
}

export function probesLowHz(): u64 {
  return probeCount > 1 ? min(probeAt(0).lowHz, probeAt(1).lowHz) : probeAt(0).lowHz;
}

export function probesHighHz(): u64 {
  return probeCount > 1 ? max(probeAt(0).highHz, probeAt(1).highHz) : probeAt(0).highHz;
}

export function probesAddUnder(limits: Limits): bool {
  return probeCount > 1 && fieldsAdd(limits, probesLowHz());
}

/** The most that a whole-body ratio of 1 under the old limits can be under the new. */
export function rescaleFactor(oldLimits: Limits, newLimits: Limits): Fixed {
  if (oldLimits === newLimits) return FIXED_ONE;
  let worstLog = i32.MIN_VALUE;
  for (let index = 0; index < probeCount; index++) {
    const oldLog = probeAt(index).signalAtLevel(oldLimits, Table.WholeBody);
    const newLog = probeAt(index).signalAtLevel(newLimits, Table.WholeBody);
    if (oldLog !== NO_LEVEL && newLog !== NO_LEVEL) worstLog = max(worstLog, oldLog - newLog);
  }
  if (worstLog === i32.MIN_VALUE) return FIXED_ONE;
  // Where only the larger probe counted, the other may have been just as large.
  return exp2(worstLog + (probesAddUnder(newLimits) && !probesAddUnder(oldLimits) ? LOG_ONE : 0));
}
