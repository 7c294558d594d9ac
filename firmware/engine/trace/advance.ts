// Runs the engine through time at the signals' present levels, in the longest strides that cannot hide an alarm.

import { AlarmLevel, SIX_MINUTES_MS } from "../../contract/engine";
import { alarmLevel, isAlarmSettled, isOverRange, releaseLatches, setOverRange } from "../alarm";
import { assess, isCalm, judgeCheck, nextCheckEdge } from "../assess";
import { CHECKS, CheckState, Lane, Method } from "../check";
import { CLOCK, moveClock, skipClock } from "../clock";
import { Assume, mostGain } from "../forecast";
import { INSTANT, judgeInstant, pushTick, readInstant } from "../instant";
import { runLadders } from "../ladder";
import { isStandardWindow, MAX_BUCKET_TICKS, THIRTY_MINUTE_BUCKET_TICKS } from "../mean";
import { startEngine } from "../readings";
import { packEnergy, unpackEnergy } from "../ring";
import { SIGNALS, Signal } from "../signal";
import { BEAT_TICKS, Ratio, SECOND_TICKS } from "../units";

/** Enough for the instant window, which a replay leaves at its default. */
const RECENT_TICKS: u32 = 32;

/** A history outlasts its window by less than two of its buckets. */
const OVERHANG_TICKS: u32 = 2 * MAX_BUCKET_TICKS;

/** What decides how long the next stride may be. */
@unmanaged
class Pace {
  /** A level that has held for this long has filled every history, and time can pass without changing them. */
  stationaryTicks: u32;
  /** How long every level has held, up to `stationaryTicks`. */
  steadyTicks: u32;
  ticksToRelease: u32;
  isInputOverRange: bool;
  /** The checks have just been assessed, so their present values can show that a long stride is safe. */
  isAssessed: bool;
  assessesEveryBeat: bool;
}

const PACE = changetype<Pace>(memory.data(offsetof<Pace>(), 4));

export function startAdvance(): void {
  startEngine(RECENT_TICKS);
  PACE.steadyTicks = 0;
  PACE.stationaryTicks = SIX_MINUTES_MS + OVERHANG_TICKS;
  PACE.isInputOverRange = false;
  PACE.ticksToRelease = u32.MAX_VALUE;
  PACE.isAssessed = true;
  PACE.assessesEveryBeat = false;
}

export function allowForWindow(lane: Lane): void {
  PACE.stationaryTicks = max(PACE.stationaryTicks, lane.longestTicks + OVERHANG_TICKS);
  if (!isStandardWindow(lane)) PACE.assessesEveryBeat = true;
}

export function markUnsteady(): void {
  PACE.steadyTicks = 0;
}

export function setLevel(signal: Signal, level: Ratio): void {
  if (level === signal.level) return;
  signal.level = level;
  PACE.steadyTicks = 0;
}

export function setInputOverRange(isOver: bool): void {
  if (isOver !== PACE.isInputOverRange) PACE.steadyTicks = 0;
  PACE.isInputOverRange = isOver;
}

function changesLatchAtOnce(): bool {
  if (isOverRange() !== (PACE.isInputOverRange || INSTANT.isOverRange)) return true;
  for (let check = CHECKS.first; check; check = check!.next) {
    if (check.method === Method.Highest && nextCheckEdge(check.unseen) !== nextCheckEdge(check.present)) return true;
  }
  return false;
}

// A leap is a stride of many seconds. A fixed probe's rows last hours, and most seconds of them can neither raise an
// alarm nor hold a check's highest value.

/** Whether the lane's mean stays as it is, or never falls and is still rising at the leap's end. */
function endsHighest(lane: Lane, ticks: u32): bool {
  const ring = lane.ring;
  const newEnergy = unpackEnergy(packEnergy(lane.signal.level * ring.bucketTicks));
  if (ring.ticksToClose !== 0 || ring.fullestBucket() > newEnergy) return false;
  if (ring.closedEnergy === newEnergy * ring.count) return true;
  const buckets = ticks / ring.bucketTicks;
  return buckets <= ring.count && ring.energyAtAge(ring.count - buckets + 1) < newEnergy;
}

/** Whether the mean might reach a new highest value inside the leap, where no assessment would see it. */
function hidesRecord(check: CheckState, ticks: u32): bool {
  if (check.present + mostGain(check, ticks, Assume.PresentLevel) <= check.intervalHighest) return false;
  for (let lane = check.firstLane; lane; lane = lane!.next) {
    if (!endsHighest(lane, ticks)) return true;
  }
  return false;
}

