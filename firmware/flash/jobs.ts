// Shares the flash, one operation at a time. Each user posts one job, and looks at jobStatus() until it has ended.
// Every job ends: a part that never answers times out, and what was programmed is read back.
import { DeviceStatus } from "../../hal/constants";
import { flashErase, flashProgram, flashRead, flashStatus } from "../../hal/hal";
import { areWordsEqual } from "../base/words";
import { SECTOR_BYTES } from "../contract/store";
import { BOARD } from "../status/board";
import { msSince, nowMs } from "../status/status";

/** In order of priority. */
export enum User {
  Writer,
  Store,
  Download,
  Scan,
  Watch,
  Count,
}

/** A longer program goes in pieces, between which a more urgent user gets its turn. */
const MAX_PIECE_BYTES: i32 = 64;

/** Well above the 400 ms of the slowest erase. */
const TIMEOUT_MS: u32 = 1000;

// Each failed write of the log uses up a place. So after a few quick retries, they slow to the pace of a quiet log, and
// a lasting failure cannot push out the old records.
const QUICK_RETRIES: i32 = 8;
const QUICK_RETRY_MS: u32 = 250;
const SLOW_RETRY_MS: u32 = 10_000;

enum Operation {
  Read,
  Program,
  Erase,
}

enum Phase {
  Idle,
  Waiting,
  Running,
  Verifying,
}

/** What is still to do of a job. */
@unmanaged
class Job {
  operation: Operation;
  address: u32;
  bytes: usize;
  lengthBytes: i32;
}

@unmanaged
class Flash {
  /** A bit for each user. */
  posted: i32;
  failed: i32;
  served: User;
  pieceBytes: i32;
  phase: Phase;
  phaseStartMs: u32;
}

const JOB_BYTES: i32 = (<i32>offsetof<Job>() + 3) & ~3;
const JOBS: usize = memory.data(User.Count * JOB_BYTES, 4);
const FLASH: Flash = changetype<Flash>(memory.data(offsetof<Flash>(), 4));
const READ_BACK: usize = memory.data(MAX_PIECE_BYTES, 4);

/** Whether the board's erases and pages fit the sectors. An erase that covered more would destroy finished records. */
export function isGeometryUsable(): bool {
  const pageBytes = BOARD.flashPageBytes;
  return <u32>SECTOR_BYTES % BOARD.flashEraseBytes === 0 && popcnt(pageBytes) === 1 && pageBytes >= sizeof<u32>();
}

export function postRead(user: User, address: u32, bytes: usize, lengthBytes: i32): void {
  post(user, Operation.Read, address, bytes, lengthBytes);
}

/** Whole words, at a word's address. */
export function postProgram(user: User, address: u32, bytes: usize, lengthBytes: i32): void {
  assert(((address | lengthBytes) & 3) === 0);
  post(user, Operation.Program, address, bytes, lengthBytes);
}

/** Erases the sector that starts at this address. */
export function postErase(user: User, address: u32): void {
  assert(address % SECTOR_BYTES === 0);
  post(user, Operation.Erase, address, 0, SECTOR_BYTES);
}

export function jobStatus(user: User): DeviceStatus {
  if (FLASH.posted & (1 << user)) return DeviceStatus.Busy;
  return FLASH.failed & (1 << user) ? DeviceStatus.Failed : DeviceStatus.Ready;
}

export function isFlashIdle(): bool {
  return FLASH.posted === 0;
}

/** Whether it is time for another try, after this many failures in a row. */
export function mayRetry(failures: i32, lastFailureMs: u32): bool {
  return failures === 0 || msSince(lastFailureMs) >= (failures < QUICK_RETRIES ? QUICK_RETRY_MS : SLOW_RETRY_MS);
}

/** Takes one piece of a job as far as it goes without waiting. Returns whether that piece ended. */
export function pollFlash(): bool {
  if (FLASH.posted === 0) return false;
  if (FLASH.phase === Phase.Idle) {
    FLASH.served = ctz(FLASH.posted);
    enter(Phase.Waiting);
  }
  const job = jobOf(FLASH.served);
  while (FLASH.phase !== Phase.Idle) {
    const status: DeviceStatus = flashStatus();
    if (status !== DeviceStatus.Busy) advance(job, status);
    else if (msSince(FLASH.phaseStartMs) > TIMEOUT_MS) endPiece(job, false);
    else return false;
  }
  return true;
}

function advance(job: Job, status: DeviceStatus): void {
  if (FLASH.phase === Phase.Waiting) {
    beginPiece(job);
    enter(Phase.Running);
  } else if (status !== DeviceStatus.Ready) {
    endPiece(job, false);
  } else if (FLASH.phase === Phase.Verifying) {
    endPiece(job, areWordsEqual(READ_BACK, job.bytes, FLASH.pieceBytes));
  } else if (job.operation === Operation.Program) {
    flashRead(job.address, READ_BACK, FLASH.pieceBytes);
    enter(Phase.Verifying);
  } else {
    endPiece(job, true);
  }
}

function beginPiece(job: Job): void {
  if (job.operation === Operation.Read) {
    FLASH.pieceBytes = job.lengthBytes;
    flashRead(job.address, job.bytes, FLASH.pieceBytes);
  } else if (job.operation === Operation.Program) {
    const blockBytes = min<u32>(BOARD.flashPageBytes, MAX_PIECE_BYTES);
    FLASH.pieceBytes = min<i32>(job.lengthBytes, blockBytes - (job.address & (blockBytes - 1)));
    flashProgram(job.address, job.bytes, FLASH.pieceBytes);
  } else {
    FLASH.pieceBytes = BOARD.flashEraseBytes;
    flashErase(job.address);
  }
}

function endPiece(job: Job, hasWorked: bool): void {
  job.address += FLASH.pieceBytes;
  job.bytes += FLASH.pieceBytes;
  job.lengthBytes -= FLASH.pieceBytes;
  if (!hasWorked) FLASH.failed |= 1 << FLASH.served;
  if (!hasWorked || job.lengthBytes === 0) FLASH.posted &= ~(1 << FLASH.served);
  FLASH.phase = Phase.Idle;
}

function enter(next: Phase): void {
  FLASH.phase = next;
  FLASH.phaseStartMs = nowMs();
}

function post(user: User, operation: Operation, address: u32, bytes: usize, lengthBytes: i32): void {
  assert(jobStatus(user) !== DeviceStatus.Busy && lengthBytes > 0 && address + lengthBytes <= BOARD.flashBytes);
  const job: Job = jobOf(user);
  job.operation = operation;
  job.address = address;
  job.bytes = bytes;
  job.lengthBytes = lengthBytes;
  FLASH.posted |= 1 << user;
  FLASH.failed &= ~(1 << user);
}

function jobOf(user: User): Job {
  return changetype<Job>(JOBS + user * JOB_BYTES);
}
