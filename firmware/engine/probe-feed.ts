// A meter's path through the engine at every tick. Only the instant reading follows each one. The histories take the
// ticks in batches, which end wherever one of their buckets does.
import { Fixed, multiplyUp } from "../base/fixed";
import { isAlarmSettled, releaseLatches, setOverRange } from "./alarm";
import { assess, judgeCheck } from "./assess";
import { CheckState, Lane } from "./check";
import { addWaitingTick, moveClock, nowTicks, phaseTicks, ticksIntoBeat, waitingTicks } from "./clock";
import { isInstantOverRange, judgeInstant, readInstant } from "./instant";
import { noteScore, runLadders } from "./ladder";
import { pushTick, recentTotal } from "./recent";
import { shortScore } from "./short-intervals";
import { wholeBody } from "./signal";
import { BEAT_TICKS, MAX_LEVEL, Ratio } from "./units";

/** The ladder starts at buckets of 16 ticks. */
export const FIRST_RUNG: u32 = 4;
const BATCH_TICKS: u32 = 1 << FIRST_RUNG;

let ladder: Lane = changetype<Lane>(0);
/** Without a check that reads it, the ladder is only kept going for a later change of standard. */
let ladderCheck: CheckState | null = null;
let peakCheck: CheckState | null = null;
/** The peak ratio for a whole-body ratio of 1. */
let peakPerE: Fixed = 0;
let peakPerH: Fixed = 0;
let batchTicks: u32 = 0;

export function startFeed(lane: Lane): void {
  ladder = lane;
  batchTicks = BATCH_TICKS;
  feedChecks(null, null, 0, 0);
}

export function feedChecks(ofLadder: CheckState | null, ofPeak: CheckState | null, perE: Fixed, perH: Fixed): void {
  ladderCheck = ofLadder;
  peakCheck = ofPeak;
  peakPerE = perE;
  peakPerH = perH;
}

/** Brings the histories up to date. No bucket closes inside a batch, so they need its energy but not its levels. */
export function catchUp(): void {
  const ticks = waitingTicks;
  if (ticks === 0) return;
  const check = ladderCheck;
  runLadders(ladder, check, ticks);
  if (check) noteScore(check, shortScore(ladder, ticks, check.dullScore), ticks);
  if (ticksIntoBeat === 0) wholeBody.runHistories(ticks);
  wholeBody.total = recentTotal;
  moveClock(ticks);
  if (ticksIntoBeat === 0) assess(0);
  batchTicks = min(BATCH_TICKS - (phaseTicks % BATCH_TICKS), BEAT_TICKS - ticksIntoBeat);
  if (!isAlarmSettled()) batchTicks = min(batchTicks, releaseLatches());
}

function feedPeak(check: CheckState, highestE: Ratio, highestH: Ratio): void {
  check.present = max(multiplyUp(highestE, peakPerE), multiplyUp(highestH, peakPerH));
  judgeCheck(check, check.present, nowTicks + waitingTicks + 1);
}

/** Runs these ticks at a mean whole-body ratio. The highest samples are whole-body ratios too. */
export function feedTicks(mean: Ratio, highestE: Ratio, highestH: Ratio, isOverRange: bool, ticks: u32): void {
  if (mean > MAX_LEVEL) {
    mean = MAX_LEVEL;
    isOverRange = true;
  }
  const check = peakCheck;
  if (check) feedPeak(check, highestE, highestH);
  for (; ticks > 0; ticks--) {
    pushTick(mean);
    addWaitingTick();
    if (readInstant()) judgeInstant();
    setOverRange(isOverRange || isInstantOverRange);
    if (waitingTicks === batchTicks) catchUp();
  }
}
