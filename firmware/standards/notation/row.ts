// The functions that tables are written with. A table is a function that lists its rows, and running it picks out the
// row at one frequency. That keeps the tables in flash, where data would take RAM.
import { Log, log2 } from "../../base/logarithm";
import { Rule } from "../../contract/standards";
import { Cell, logOfCell, NONE } from "./cell";
import { Curve, NO_CURVE } from "./curve";

export const NO_LEVEL: Log = i32.MAX_VALUE;

/** What a table holds at one frequency. */
@unmanaged
export class Row {
  /** The last frequency at which the same row, or the same lack of one, holds. */
  untilHz: u64;
  curve: Curve;
  /** Each column's level, or NO_LEVEL. A table of one column uses `sLog`. */
  eLog: Log;
  hLog: Log;
  sLog: Log;
  /** Multiplies the levels, in power. */
  factorLog: Log;
}

/** The lookup in progress: the frequency that is wanted, and how far the table has got. */
@unmanaged
class Lookup {
  frequencyHz: u64;
  /** Where the next row that the table lists begins. */
  rowStartHz: u64;
  frequencyLog: Log;
  edgeRules: i32;
}

// These are globals and not arguments, so that each line of a table reads like the row in the printed standard.
const ROW = changetype<Row>(memory.data(offsetof<Row>(), 8));
const LOOKUP = changetype<Lookup>(memory.data(offsetof<Lookup>(), 8));

function clearColumns(): void {
  ROW.eLog = NO_LEVEL;
  ROW.hLog = NO_LEVEL;
  ROW.sLog = NO_LEVEL;
}

/** Returns the empty row that the next table to run fills in. It is valid until the next lookup. */
export function startLookup(hz: u64, rules: i32): Row {
  // The logarithm is cached, because a shaped probe looks up two tables at each frequency.
  if (hz !== LOOKUP.frequencyHz) LOOKUP.frequencyLog = log2(hz);
  LOOKUP.frequencyHz = hz;
  LOOKUP.edgeRules = rules;
  ROW.untilHz = u64.MAX_VALUE;
  ROW.factorLog = 0;
  ROW.curve = NO_CURVE;
  clearColumns();
  return ROW;
}

function endRowBy(hz: u64): void {
  ROW.untilHz = min(ROW.untilHz, hz);
}

/** Whether the row that ends at upToHz holds the frequency. Two rows may share an edge. */
function holds(upToHz: u64): bool {
  const hz = LOOKUP.frequencyHz;
  const fromHz = LOOKUP.rowStartHz;
  // A table lists its rows by rising frequency.
  assert(fromHz <= upToHz);
  const sharesEdges = (LOOKUP.edgeRules & (Rule.LowerEdgeIncluded | Rule.StricterAtEdge)) !== 0;
  LOOKUP.rowStartHz = sharesEdges ? upToHz : upToHz + 1;
  if (hz > upToHz) return false;
  if (hz < fromHz) {
    endRowBy(fromHz - 1);
    return false;
  }
  endRowBy(sharesEdges ? max(hz, upToHz - 1) : upToHz);
  return true;
}

function stricter(log: Log, cell: Cell): Log {
  return cell === NONE ? log : min(log, logOfCell(cell, LOOKUP.frequencyLog));
}

/** Starts a table at this frequency. */
export function from(hz: u64): void {
  LOOKUP.rowStartHz = hz;
}

/** Starts a table just past this frequency. */
export function above(hz: u64): void {
  LOOKUP.rowStartHz = hz + 1;
}

/** A row of field levels, in V/m, A/m and W/m². */
export function band(upToHz: u64, e: Cell, h: Cell, s: Cell): void {
  if (!holds(upToHz)) return;
  if (LOOKUP.edgeRules & Rule.LowerEdgeIncluded) clearColumns();
  ROW.eLog = stricter(ROW.eLog, e);
  ROW.hLog = stricter(ROW.hLog, h);
  ROW.sLog = stricter(ROW.sLog, s);
}

/** A row of a table that has one column. */
export function level(upToHz: u64, cell: Cell): void {
  band(upToHz, NONE, NONE, cell);
}

/** Multiplies the whole table, in power. */
export function times(cell: Cell): void {
  ROW.factorLog += logOfCell(cell, LOOKUP.frequencyLog);
}

/** Multiplies the table's levels in power by one cell below a frequency, and by another from there on. */
export function timesEither(below: Cell, edgeHz: u64, fromEdge: Cell): void {
  const isBelow = LOOKUP.frequencyHz < edgeHz;
  if (isBelow) endRowBy(edgeHz - 1);
  times(isBelow ? below : fromEdge);
}

/** Leaves out all that lies below this frequency. */
export function onlyFrom(hz: u64): void {
  if (LOOKUP.frequencyHz >= hz) return;
  endRowBy(hz - 1);
  clearColumns();
}

/** Makes the table one of energies: the limit for an interval is the level times the curve's height. */
export function growsAs(curve: Curve): void {
  ROW.curve = curve;
}

/** Leaves out the E and H columns. */
export function onlyDensity(): void {
  ROW.eLog = NO_LEVEL;
  ROW.hLog = NO_LEVEL;
}
