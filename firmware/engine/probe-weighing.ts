// What a meter's probes mean under a standard. A probe cannot tell where in its band the power lies, so each answer is
// the worst case of its response and the level together. Weighing changes no reading, so limits can be looked at, and
// refused, before judgeProbes() adopts them.

import { FIXED_ONE, Fixed } from "../base/fixed";
import { exp2, LOG_ONE, Log } from "../base/logarithm";
import { SetupStatus } from "../contract/engine";
import { Quantity, Table } from "../contract/standards";
import { BandScan, scanBand, scanShaped, UNSHAPED } from "../standards/band";
import { Limits, limitsOf } from "../standards/catalog";
import { Curve } from "../standards/notation/curve";
import { NO_LEVEL } from "../standards/notation/row";
import { LADDER_SPAN_TICKS } from "./ladder";
import { asSixMinuteLevel, checkChoice, fieldsAdd, findWindow, Window } from "./levels";

/** Given as `shapeStandard` for a probe with no shape. Its signal is the W/m² of a plane wave. */
export const FLAT: i32 = -1;

// The engine knows two fields, however many detectors the sensor has. A probe's index is its Quantity: E, and then H.

@unmanaged
class FieldProbe {
  lowHz: u64;
  highHz: u64;
  shape: Limits;
}

@unmanaged
class Probes {
  /** A sensor may have an E probe alone. */
  hasH: bool;
}

/** How the probes' signals weigh in each check under some limits. */
@unmanaged
export class Weighing {
  /** A check's ratio for a whole-body ratio of 1, or 0 if it has no level in the probes' bands. */
  localMultiple: Fixed;
  briefMultiple: Fixed;
  peakMultipleOfE: Fixed;
  peakMultipleOfH: Fixed;
  briefCurve: Curve;
  /** The whole-body averaging time across the probes' bands. */
  shortestWindowTicks: u32;
  longestWindowTicks: u32;
  limits: Limits;
  /** Each probe's signal at the whole-body level. */
  eLog: Log;
  hLog: Log;

  wholeBodyLog(field: Quantity): Log {
    assert(isProbed(field));
    return field === Quantity.E ? this.eLog : this.hLog;
  }

  get windowVaries(): bool {
    return this.shortestWindowTicks !== this.longestWindowTicks;
  }
}

const E_PROBE = changetype<FieldProbe>(memory.data(offsetof<FieldProbe>(), 8));
const H_PROBE = changetype<FieldProbe>(memory.data(offsetof<FieldProbe>(), 8));
const PROBES = changetype<Probes>(memory.data(offsetof<Probes>(), 4));
const SCAN = changetype<BandScan>(memory.data(offsetof<BandScan>(), 8));
const WINDOW = changetype<Window>(memory.data(offsetof<Window>(), 4));

export function isProbed(field: Quantity): bool {
  return field === Quantity.E || field === Quantity.H;
}

/** A shaped probe's signal is 1 at the shape's whole-body level. It takes effect at the next judgeProbes(). */
export function setProbe(field: Quantity, lowHz: u64, highHz: u64, shapeStandard: i32, shapePopulation: i32): void {
  assert(isProbed(field));
  const probe = field === Quantity.E ? E_PROBE : H_PROBE;
  probe.lowHz = lowHz;
  probe.highHz = highHz;
  probe.shape = shapeStandard === FLAT ? UNSHAPED : limitsOf(shapeStandard, shapePopulation);
}

export function setProbeCount(count: i32): void {
  assert(isProbed(count - 1));
  PROBES.hasH = count > 1;
}

function lastField(): Quantity {
  return PROBES.hasH ? Quantity.H : Quantity.E;
}

function probesLowHz(): u64 {
  return PROBES.hasH ? min(E_PROBE.lowHz, H_PROBE.lowHz) : E_PROBE.lowHz;
}

function probesHighHz(): u64 {
  return PROBES.hasH ? max(E_PROBE.highHz, H_PROBE.highHz) : E_PROBE.highHz;
}

export function probesAddUnder(limits: Limits): bool {
  return PROBES.hasH && fieldsAdd(limits, probesLowHz());
}

/**
 * The signal at which the table's level is reached, at the worst frequency. An E probe also stands for S, and for H
 * above the H probe's band: a table's columns are rounded apart, and any of them may be the strictest.
 */
