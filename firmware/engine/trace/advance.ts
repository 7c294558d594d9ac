// Moves time on under the signals' levels, in strides as long as nothing can matter to an alarm inside them.

import { SIX_MINUTES_MS } from "../../contract/engine";
import { alarmLevel, isAlarmSettled, isOverRange, releaseLatches, setOverRange } from "../alarm";
import { assess, isCalm, judgeCheck, nextCheckEdge } from "../assess";
import { firstCheck, Lane, Method } from "../check";
import { moveClock, nowTicks, skipClock, ticksIntoBeat, ticksIntoSecond } from "../clock";
import { instantTicks, isInstantOverRange, judgeInstant, readInstant } from "../instant";
import { runLadders } from "../ladder";
import { isStandardWindow } from "../mean";
import { pushTick } from "../recent";
import { firstSignal, Signal, wholeBody } from "../signal";
import { startEngine } from "../start";
import { BEAT_TICKS, Ratio, SECOND_TICKS } from "../units";
import { longestLeap } from "./leap";

/** Enough for the instant window, which a replay leaves at its default. */
const RECENT_TICKS: u32 = 32;

/** A history outlasts its window by less than two of the longest buckets that any has. */
const OVERHANG_TICKS: u32 = 40 * SECOND_TICKS;

/** By now a steady level has filled every history, and time can pass without changing them. */
let stationaryTicks: u32 = 0;

/** How long every level has held, up to stationaryTicks. */
export let steadyTicks: u32 = 0;

let isInputOverRange: bool = false;
let ticksToRelease: u32 = 0;
/** The last assessment saw everything up to now, so the checks' present values can vouch for a long stride. */
let isAssessed: bool = true;
let assessesEveryBeat: bool = false;

export function startAdvance(): void {
  startEngine(RECENT_TICKS);
  steadyTicks = 0;
  stationaryTicks = SIX_MINUTES_MS + OVERHANG_TICKS;
  isInputOverRange = false;
  ticksToRelease = u32.MAX_VALUE;
  isAssessed = true;
  assessesEveryBeat = false;
}

export function allowForWindow(lane: Lane): void {
  stationaryTicks = max(stationaryTicks, lane.longestTicks + OVERHANG_TICKS);
  if (!isStandardWindow(lane)) assessesEveryBeat = true;
}

export function markUnsteady(): void {
  steadyTicks = 0;
}

export function setLevel(signal: Signal, level: Ratio): void {
  if (level === signal.level) return;
  signal.level = level;
  steadyTicks = 0;
}

export function setInputOverRange(isOver: bool): void {
  if (isOver !== isInputOverRange) steadyTicks = 0;
  isInputOverRange = isOver;
}

function changesLatchAtOnce(): bool {
  if (isOverRange() !== (isInputOverRange || isInstantOverRange)) return true;
  for (let check = firstCheck; check; check = check!.next) {
    if (check.method === Method.Highest && nextCheckEdge(check.unseen) !== nextCheckEdge(check.present)) return true;
  }
  return false;
}

function longestStride(wantedTicks: u32): u32 {
  if (wantedTicks === 1 || changesLatchAtOnce()) return 1;
  const ticks = min(wantedTicks, ticksToRelease);
  const beatTicks = BEAT_TICKS - ticksIntoBeat;
  if (ticks <= beatTicks) return ticks;
  if (!isAssessed || assessesEveryBeat || !isCalm(SECOND_TICKS)) return beatTicks;
  const leapTicks = ticksIntoSecond === 0 ? longestLeap(min(ticks, stationaryTicks - steadyTicks), steadyTicks) : 0;
  return max(leapTicks, min(ticks, SECOND_TICKS - ticksIntoSecond));
}

/** Runs up to `ticks`, and stops after the first that matters to an alarm. A window full of one level stays as it is. */
function runInstant(ticks: u32): u32 {
  const movingTicks = min(ticks, instantTicks - min(instantTicks, steadyTicks));
  for (let done: u32 = 1; done <= movingTicks; done++) {
    pushTick(wholeBody.level);
    if (readInstant()) return done;
  }
  return ticks;
}

function runChecks(ticks: u32): void {
  for (let check = firstCheck; check; check = check!.next) {
    if (check.method === Method.Intervals) {
      runLadders(changetype<Lane>(check.firstLane), check, ticks);
    } else if (check.method === Method.Highest) {
      check.present = check.unseen;
      judgeCheck(check, check.present, nowTicks + 1);
    }
  }
}

function runSignals(ticks: u32): void {
  const closesBeat = ticksIntoBeat === 0 || ticksIntoBeat + ticks > BEAT_TICKS;
  for (let signal = firstSignal; signal; signal = signal!.next) {
    if (closesBeat) signal.runHistories(ticks);
    signal.total += signal.level * ticks;
  }
}

function stride(wantedTicks: u32): u32 {
  const ticks = runInstant(longestStride(wantedTicks));
  runChecks(ticks);
  runSignals(ticks);
  moveClock(ticks);
  steadyTicks = min(steadyTicks + ticks, stationaryTicks);
  if (readInstant()) judgeInstant();
  setOverRange(isInputOverRange || isInstantOverRange);
  isAssessed = ticksIntoBeat === 0;
  if (isAssessed) assess(steadyTicks);
  ticksToRelease = isAlarmSettled() ? u32.MAX_VALUE : releaseLatches();
  return ticks;
}

function skip(wantedTicks: u32): u32 {
  const ticks = wantedTicks - (wantedTicks % SECOND_TICKS);
  skipClock(ticks);
  return ticks;
}

/** Runs for this many ticks, or until the alarm level or the over-range state changes. Returns the ticks not run. */
export function advance(ticks: u32): u32 {
  const level = alarmLevel();
  const wasOverRange = isOverRange();
  while (ticks > 0 && alarmLevel() === level && isOverRange() === wasOverRange) {
    const isStationary = steadyTicks === stationaryTicks && ticksIntoSecond === 0 && isAlarmSettled();
    ticks -= isStationary && ticks >= SECOND_TICKS ? skip(ticks) : stride(ticks);
  }
  return ticks;
}
