// Puts the last half hour of earlier sessions back into the averages, a few records at each poll. Their intervals are
// laid end to end, as if the meter had never been off. Records can only be decoded forwards. So it adds up the
// intervals in ever longer tails of the log until one covers half an hour, and then reads that tail again, now knowing
// the age of each interval.
import { multiplyUp } from "../base/fixed";
import { loadUnalignedWord } from "../base/words";
import { THIRTY_MINUTES_MS, TICKS_PER_S } from "../contract/engine";
import { IntervalBit, Kind, restoredDetail, SessionField, SetupField } from "../contract/generated/log";
import { HIGHEST_MANTISSA_BITS, MEAN_MANTISSA_BITS, RECORD_BYTES, RECORDS_PER_SECTOR } from "../contract/log";
import { rescaleFrom, restoreEnergy } from "../engine/probes";
import { elapsedTicks } from "../engine/readings";
import { BEAT_TICKS } from "../engine/units";
import { isSealed } from "../flash/seal";
import { SETTINGS } from "../settings/settings";
import { endOf, isInterval, isRepeated, kindOf, ratioAt, timeOf } from "./record";
import { logEvent } from "./recorder";
import { oldestOnFlash, sectorBoundaryFrom, sessionId } from "./ring";
import { SCAN_RECORDS, SCANNED, scan } from "./scan";

/** The longest averaging time of any standard. */
const HISTORY_MS: u32 = THIRTY_MINUTES_MS;

/** Each piece of energy goes into every ring of the engine, which is slow, so a poll restores only this many. */
const PIECES_PER_POLL: i32 = 4;

/** Each tail is this many times the last: 3 sectors hold a quiet half hour, and 9 a half hour of alarm. */
const TAIL_GROWTH: u32 = 3;

/** An interval longer than WHOLE_UP_TO_MS is restored in up to this many pieces. */
const PIECES: u32 = 4;
const WHOLE_UP_TO_MS: u32 = 2 * TICKS_PER_S;

enum Stage {
  Done,
  /** The checks take in the restored energy at the engine's next beat. */
  AwaitingBeat,
  Timing,
  Restoring,
}

@unmanaged
class Rebuild {
  tailMs: u64;
  assessedByTicks: u64;
  /** The factor from one pair of limits to another, cached because it is costly. `scaleKey` names the pairs. */
  scale: u64;
  scaleKey: i32;
  stage: Stage;
  tailRecords: u32;
  tailStart: u32;
  position: u32;
}
const REBUILD: Rebuild = changetype<Rebuild>(memory.data(offsetof<Rebuild>(), 8));

/** What the records of this pass have said so far. */
@unmanaged
class Walk {
  /** The length of all the intervals. */
  totalMs: u64;
  /** In the present session: the latest time in any record, and the end of the last interval. */
  latestMs: u64;
  lastEndMs: u64;
  session: u32;
  standard: i32;
  population: i32;
  isInSession: bool;
}
const WALK: Walk = changetype<Walk>(memory.data(offsetof<Walk>(), 8));

export function startRebuild(): void {
  REBUILD.tailRecords = RECORDS_PER_SECTOR;
  if (sessionId() > 0) timeLongerTail();
}

export function isRebuilt(): bool {
  return REBUILD.stage === Stage.Done;
}

export function pollRebuild(): void {
  if (REBUILD.stage === Stage.AwaitingBeat && elapsedTicks() >= REBUILD.assessedByTicks) REBUILD.stage = Stage.Done;
  if (!isReading()) return;
  if (needsScan() && !scan(REBUILD.position, SCAN_RECORDS)) return;
  if (needsScan() && REBUILD.position < oldestOnFlash()) {
    timeWhatIsLeft();
    return;
  }
  let pieces: i32 = 0;
  do pieces += takeRecord(REBUILD.position++);
  while (!needsScan() && REBUILD.position < sessionId() && pieces < PIECES_PER_POLL);
  if (REBUILD.position >= sessionId()) endPass();
  // Asking for the next records now has them ready by the next poll.
  if (isReading() && needsScan()) scan(REBUILD.position, SCAN_RECORDS);
}

function isReading(): bool {
  return REBUILD.stage >= Stage.Timing;
}

function needsScan(): bool {
  return REBUILD.position % SCAN_RECORDS === 0;
}

/** Returns how many pieces of energy it restored. */
function takeRecord(position: u32): i32 {
  const record: usize = SCANNED + (position % SCAN_RECORDS) * RECORD_BYTES;
  if (!isSealed(record, position)) return 0;
  if (!isInterval(record)) {
    followEvent(record);
    return 0;
  }
  const endMs: u64 = endOf(record, WALK.latestMs);
  // An interval that a retry wrote twice has no length the second time.
  const lengthMs: u64 = WALK.isInSession ? endMs - WALK.lastEndMs : 0;
  resumeAt(endMs);
  WALK.totalMs += lengthMs;
  return REBUILD.stage === Stage.Restoring && lengthMs > 0 ? restore(record, <u32>min<u64>(lengthMs, HISTORY_MS)) : 0;
}

