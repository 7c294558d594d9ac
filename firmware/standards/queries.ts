// The tables as the host reads them. tableLevel() gives 0 for no level, and the others add to its last answer.
import { FIXED_ONE, Fixed, multiplyUp } from "../base/fixed";
import { exp2 } from "../base/logarithm";
import { Table } from "../contract/standards";
import { energyCurve, firstCoveredHz, inOwnUnit, lastCoveredHz, scanBand, scanShaped, UNSHAPED } from "./band";
import { limitsOf } from "./catalog";
import { curveHeight, curveUnit } from "./curve";
import { NO_LEVEL } from "./row";

export function tableLevel(
  standard: i32,
  population: i32,
  table: i32,
  quantity: i32,
  lowHz: u64,
  highHz: u64,
  converts: bool,
): Fixed {
  const log = scanBand(limitsOf(standard, population), table, quantity, lowHz, highHz, UNSHAPED, converts);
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
  const log = scanShaped(limitsOf(standard, population), Table.WholeBody, quantity, lowHz, highHz, shape);
  return log === NO_LEVEL ? 0 : exp2(log);
}

/** An energy table's level, grown along its curve to an interval of this length. */
export function tableEnergy(level: Fixed, lengthMs: u32): Fixed {
  return multiplyUp(level, (u64(curveHeight(energyCurve, lengthMs)) * FIXED_ONE) / u64(curveUnit(energyCurve)));
}

export function tableFromHz(): u64 {
  return firstCoveredHz;
}

export function tableToHz(): u64 {
  return lastCoveredHz;
}
