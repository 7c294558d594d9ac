// Sets the engine up for a meter's probes. They give one number a tick, the whole-body ratio, and every other check is
// its worst-case multiple. So one set of histories serves all standards, and a change of standard only rescales them.
import { FIXED_ONE, Fixed } from "../base/fixed";
import { Log } from "../base/logarithm";
import { Check, SIX_MINUTES_MS, THIRTY_MINUTES_MS } from "../contract/engine";
import { Limits, limitsOf } from "../standards/catalog";
import { assess } from "./assess";
import { disableCheck, enableCheck, findCheck, Lane, Method } from "./check";
import { readInstant } from "./instant";
import { createLadder, RUNG_COUNT, rungOf } from "./ladder";
import { findWindow, longestWindowTicks, perLevel, shortestWindowTicks } from "./levels";
import { createMeanLane } from "./mean";
import { catchUp, FIRST_RUNG, feedChecks, startFeed } from "./probe-feed";
import { probesAddUnder, probesHighHz, probesLowHz, rescaleFactor } from "./probe-levels";
import {
  briefCurve,
  briefMultiple,
  localMultiple,
  peakMultipleOfE,
  peakMultipleOfH,
  weighedLimits,
  weighedLog,
} from "./probe-weighing";
import { rescaleRecent } from "./recent";
import { Ring } from "./ring";
import { wholeBody } from "./signal";
import { startEngine } from "./start";
import { Energy, MAX_LEVEL } from "./units";
import { Weights } from "./weights";

export { feedTicks } from "./probe-feed";
export { FLAT, setProbe, setProbeCount } from "./probe-levels";

/** What startProbes() and judgeProbes() take from the arena, at most. */
export const PROBE_ARENA_BYTES: usize = 13_056;

/** Enough for the longest instant window, and for the intervals that are too short for the ladder. */
const RECENT_TICKS: u32 = 1024;

const NOT_JUDGED: Limits = -1;

let limits: Limits = NOT_JUDGED;
let thirtyMinutes: Lane = changetype<Lane>(0);
let sixMinutes: Lane = changetype<Lane>(0);
let ladder: Lane = changetype<Lane>(0);
let weights: Weights = changetype<Weights>(0);
/** Each probe's signal at the whole-body level. */
const WHOLE_BODY_LOGS: usize = memory.data(2 * sizeof<Log>(), 4);

export function startProbes(): void {
  startEngine(RECENT_TICKS);
  limits = NOT_JUDGED;
  thirtyMinutes = createMeanLane(wholeBody, THIRTY_MINUTES_MS, THIRTY_MINUTES_MS);
  sixMinutes = createMeanLane(wholeBody, SIX_MINUTES_MS, SIX_MINUTES_MS);
  ladder = createLadder(wholeBody, FIRST_RUNG);
  weights = Weights.create();
  ladder.weights = weights;
  startFeed(ladder);
}

function wholeBodyLog(index: i32): Log {
  return load<Log>(WHOLE_BODY_LOGS + usize(index << 2));
}

/** The whole-body ratio for a signal of 1. */
export function probeWeight(index: i32): Fixed {
  return perLevel(wholeBodyLog(index));
}

export function probesAdd(): bool {
  return probesAddUnder(limits);
}

export function rescaleFrom(oldStandard: i32, oldPopulation: i32): Fixed {
  return rescaleFactor(limitsOf(oldStandard, oldPopulation), limits);
}

function setCheck(id: Check, method: Method, lane: Lane | null, multiplier: Fixed): void {
  const old = findCheck(id);
  if (old) disableCheck(old);
  if (multiplier === 0) return;
  const check = enableCheck(id, method);
  check.firstLane = lane;
  check.multiplier = multiplier;
}

function setChecks(): void {
  findWindow(limits, probesLowHz(), probesHighHz());
  const varies = shortestWindowTicks !== longestWindowTicks;
  if (varies) weights.followMeans(shortestWindowTicks, longestWindowTicks);
  const window = shortestWindowTicks === THIRTY_MINUTES_MS ? thirtyMinutes : sixMinutes;
  setCheck(Check.WholeBody, varies ? Method.Intervals : Method.Mean, varies ? ladder : window, FIXED_ONE);
  setCheck(Check.Local, Method.Mean, sixMinutes, localMultiple);

  // No standard has both a brief check and an averaging time that varies, so one ladder serves either.
  if (briefMultiple !== 0) weights.followCurve(briefCurve);
  setCheck(Check.Brief, Method.Intervals, ladder, briefMultiple);

  setCheck(Check.Peak, Method.Highest, null, (peakMultipleOfE | peakMultipleOfH) === 0 ? 0 : FIXED_ONE);
  feedChecks(
    findCheck(varies ? Check.WholeBody : Check.Brief),
    findCheck(Check.Peak),
    peakMultipleOfE,
    peakMultipleOfH,
  );
}

function rescaleHistories(factor: Fixed): void {
  const total = wholeBody.total;
  rescaleRecent(factor, MAX_LEVEL);
  for (let ring: Ring | null = wholeBody.lastSecond; ring; ring = ring.next) ring.rescale(factor, total);
  for (let rung = FIRST_RUNG; rung < RUNG_COUNT; rung++) rungOf(ladder, rung).rescale(factor, total);
  readInstant();
}

/** From now on, judges the probes as weighProbes() has just weighed them. */
export function judgeProbes(): void {
  catchUp();
  assess(0);
  if (limits !== NOT_JUDGED && limits !== weighedLimits) rescaleHistories(rescaleFactor(limits, weighedLimits));
  limits = weighedLimits;
  store<Log>(WHOLE_BODY_LOGS, weighedLog(0));
  store<Log>(WHOLE_BODY_LOGS, weighedLog(1), sizeof<Log>());
  setChecks();
  assess(0);
}

/** Adds whole-body energy that arrived, at the latest, `ageTicks` ago. */
export function restoreEnergy(ageTicks: u32, energy: Energy): void {
  catchUp();
  thirtyMinutes.ring.addPast(ageTicks, energy);
  sixMinutes.ring.addPast(ageTicks, energy);
  for (let rung = FIRST_RUNG; rung < RUNG_COUNT; rung++) rungOf(ladder, rung).addPast(ageTicks, energy);
}
