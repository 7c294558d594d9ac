// The tables as the host reads them. A level of 0 means that there is none, which is also the
// answer to an unknown code.
import { FIXED_ONE, Fixed, multiplyUp } from "../base/fixed";
import { exp2 } from "../base/logarithm";
import { Table } from "../contract/standards";
import { BandScan, inOwnUnit, scanBand, scanShaped, UNSHAPED } from "./band";
import { limitsOf } from "./catalog";
import { curveHeight, curveUnit } from "./notation/curve";
import { NO_LEVEL } from "./notation/row";

/** An export returns one number, so the host asks for the rest of its last scan with further calls. */
const LAST_SCAN = changetype<BandScan>(memory.data(offsetof<BandScan>(), 8));

export function tableLevel(
  standard: i32,
  population: i32,
  table: i32,
  quantity: i32,
  lowHz: u64,
  highHz: u64,
  converts: bool,
): Fixed {
  const log = scanBand(LAST_SCAN, limitsOf(standard, population), table, quantity, lowHz, highHz, UNSHAPED, converts);
  return log === NO_LEVEL ? 0 : exp2(inOwnUnit(log, quantity));
}

/** The lowest whole-body level in the band, as a share in power of another standard's. */
export function tableShapedLevel(
  standard: i32,
  population: i32,
  quantity: i32,
  lowHz: u64,
  highHz: u64,
  shapeStandard: i32,
  shapePopulation: i32,
): Fixed {
  const shape = limitsOf(shapeStandard, shapePopulation);
  const log = scanShaped(LAST_SCAN, limitsOf(standard, population), Table.WholeBody, quantity, lowHz, highHz, shape);
  return log === NO_LEVEL ? 0 : exp2(log);
}

/** The level that tableLevel() has just found in a table of energies, for an interval of this length. */
export function tableEnergy(level: Fixed, lengthMs: u32): Fixed {
  return multiplyUp(level, (u64(curveHeight(LAST_SCAN.curve, lengthMs)) * FIXED_ONE) / u64(curveUnit(LAST_SCAN.curve)));
}

/** With tableToHz(), the part of the band in which tableLevel() has just found levels. */
export function tableFromHz(): u64 {
  return LAST_SCAN.firstCoveredHz;
}

export function tableToHz(): u64 {
  return LAST_SCAN.lastCoveredHz;
}
