// The words that tables are written in. A table is a function that lists its rows, and running it picks out the row at
// one frequency. That keeps the tables in flash, where data would take RAM.
import { Log, log2 } from "../base/logarithm";
import { Quantity, Rule } from "../contract/standards";
import { Cell, logOfCell, NONE } from "./cell";
import { Curve, NO_CURVE } from "./curve";

export const NO_LEVEL: Log = i32.MAX_VALUE;

/** The picked row's E, H and S columns. A table of one column uses S's place. */
const COLUMN_LOGS: usize = memory.data(3 * sizeof<Log>(), 4);

let frequencyHz: u64 = 0;
let logHz: Log = 0;
let edgeRules: i32 = 0;
let rowStartHz: u64 = 0;

/** The last frequency at which the same row, or the same lack of one, holds. */
export let sameRowUntilHz: u64 = 0;
/** Multiplies the row's levels, in power. */
export let logFactor: Log = 0;
export let rowCurve: Curve = NO_CURVE;

export function columnLog(column: i32): Log {
  return load<Log>(COLUMN_LOGS + usize(column << 2));
}

function setColumnLog(column: i32, log: Log): void {
  store<Log>(COLUMN_LOGS + usize(column << 2), log);
}

function clearColumns(): void {
  for (let column: i32 = Quantity.E; column <= Quantity.S; column++) setColumnLog(column, NO_LEVEL);
}

export function lookFor(hz: u64, rules: i32): void {
  // A shaped probe looks up two tables at each frequency.
  if (hz !== frequencyHz) logHz = log2(hz);
  frequencyHz = hz;
  edgeRules = rules;
  sameRowUntilHz = u64.MAX_VALUE;
  logFactor = 0;
  rowCurve = NO_CURVE;
  clearColumns();
}

/** Whether the row that ends at upToHz holds the frequency. Two rows may share an edge. */
function holds(upToHz: u64): bool {
  const fromHz = rowStartHz;
  const sharesEdges = (edgeRules & (Rule.LowerEdgeIncluded | Rule.StricterAtEdge)) !== 0;
  rowStartHz = sharesEdges ? upToHz : upToHz + 1;
  if (frequencyHz > upToHz) return false;
  if (frequencyHz < fromHz) {
    sameRowUntilHz = min(sameRowUntilHz, fromHz - 1);
    return false;
  }
  sameRowUntilHz = min(sameRowUntilHz, sharesEdges ? max(frequencyHz, upToHz - 1) : upToHz);
  return true;
}

function takeCell(column: i32, cell: Cell): void {
  if (cell !== NONE) setColumnLog(column, min(columnLog(column), logOfCell(cell, logHz)));
}

/** Starts a table at this frequency. */
export function from(hz: u64): void {
  rowStartHz = hz;
}

/** Starts a table just past this frequency. */
export function above(hz: u64): void {
  rowStartHz = hz + 1;
}

/** A row of field levels, in V/m, A/m and W/m². */
export function band(upToHz: u64, e: Cell, h: Cell, s: Cell): void {
  if (!holds(upToHz)) return;
  if (edgeRules & Rule.LowerEdgeIncluded) clearColumns();
  takeCell(Quantity.E, e);
  takeCell(Quantity.H, h);
  takeCell(Quantity.S, s);
}

/** A row of a table that has one column. */
export function level(upToHz: u64, cell: Cell): void {
  band(upToHz, NONE, NONE, cell);
}

/** Multiplies the whole table, in power. */
export function times(cell: Cell): void {
  logFactor += logOfCell(cell, logHz);
}

/** Multiplies the table's levels in power by one cell below a frequency, and by another from there on. */
export function timesEither(below: Cell, edgeHz: u64, fromEdge: Cell): void {
  if (frequencyHz < edgeHz) sameRowUntilHz = min(sameRowUntilHz, edgeHz - 1);
  times(frequencyHz < edgeHz ? below : fromEdge);
}

/** Leaves out all that lies below this frequency. */
export function onlyFrom(hz: u64): void {
  if (frequencyHz >= hz) return;
  sameRowUntilHz = min(sameRowUntilHz, hz - 1);
  clearColumns();
}

/** Makes the table one of energies: the limit for an interval is the level times the curve's height. */
export function growsAs(curve: Curve): void {
  rowCurve = curve;
}

/** Leaves out the E and H columns. */
export function onlyDensity(): void {
  setColumnLog(Quantity.E, NO_LEVEL);
  setColumnLog(Quantity.H, NO_LEVEL);
}
