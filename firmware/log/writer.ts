// Moves records from the queue to the flash. A sector is erased as soon as the one before it is full, which is mostly
// just after an interval, when the next is furthest away.
import { DeviceStatus } from "../../hal/constants";
import { clearWords, copyWords } from "../base/words";
import { Field, Kind, LOG_FORMAT, RECORD_BYTES, RECORDS_PER_SECTOR, SectorField, SessionField } from "../contract/log";
import { Stored } from "../contract/store";
import { jobStatus, mayRetry, postErase, postProgram, postRead, User } from "../flash/jobs";
import { isSealed, seal } from "../flash/seal";
import { STORE } from "../flash/store";
import { msSince, nowMs } from "../status/status";
import { dueLasting, duePart, passLasting, passPart, remember, restartPreamble } from "./preamble";
import { dequeue, isQueueEmpty, queueFront } from "./queue";
import { storeBytes } from "./record";
import { addressOf, endPosition, leaveSector, logId, moveOn, nextPosition, sessionId } from "./ring";

/** A flash that dies between two quiet intervals must be heard of sooner than the next one. */
const CHECK_EVERY_MS: u32 = 2000;

/** After this many failures in a row, and at each doubling of it, the sector is given up as worn. */
const FAILURES_TO_LEAVE: i32 = 4;

enum Step {
  None = 0,
  Erase = 1,
  Header = 2,
  Lasting = 3,
  Queued = 4,
  Part = 5,
  Check = 6,
}

const RECORD: usize = memory.data(RECORD_BYTES, 4);

let step: Step = Step.None;
let isSectorErased: bool = false;
let failures: i32 = 0;
let hasCheckFailed: bool = false;
let lastStepMs: u32 = 0;

export function isWriterFailing(): bool {
  return failures > 0 || hasCheckFailed;
}

export function isAllWritten(): bool {
  return isQueueEmpty() && !isAtSectorStart() && dueLasting() === 0 && duePart() === 0;
}

export function pollWriter(): void {
  if (step !== Step.None) {
    const status: DeviceStatus = jobStatus(User.Writer);
    if (status === DeviceStatus.Busy) return;
    if (step === Step.Check) hasCheckFailed = status === DeviceStatus.Failed || !isSealed(RECORD, endPosition() - 1);
    else if (status === DeviceStatus.Failed) fail();
    else succeed();
    step = Step.None;
    lastStepMs = nowMs();
  }
  // An erase that worked is half of one try: its header need not wait for the next.
  if (isSectorErased || mayRetry(failures, lastStepMs)) startStep();
}

function startStep(): void {
  if (nextPosition() < load<u32>(STORE, Stored.ErasedBefore)) leaveSector();
  if (isAtSectorStart()) startSector();
  else if (dueLasting() !== 0) write(Step.Lasting, dueLasting());
  else if (!isQueueEmpty()) writeQueued();
  else if (duePart() !== 0) write(Step.Part, duePart());
  else if (msSince(lastStepMs) >= CHECK_EVERY_MS) startCheck();
}

/** The header also shows that the erase was whole: a sector without one is erased again. */
function startSector(): void {
  if (!isSectorErased) {
    postErase(User.Writer, addressOf(nextPosition()));
    step = Step.Erase;
    return;
  }
  clearWords(RECORD, RECORD_BYTES);
  store<u32>(RECORD, nextPosition(), SectorField.Position);
  store<u32>(RECORD, logId(), SectorField.LogId);
  store<u8>(RECORD, LOG_FORMAT, SectorField.Format);
  store<u8>(RECORD, Kind.Sector, Field.Kind);
  write(Step.Header, RECORD);
}

function writeQueued(): void {
  const record: usize = queueFront();
  // A session opens before the log is mounted, and so before its id is known.
  if (load<u8>(record, Field.Kind) === Kind.Session) storeBytes(record + SessionField.Id, sessionId(), 4);
  write(Step.Queued, record);
}

function write(what: Step, record: usize): void {
  copyWords(RECORD, record, Field.Seal);
  seal(RECORD, nextPosition());
  postProgram(User.Writer, addressOf(nextPosition()), RECORD, RECORD_BYTES);
  step = what;
}

function startCheck(): void {
  postRead(User.Writer, addressOf(endPosition() - 1), RECORD, RECORD_BYTES);
  step = Step.Check;
}

function succeed(): void {
  isSectorErased = step === Step.Erase;
  if (isSectorErased) return;
  moveOn(true);
  failures = 0;
  hasCheckFailed = false;
  if (step === Step.Header) restartPreamble();
  else if (step === Step.Lasting) passLasting();
  else if (step === Step.Part) passPart();
  else {
    remember(queueFront());
    dequeue();
  }
}

/** The record is tried again in the next place, since no place is programmed twice. */
function fail(): void {
  failures++;
  isSectorErased = false;
  const isSectorWorn: bool = failures >= FAILURES_TO_LEAVE && popcnt(failures) === 1;
  if (isSectorWorn || !isAtSectorStart()) moveOn(false);
  if (isSectorWorn) leaveSector();
}

function isAtSectorStart(): bool {
  return nextPosition() % RECORDS_PER_SECTOR === 0;
}
