// A table's level over a band. Levels here are logarithms in power terms: a field as the W/m² of a plane wave,
// and a current squared.
import { Log } from "../base/logarithm";
import { Quantity, Table } from "../contract/standards";
import { Limits, pickRow } from "./catalog";
import { Curve, NO_CURVE } from "./notation/curve";
import { NO_LEVEL, Row } from "./notation/row";

/**
 * A shaped probe's response follows the whole-body level of some Limits, which are called its shape. This stands in for
 * them where a probe responds alike at every frequency.
 */
export const UNSHAPED: Limits = -1;

const LOG_OF_377_OHM: Log = 143586473;

/** What scanBand() finds besides the lowest level. Its caller owns the record. */
@unmanaged
export class BandScan {
  /** How the level grows with the length of an interval, in a table of energies. */
  curve: Curve;
  /** The first and last frequency that have a level, or 0 if none has. */
  firstCoveredHz: u64;
  lastCoveredHz: u64;
  highestLog: Log;
  coversWholeBand: bool;
}

export function isField(quantity: i32): bool {
  return quantity === Quantity.E || quantity === Quantity.H || quantity === Quantity.S;
}

/** Whether the quantity is squared to give a power. */
export function isAmplitude(quantity: i32): bool {
  const isCurrent = quantity === Quantity.LimbCurrent || quantity === Quantity.ContactCurrent;
  return quantity === Quantity.E || quantity === Quantity.H || isCurrent;
}

function impedanceLog(quantity: i32): Log {
  if (quantity === Quantity.E) return LOG_OF_377_OHM;
  return quantity === Quantity.H ? -LOG_OF_377_OHM : 0;
}

/** A level in the unit that the quantity is measured in. */
export function inOwnUnit(log: Log, quantity: i32): Log {
  return isAmplitude(quantity) ? (log + impedanceLog(quantity)) >> 1 : log;
}

/** An unknown quantity has no column. */
function columnLog(row: Row, quantity: i32): Log {
  if (quantity === Quantity.E) return row.eLog;
  if (quantity === Quantity.H) return row.hLog;
  return quantity >= Quantity.S && quantity <= Quantity.AbsorbedDensity ? row.sLog : NO_LEVEL;
}

function ownLevel(row: Row, quantity: i32): Log {
  const log = columnLog(row, quantity);
  if (log === NO_LEVEL) return NO_LEVEL;
  return (isAmplitude(quantity) ? 2 * log - impedanceLog(quantity) : log) + row.factorLog;
}

/** With `converts`, a field that has no column of its own takes the strictest of the others. */
function levelIn(row: Row, quantity: i32, converts: bool): Log {
  const own = ownLevel(row, quantity);
  if (own !== NO_LEVEL || !converts || !isField(quantity)) return own;
  return min(ownLevel(row, Quantity.E), min(ownLevel(row, Quantity.H), ownLevel(row, Quantity.S)));
}

/** A shaped probe's signal at the table's level. An E probe also stands for S, whose column may be the stricter. */
export function scanShaped(
  scan: BandScan,
  limits: Limits,
  table: Table,
  quantity: i32,
  lowHz: u64,
  highHz: u64,
  shape: Limits,
): Log {
  const own = scanBand(scan, limits, table, quantity, lowHz, highHz, shape);
  return quantity === Quantity.E ? min(own, scanBand(scan, limits, table, Quantity.S, lowHz, highHz, shape)) : own;
}

/**
 * Returns the lowest level in the band, or NO_LEVEL, and fills in `scan`. With a shape, each level is a share of the
 * shape's whole-body level. A row is a power of f, so its extremes lie at its ends, and only those are visited.
 */
export function scanBand(
  scan: BandScan,
  limits: Limits,
  table: Table,
  quantity: i32,
  lowHz: u64,
  highHz: u64,
  shape: Limits = UNSHAPED,
  converts: bool = true,
): Log {
  let lowestLog = NO_LEVEL;
  scan.curve = NO_CURVE;
  scan.firstCoveredHz = 0;
  scan.lastCoveredHz = 0;
  scan.highestLog = i32.MIN_VALUE;
  scan.coversWholeBand = lowHz > 0;
  let frequencyHz = max(lowHz, 1);
  while (frequencyHz <= highHz) {
    const row = pickRow(limits, table, frequencyHz);
    let log = levelIn(row, quantity, converts);
    let rowEndHz = min(row.untilHz, highHz);
    scan.curve = row.curve;
    if (shape !== UNSHAPED) {
      const shapeRow = pickRow(shape, Table.WholeBody, frequencyHz);
      const shapeLog = levelIn(shapeRow, quantity, true);
      rowEndHz = min(rowEndHz, shapeRow.untilHz);
      if (log !== NO_LEVEL) log = shapeLog === NO_LEVEL ? NO_LEVEL : log - shapeLog;
    }
    if (log === NO_LEVEL) {
      scan.coversWholeBand = false;
    } else {
      if (lowestLog === NO_LEVEL) scan.firstCoveredHz = frequencyHz;
      scan.lastCoveredHz = frequencyHz;
      lowestLog = min(lowestLog, log);
      scan.highestLog = max(scan.highestLog, log);
    }
    if (frequencyHz === highHz) break;
    frequencyHz = max(rowEndHz, frequencyHz + 1);
  }
  return lowestLog;
}