/** A ladder notes its own highest scores as its buckets close, however long the stride. */
function mayLeap(ticks: u32): bool {
  for (let check = CHECKS.first; check; check = check!.next) {
    if (check.method === Method.Mean && hidesRecord(check, ticks)) return false;
  }
  return isCalm(ticks);
}

/** The longest safe leap, in whole buckets of the 30-minute window, or 0 if there is none. */
function longestLeap(wantedTicks: u32): u32 {
  assert(PACE.isAssessed && !PACE.assessesEveryBeat && CLOCK.ticksIntoSecond === 0);
  // No leap during an alarm, as a latch could start its release at any second.
  if (PACE.steadyTicks < THIRTY_MINUTE_BUCKET_TICKS || alarmLevel() !== AlarmLevel.Clear) return 0;
  let leapTicks: u32 = 0;
  for (let ticks = THIRTY_MINUTE_BUCKET_TICKS; ticks <= wantedTicks && mayLeap(ticks); ticks *= 2) leapTicks = ticks;
  return leapTicks;
}

function longestStride(wantedTicks: u32): u32 {
  if (wantedTicks === 1 || changesLatchAtOnce()) return 1;
  const ticks = min(wantedTicks, PACE.ticksToRelease);
  const beatTicks = BEAT_TICKS - CLOCK.ticksIntoBeat;
  if (ticks <= beatTicks) return ticks;
  if (!PACE.isAssessed || PACE.assessesEveryBeat || !isCalm(SECOND_TICKS)) return beatTicks;
  const leapTicks = CLOCK.ticksIntoSecond === 0 ? longestLeap(min(ticks, PACE.stationaryTicks - PACE.steadyTicks)) : 0;
  return max(leapTicks, min(ticks, SECOND_TICKS - CLOCK.ticksIntoSecond));
}

/**
 * Runs the instant reading for up to `ticks`, stopping after the first tick that could change a latch.
 * Returns the ticks run. Once the window is full of one level, further ticks change nothing and are not pushed.
 */
function runInstant(ticks: u32): u32 {
  const movingTicks = min(ticks, INSTANT.windowTicks - min(INSTANT.windowTicks, PACE.steadyTicks));
  for (let done: u32 = 1; done <= movingTicks; done++) {
    pushTick(SIGNALS.wholeBody.level);
    if (readInstant()) return done;
  }
  return ticks;
}

function runChecks(ticks: u32): void {
  for (let check = CHECKS.first; check; check = check!.next) {
    if (check.method === Method.Intervals) {
      runLadders(changetype<Lane>(check.firstLane), check, ticks);
    } else if (check.method === Method.Highest) {
      check.present = check.unseen;
      judgeCheck(check, check.present, CLOCK.nowTicks + 1);
    } else {
      // runSignals() moves the windows.
      assert(check.method === Method.Mean);
    }
  }
}

function runSignals(ticks: u32): void {
  const closesBeat = CLOCK.ticksIntoBeat === 0 || CLOCK.ticksIntoBeat + ticks > BEAT_TICKS;
  for (let signal = SIGNALS.first; signal; signal = signal!.next) {
    if (closesBeat) signal.runHistories(ticks);
    signal.total += signal.level * ticks;
  }
}

function stride(wantedTicks: u32): u32 {
  const ticks = runInstant(longestStride(wantedTicks));
  assert(ticks > 0 && ticks <= wantedTicks);
  runChecks(ticks);
  runSignals(ticks);
  moveClock(ticks);
  PACE.steadyTicks = min(PACE.steadyTicks + ticks, PACE.stationaryTicks);
  if (readInstant()) judgeInstant();
  setOverRange(PACE.isInputOverRange || INSTANT.isOverRange);
  PACE.isAssessed = CLOCK.ticksIntoBeat === 0;
  if (PACE.isAssessed) assess(PACE.steadyTicks);
  PACE.ticksToRelease = isAlarmSettled() ? u32.MAX_VALUE : releaseLatches();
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
    const isStationary = PACE.steadyTicks === PACE.stationaryTicks && CLOCK.ticksIntoSecond === 0 && isAlarmSettled();
    ticks -= isStationary && ticks >= SECOND_TICKS ? skip(ticks) : stride(ticks);
  }
  return ticks;
}

/** Reads every check, wherever in a beat the time has stopped. */
export function assessNow(): void {
  assess(PACE.steadyTicks);
}
