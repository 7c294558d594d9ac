// From the standard's levels to the numbers that the engine multiplies by.
import { Fixed, multiplyUp } from "../base/fixed";
import { exp2, LOG_ONE, Log, log2 } from "../base/logarithm";
import { SetupStatus, SIX_MINUTES_MS, THIRTY_MINUTES_MS } from "../contract/engine";
import { Quantity, Rule, Table } from "../contract/standards";
import { BandScan, scanBand } from "../standards/band";
import { hasPopulation, hasRule, isStandard, Limits } from "../standards/catalog";
import { MHZ } from "../standards/notation/cell";
import { Curve, curveHeight, curveUnit } from "../standards/notation/curve";
import { NO_LEVEL } from "../standards/notation/row";

/** Every level is lowered by 0.02 %, which outweighs the error of the logarithms and of the host's time steps. */
const GUARD: Log = LOG_ONE / 4096;

/** The whole-body averaging time in a band. It is a range where it varies with frequency. */
@unmanaged
export class Window {
  shortestTicks: u32;
  longestTicks: u32;
}

export function checkChoice(standard: i32, population: i32): SetupStatus {
  if (!isStandard(standard)) return SetupStatus.NoSuchStandard;
  return hasPopulation(standard, population) ? SetupStatus.Ok : SetupStatus.NoSuchPopulation;
}

/** What a value is multiplied by to give its ratio to this level. */
export function perLevel(levelLog: Log): Fixed {
  return exp2(GUARD - levelLog);
}

/** An energy table's level as the power that reaches it in 6 minutes. */
export function asSixMinuteLevel(energyLog: Log, curve: Curve): Log {
  return energyLog + log2(curveHeight(curve, SIX_MINUTES_MS)) - log2(u64(curveUnit(curve)) * (SIX_MINUTES_MS / 1000));
}

/** Whether the E and H ratios add in a band that starts here. Otherwise the larger counts. */
export function fieldsAdd(limits: Limits, lowHz: u64): bool {
  return lowHz <= 30 * MHZ && hasRule(limits, Rule.LowFieldsAdd);
}

/** Logarithms are not exact. So a length near 6 or 30 minutes is taken to be that, and any other gets a safe margin. */
function toWindowTicks(secondsLog: Log, marginTicks: i32): u32 {
  const ticks = i32(multiplyUp(1000, exp2(secondsLog)));
  if (abs(ticks - SIX_MINUTES_MS) <= 4) return SIX_MINUTES_MS;
  return abs(ticks - THIRTY_MINUTES_MS) <= 20 ? THIRTY_MINUTES_MS : ticks + marginTicks;
}

/** Fills in `window` for a band that the standard covers. It overwrites `scan`. */
export function findWindow(window: Window, scan: BandScan, limits: Limits, lowHz: u64, highHz: u64): void {
  const shortestLog = scanBand(scan, limits, Table.AveragingTime, Quantity.S, lowHz, highHz);
  assert(shortestLog !== NO_LEVEL);
  window.shortestTicks = toWindowTicks(shortestLog, -2);
  window.longestTicks = toWindowTicks(scan.highestLog, 2);
}