function followEvent(record: usize): void {
  const kind: i32 = kindOf(record);
  if (kind === Kind.Sector || kind === Kind.Part) return;
  const timeMs: u64 = timeOf(record);
  if (kind === Kind.Session) {
    const id: u32 = loadUnalignedWord(record + SessionField.Id);
    if (!WALK.isInSession || id !== WALK.session) resumeAt(timeMs);
    WALK.session = id;
  } else if (kind === Kind.Setup) {
    WALK.standard = load<u8>(record, SetupField.Standard);
    WALK.population = load<u8>(record, SetupField.Population);
  }
  // Time that runs backwards is a new session whose Session record is damaged.
  if (timeMs < WALK.latestMs && !isRepeated(record)) resumeAt(0);
  WALK.latestMs = max(WALK.latestMs, timeMs);
}

function resumeAt(timeMs: u64): void {
  WALK.isInSession = true;
  WALK.latestMs = timeMs;
  WALK.lastEndMs = timeMs;
}

function timeLongerTail(): void {
  REBUILD.tailRecords *= TAIL_GROWTH;
  const end: u32 = sectorBoundaryFrom(sessionId());
  REBUILD.tailStart = max(max(end, REBUILD.tailRecords) - REBUILD.tailRecords, oldestOnFlash());
  startPass(Stage.Timing);
}

/** The writer has erased the tail's first sector since it was timed. Time it again, or the rest would seem too old. */
function timeWhatIsLeft(): void {
  REBUILD.tailStart = oldestOnFlash();
  startPass(REBUILD.tailStart < sessionId() ? Stage.Timing : Stage.Done);
}

function startPass(next: Stage): void {
  REBUILD.stage = next;
  REBUILD.position = REBUILD.tailStart;
  WALK.isInSession = false;
  WALK.totalMs = 0;
  // These count only if a sector's own Setup is damaged.
  WALK.standard = SETTINGS.standard;
  WALK.population = SETTINGS.population;
}

function endPass(): void {
  if (REBUILD.stage === Stage.Restoring) {
    REBUILD.stage = Stage.AwaitingBeat;
    REBUILD.assessedByTicks = elapsedTicks() + BEAT_TICKS;
    if (REBUILD.tailMs > 0) logEvent(Kind.Restored, restoredDetail(min<u64>(REBUILD.tailMs, HISTORY_MS)));
  } else if (WALK.totalMs < HISTORY_MS && REBUILD.tailStart > oldestOnFlash()) {
    timeLongerTail();
  } else {
    REBUILD.tailMs = WALK.totalMs;
    startPass(Stage.Restoring);
  }
}

/**
 * The energy goes in as late as the record allows, which is the worst case for every window: at the interval's highest
 * level, backwards from its end. All of it at one instant could pass the brief limit when the field never did.
 * Returns how many pieces that took.
 */
function restore(interval: usize, lengthMs: u32): i32 {
  const ageMs: u64 = max(REBUILD.tailMs, WALK.totalMs) - WALK.totalMs + elapsedTicks();
  if (ageMs >= HISTORY_MS) return 0;
  const pieceMs: u32 = lengthMs / PIECES;
  const mostInPiece: u64 = ratioAt(interval, IntervalBit.HighestInstant, HIGHEST_MANTISSA_BITS) * pieceMs;
  let energy: u64 = ratioAt(interval, IntervalBit.Mean, MEAN_MANTISSA_BITS) * lengthMs;
  let piece: u32 = 0;
  for (; energy > 0; piece++) {
    const isLast: bool = piece === PIECES - 1 || lengthMs <= WHOLE_UP_TO_MS;
    const share: u64 = isLast ? energy : min(energy, mostInPiece);
    restoreEnergy(<u32>ageMs + piece * pieceMs, underPresentLimits(share));
    energy -= share;
  }
  return piece;
}

function underPresentLimits(energy: u64): u64 {
  const logged: i32 = (WALK.standard << 8) | WALK.population;
  const present: i32 = (SETTINGS.standard << 8) | SETTINGS.population;
  if (logged === present) return energy;
  // The pairs differ, so the key is never the 0 that scaleKey starts with.
  const key: i32 = (logged << 16) | present;
  if (key !== REBUILD.scaleKey) REBUILD.scale = rescaleFrom(WALK.standard, WALK.population);
  REBUILD.scaleKey = key;
  return multiplyUp(energy, REBUILD.scale);
}
