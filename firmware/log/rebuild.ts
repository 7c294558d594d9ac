// Puts the last half hour of earlier sessions back into the averages, a few records at each poll.
// Records only make sense read forwards. So it times ever longer tails of the log until one is long enough, and then
// reads that one again, now knowing the age of each interval.

import { multiplyUp } from "../base/fixed";
import { THIRTY_MINUTES_MS, TICKS_PER_S } from "../contract/engine";
import {
  EXPONENT_BITS,
  HIGHEST_MANTISSA_BITS,
  IntervalBit,
  Kind,
  MEAN_MANTISSA_BITS,
  RECORD_BYTES,
  RECORDS_PER_SECTOR,
} from "../contract/log";
import { rescaleFrom, restoreEnergy } from "../engine/probes";
import { elapsedTicks } from "../engine/readings";
import { BEAT_TICKS } from "../engine/units";
import { isSealed } from "../flash/seal";
import { populationInForce, standardInForce } from "../settings/settings";
import { decodeRatio } from "./ratio-code";
import { bitsAt } from "./record";
import { logEvent } from "./recorder";
import { oldestOnFlash, sectorBoundaryFrom, sessionId } from "./ring";
import { SCAN_RECORDS, SCANNED, scan } from "./scan";
import { startWalk, walk, walkedMs, walkedPopulation, walkedStandard } from "./walk";

/** The longest averaging time of any standard. */
const HISTORY_MS: u32 = THIRTY_MINUTES_MS;

/** Each piece of energy goes into every one of the engine's histories, which is slow enough to ration. */
const PIECES_PER_POLL: i32 = 4;

/** Tails of 3 sectors hold a quiet half hour, and those of 9 a half hour of alarm. */
const TAIL_GROWTH: u32 = 3;

/** An interval longer than twice the fastest goes back in this many pieces. */
const PIECES: u32 = 4;
const WHOLE_UP_TO_MS: u32 = 2 * TICKS_PER_S;

enum Stage {
  Timing = 0,
  Restoring = 1,
  /** The checks take in the restored energy at the engine's next beat. */
  AwaitingBeat = 2,
  Done = 3,
}

let stage: Stage = Stage.Done;
let tailRecords: u32 = RECORDS_PER_SECTOR;
let tailStart: u32 = 0;
let tailMs: u64 = 0;
let position: u32 = 0;
let piecesThisPoll: i32 = 0;
let assessedByTicks: u64 = 0;

// The factor from one standard and population to another, kept because it is costly.
let scaleKey: i32 = -1;
let scale: u64 = 0;

export function startRebuild(): void {
  if (sessionId() > 0) timeLongerTail();
}

export function isRebuilt(): bool {
  return stage === Stage.Done;
}

export function pollRebuild(): void {
  if (stage === Stage.AwaitingBeat && elapsedTicks() >= assessedByTicks) stage = Stage.Done;
  if (stage >= Stage.AwaitingBeat) return;
  if (position % SCAN_RECORDS === 0 && !scan(position, SCAN_RECORDS)) return;
  if (position % SCAN_RECORDS === 0 && position < oldestOnFlash()) {
    timeWhatIsLeft();
    return;
  }
  piecesThisPoll = 0;
  do takeRecord(SCANNED + (position % SCAN_RECORDS) * RECORD_BYTES);
  while (++position % SCAN_RECORDS !== 0 && position < sessionId() && piecesThisPoll < PIECES_PER_POLL);
  if (position >= sessionId()) endPass();
  // Asking for the next records now has them ready by the next poll.
  if (stage < Stage.AwaitingBeat && position % SCAN_RECORDS === 0) scan(position, SCAN_RECORDS);
}

function takeRecord(record: usize): void {
  if (!isSealed(record, position)) return;
  const lengthMs: u64 = walk(record);
  if (stage === Stage.Restoring && lengthMs > 0) restore(record, <u32>min<u64>(lengthMs, HISTORY_MS));
}

function timeLongerTail(): void {
  tailRecords *= TAIL_GROWTH;
  const end: u32 = sectorBoundaryFrom(sessionId());
  tailStart = max(max(end, tailRecords) - tailRecords, oldestOnFlash());
  startPass(Stage.Timing);
}

/** The writer has taken the tail's first sector since it was timed. Without it, all the rest would seem older. */
function timeWhatIsLeft(): void {
  tailStart = oldestOnFlash();
  startPass(tailStart < sessionId() ? Stage.Timing : Stage.Done);
}

function startPass(next: Stage): void {
  stage = next;
  position = tailStart;
  startWalk();
}

function endPass(): void {
  if (stage === Stage.Restoring) {
    stage = Stage.AwaitingBeat;
    assessedByTicks = elapsedTicks() + BEAT_TICKS;
    if (tailMs > 0) logEvent(Kind.Restored, min<u64>(tailMs, HISTORY_MS));
  } else if (walkedMs() < HISTORY_MS && tailStart > oldestOnFlash()) {
    timeLongerTail();
  } else {
    tailMs = walkedMs();
    startPass(Stage.Restoring);
  }
}

/**
 * The energy goes in as late as the record allows, which is the worst case for every window: at the interval's highest
 * level, backwards from its end. All of it at one instant could pass the brief limit when the field never did.
 */
function restore(interval: usize, lengthMs: u32): void {
  const ageMs: u64 = max(tailMs, walkedMs()) - walkedMs() + elapsedTicks();
  if (ageMs >= HISTORY_MS) return;
  const pieceMs: u32 = lengthMs / PIECES;
  const mostInPiece: u64 = ratioAt(interval, IntervalBit.HighestInstant, HIGHEST_MANTISSA_BITS) * pieceMs;
  let energy: u64 = ratioAt(interval, IntervalBit.Mean, MEAN_MANTISSA_BITS) * lengthMs;
  for (let piece: u32 = 0; energy > 0; piece++) {
    const isLast: bool = piece === PIECES - 1 || lengthMs <= WHOLE_UP_TO_MS;
    const share: u64 = isLast ? energy : min(energy, mostInPiece);
    restoreEnergy(<u32>ageMs + piece * pieceMs, underPresentLimits(share));
    energy -= share;
    piecesThisPoll++;
  }
}

function ratioAt(interval: usize, offsetBits: i32, mantissaBits: i32): u64 {
  return decodeRatio(bitsAt(interval, offsetBits, EXPONENT_BITS + mantissaBits), mantissaBits);
}

function underPresentLimits(energy: u64): u64 {
  const logged: i32 = (walkedStandard() << 8) | walkedPopulation();
  const present: i32 = (standardInForce() << 8) | populationInForce();
  if (logged === present) return energy;
  const key: i32 = (logged << 16) | present;
  if (key !== scaleKey) scale = rescaleFrom(walkedStandard(), walkedPopulation());
  scaleKey = key;
  return multiplyUp(energy, scale);
}
