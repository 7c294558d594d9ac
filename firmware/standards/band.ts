// A table's level over a band. Levels here are in power terms: a field's as the W/m² of a plane wave, a current's squared.
import { Log } from "../base/logarithm";
import { Quantity, Table } from "../contract/standards";
import { Limits, pickRow } from "./catalog";
import { Curve, NO_CURVE } from "./curve";
import { columnLog, logFactor, NO_LEVEL, rowCurve, sameRowUntilHz } from "./row";

/** In place of a probe's shape: it responds alike at every frequency. */
export const UNSHAPED: Limits = -1;

const LOG_OF_377_OHM: Log = 143586473;

/** What the last scanBand() found besides the lowest level. */
export let highestLog: Log = 0;
export let coversWholeBand: bool = false;
export let energyCurve: Curve = NO_CURVE;
export let firstCoveredHz: u64 = 0;
export let lastCoveredHz: u64 = 0;

export function isField(quantity: i32): bool {
  return quantity <= Quantity.S;
}

/** Whether the quantity is squared to give a power. */
export function isAmplitude(quantity: i32): bool {
  return quantity !== Quantity.S && quantity <= Quantity.ContactCurrent;
}

function impedanceLog(quantity: i32): Log {
  if (quantity === Quantity.E) return LOG_OF_377_OHM;
  return quantity === Quantity.H ? -LOG_OF_377_OHM : 0;
}

/** A level in the unit that the quantity is measured in. */
export function inOwnUnit(log: Log, quantity: i32): Log {
  return isAmplitude(quantity) ? (log + impedanceLog(quantity)) >> 1 : log;
}

function ownLevel(quantity: i32): Log {
  const log = columnLog(isField(quantity) ? quantity : Quantity.S);
  if (log === NO_LEVEL) return NO_LEVEL;
  return (isAmplitude(quantity) ? 2 * log - impedanceLog(quantity) : log) + logFactor;
}

function levelAt(limits: Limits, table: Table, quantity: i32, converts: bool, frequencyHz: u64): Log {
  pickRow(limits, table, frequencyHz);
  const own = ownLevel(quantity);
  if (own !== NO_LEVEL || !converts || !isField(quantity)) return own;
  return min(ownLevel(Quantity.E), min(ownLevel(Quantity.H), ownLevel(Quantity.S)));
}

/** A shaped probe's signal at the table's level. An E probe also stands for S, whose column may be the stricter. */
export function scanShaped(limits: Limits, table: Table, quantity: i32, lowHz: u64, highHz: u64, shape: Limits): Log {
  const own = scanBand(limits, table, quantity, lowHz, highHz, shape);
  return quantity === Quantity.E ? min(own, scanBand(limits, table, Quantity.S, lowHz, highHz, shape)) : own;
}

/**
 * The lowest level in the band, or NO_LEVEL; with a shape, relative to that shape's whole-body level.
 * Each row is a power of f, so its extremes lie at its ends, and only those are visited.
 */
export function scanBand(
  limits: Limits,
  table: Table,
  quantity: i32,
  lowHz: u64,
  highHz: u64,
  shape: Limits = UNSHAPED,
  converts: bool = true,
): Log {
  let lowestLog = NO_LEVEL;
  highestLog = i32.MIN_VALUE;
  coversWholeBand = lowHz > 0;
  let frequencyHz = max(lowHz, 1);
  while (frequencyHz <= highHz) {
    let log = levelAt(limits, table, quantity, converts, frequencyHz);
    energyCurve = rowCurve;
    let rowEndHz = min(sameRowUntilHz, highHz);
    if (shape !== UNSHAPED) {
      const shapeLog = levelAt(shape, Table.WholeBody, quantity, true, frequencyHz);
      rowEndHz = min(rowEndHz, sameRowUntilHz);
      if (log !== NO_LEVEL) log = shapeLog === NO_LEVEL ? NO_LEVEL : log - shapeLog;
    }
    if (log === NO_LEVEL) {
      coversWholeBand = false;
    } else {
      if (lowestLog === NO_LEVEL) firstCoveredHz = frequencyHz;
      lastCoveredHz = frequencyHz;
      lowestLog = min(lowestLog, log);
      highestLog = max(highestLog, log);
    }
    if (frequencyHz === highHz) break;
    frequencyHz = max(rowEndHz, frequencyHz + 1);
  }
  return lowestLog;
}
