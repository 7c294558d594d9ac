// How the probes' signals weigh in each check under some limits. Weighing changes no reading, so limits can be looked
// at, and refused, before judgeProbes() adopts them.
import { Fixed } from "../base/fixed";
import { exp2, Log } from "../base/logarithm";
import { SetupStatus } from "../contract/engine";
import { Quantity, Table } from "../contract/standards";
import { energyCurve } from "../standards/band";
import { Limits, limitsOf } from "../standards/catalog";
import { Curve, NO_CURVE } from "../standards/curve";
import { NO_LEVEL } from "../standards/row";
import { asSixMinuteLevel, checkChoice } from "./levels";
import { probeAt, probeCount } from "./probe-levels";

export let weighedLimits: Limits = 0;

/** A check's ratio for a whole-body ratio of 1, or 0 if it has no level in the probes' bands. */
export let localMultiple: Fixed = 0;
export let briefMultiple: Fixed = 0;
export let peakMultipleOfE: Fixed = 0;
export let peakMultipleOfH: Fixed = 0;
export let briefCurve: Curve = NO_CURVE;

let firstLog: Log = 0;
let secondLog: Log = 0;

/** The probe's signal at the whole-body level. */
export function weighedLog(index: i32): Log {
  return index === 0 ? firstLog : secondLog;
}

function multipleOn(index: i32, table: Table): Fixed {
  const log = probeAt(index).signalAtLevel(weighedLimits, table);
  if (log === NO_LEVEL) return 0;
  return exp2(weighedLog(index) - (table === Table.Brief ? asSixMinuteLevel(log, energyCurve) : log));
}

function worstMultiple(table: Table): Fixed {
  return max(multipleOn(0, table), probeCount > 1 ? multipleOn(1, table) : 0);
}

export function weighProbes(standard: i32, population: i32): SetupStatus {
  const status = checkChoice(standard, population);
  if (status !== SetupStatus.Ok) return status;
  weighedLimits = limitsOf(standard, population);
  firstLog = probeAt(0).signalAtLevel(weighedLimits, Table.WholeBody);
  secondLog = probeCount > 1 ? probeAt(1).signalAtLevel(weighedLimits, Table.WholeBody) : 0;
  if (firstLog === NO_LEVEL || secondLog === NO_LEVEL) return SetupStatus.OutsideStandard;
  localMultiple = worstMultiple(Table.Local);
  briefMultiple = worstMultiple(Table.Brief);
  briefCurve = energyCurve;

  // A sample keeps a pulse's energy but not its height, so of the peak levels only stimulation is judged.
  peakMultipleOfE = 0;
  peakMultipleOfH = 0;
  for (let index = 0; index < probeCount; index++) {
    if (probeAt(index).quantity === Quantity.H) peakMultipleOfH = multipleOn(index, Table.Stimulation);
    else peakMultipleOfE = multipleOn(index, Table.Stimulation);
  }
  return SetupStatus.Ok;
}