function signalAtLevel(field: Quantity, limits: Limits, table: Table): Log {
  const probe = field === Quantity.E ? E_PROBE : H_PROBE;
  const ofWave = scanShaped(SCAN, limits, table, field, probe.lowHz, probe.highHz, probe.shape);
  if (field === Quantity.H || !PROBES.hasH || H_PROBE.highHz >= probe.highHz) return ofWave;
  const pastHProbeHz = max(H_PROBE.highHz + 1, probe.lowHz);
  return min(ofWave, scanBand(SCAN, limits, table, Quantity.H, pastHProbeHz, probe.highHz, probe.shape));
}

/** The table's ratio for a whole-body ratio of 1 at this probe, or 0 if there is no such probe or level. */
function multipleOn(weighing: Weighing, field: Quantity, table: Table): Fixed {
  if (field > lastField()) return 0;
  let log = signalAtLevel(field, weighing.limits, table);
  if (log === NO_LEVEL) return 0;
  if (table === Table.Brief) {
    weighing.briefCurve = SCAN.curve;
    log = asSixMinuteLevel(log, SCAN.curve);
  }
  return exp2(weighing.wholeBodyLog(field) - log);
}

function worstMultiple(weighing: Weighing, table: Table): Fixed {
  return max(multipleOn(weighing, Quantity.E, table), multipleOn(weighing, Quantity.H, table));
}

/** A meter has windows of 6 and 30 minutes, and one ladder, for either a brief check or any other averaging time. */
function fitsHistories(weighing: Weighing): bool {
  return !weighing.windowVaries || (weighing.briefMultiple === 0 && weighing.longestWindowTicks < LADDER_SPAN_TICKS);
}

/** Fills in `weighing` for the probes as they were last set. It is complete only if the result is Ok. */
export function weighProbes(weighing: Weighing, standard: i32, population: i32): SetupStatus {
  const status = checkChoice(standard, population);
  if (status !== SetupStatus.Ok) return status;
  const limits = limitsOf(standard, population);
  weighing.limits = limits;
  weighing.eLog = signalAtLevel(Quantity.E, limits, Table.WholeBody);
  weighing.hLog = PROBES.hasH ? signalAtLevel(Quantity.H, limits, Table.WholeBody) : 0;
  if (weighing.eLog === NO_LEVEL || weighing.hLog === NO_LEVEL) return SetupStatus.OutsideStandard;
  weighing.localMultiple = worstMultiple(weighing, Table.Local);
  weighing.briefMultiple = worstMultiple(weighing, Table.Brief);

  // A sample keeps a pulse's energy but not its height, so of the peak levels only stimulation is judged.
  weighing.peakMultipleOfE = multipleOn(weighing, Quantity.E, Table.Stimulation);
  weighing.peakMultipleOfH = multipleOn(weighing, Quantity.H, Table.Stimulation);

  findWindow(WINDOW, SCAN, limits, probesLowHz(), probesHighHz());
  weighing.shortestWindowTicks = WINDOW.shortestTicks;
  weighing.longestWindowTicks = WINDOW.longestTicks;
  return fitsHistories(weighing) ? SetupStatus.Ok : SetupStatus.OutsideStandard;
}

/** The most that a whole-body ratio of 1 under the old limits can be under the new. */
export function rescaleFactor(oldLimits: Limits, newLimits: Limits): Fixed {
  if (oldLimits === newLimits) return FIXED_ONE;
  let worstLog = i32.MIN_VALUE;
  for (let field = Quantity.E; field <= lastField(); field++) {
    const oldLog = signalAtLevel(field, oldLimits, Table.WholeBody);
    const newLog = signalAtLevel(field, newLimits, Table.WholeBody);
    if (oldLog !== NO_LEVEL && newLog !== NO_LEVEL) worstLog = max(worstLog, oldLog - newLog);
  }
  if (worstLog === i32.MIN_VALUE) return FIXED_ONE;
  // If E and H add now but did not before, double it: the smaller one was not kept, and may have been as large.
  return exp2(worstLog + (probesAddUnder(newLimits) && !probesAddUnder(oldLimits) ? LOG_ONE : 0));
}
