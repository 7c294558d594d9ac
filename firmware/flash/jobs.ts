// Shares the flash, one operation at a time. Each user posts one job, and looks at jobStatus() until it has ended.
// Every job ends: a part that never answers times out, and what was programmed is read back.
import { DeviceStatus } from "../../hal/constants";
import { flashErase, flashProgram, flashRead, flashStatus } from "../../hal/hal";
import { areWordsEqual } from "../base/words";
import { msSince, nowMs } from "../status/status";

/** In order of priority. */
export enum User {
  Writer = 0,
  Store = 1,
  Download = 2,
  Scan = 3,
  Presence = 4,
}
const USER_COUNT: i32 = 5;
const NOBODY: i32 = -1;

export const MAX_PROGRAM_BYTES: i32 = 64;

/** Well above the 400 ms of the slowest erase. */
const TIMEOUT_MS: u32 = 1000;

// A lasting failure is retried no faster than a quiet log is written, so that it cannot eat the old records.
const QUICK_RETRIES: i32 = 8;
const QUICK_RETRY_MS: u32 = 250;
const SLOW_RETRY_MS: u32 = 10_000;

enum Operation {
  Read = 0,
  Program = 1,
  Erase = 2,
}

enum Phase {
  Waiting = 0,
  Running = 1,
  Verifying = 2,
}

@unmanaged
class Job {
  operation: Operation;
  address: u32;
  bytes: usize;
  lengthBytes: i32;
}
const JOB_BYTES: i32 = 16;

const JOBS: usize = memory.data(USER_COUNT * JOB_BYTES, 4);
const READ_BACK: usize = memory.data(MAX_PROGRAM_BYTES, 4);

// A bit for each user.
let posted: i32 = 0;
let failed: i32 = 0;

let served: i32 = NOBODY;
let phase: Phase = Phase.Waiting;
let phaseStartMs: u32 = 0;

export function postRead(user: User, address: u32, bytes: usize, lengthBytes: i32): void {
  post(user, Operation.Read, address, bytes, lengthBytes);
}

export function postProgram(user: User, address: u32, bytes: usize, lengthBytes: i32): void {
  post(user, Operation.Program, address, bytes, lengthBytes);
}

export function postErase(user: User, address: u32): void {
  post(user, Operation.Erase, address, 0, 0);
}

export function jobStatus(user: User): DeviceStatus {
  if (posted & (1 << user)) return DeviceStatus.Busy;
  return failed & (1 << user) ? DeviceStatus.Failed : DeviceStatus.Ready;
}

export function isFlashIdle(): bool {
  return posted === 0;
}

/** Whether it is time for another try, after this many failures in a row. */
export function mayRetry(failures: i32, lastFailureMs: u32): bool {
  return failures === 0 || msSince(lastFailureMs) >= (failures < QUICK_RETRIES ? QUICK_RETRY_MS : SLOW_RETRY_MS);
}

/** Takes one job as far as it goes without waiting. Returns whether it ended. */
export function pollFlash(): bool {
  if (posted === 0) return false;
  if (served === NOBODY) {
    served = ctz(posted);
    enter(Phase.Waiting);
  }
  while (served !== NOBODY) {
    const status: DeviceStatus = flashStatus();
    if (status !== DeviceStatus.Busy) advance(jobOf(served), status);
    else if (msSince(phaseStartMs) > TIMEOUT_MS) end(false);
    else return false;
  }
  return true;
}

function advance(job: Job, status: DeviceStatus): void {
  if (phase === Phase.Waiting) {
    begin(job);
    enter(Phase.Running);
  } else if (status === DeviceStatus.Failed) {
    end(false);
  } else if (phase === Phase.Verifying) {
    end(areWordsEqual(READ_BACK, job.bytes, job.lengthBytes));
  } else if (job.operation === Operation.Program) {
    flashRead(job.address, READ_BACK, job.lengthBytes);
    enter(Phase.Verifying);
  } else {
    end(true);
  }
}

function begin(job: Job): void {
  if (job.operation === Operation.Read) flashRead(job.address, job.bytes, job.lengthBytes);
  else if (job.operation === Operation.Program) flashProgram(job.address, job.bytes, job.lengthBytes);
  else flashErase(job.address);
}

function enter(next: Phase): void {
  phase = next;
  phaseStartMs = nowMs();
}

function end(hasWorked: bool): void {
  posted &= ~(1 << served);
  if (!hasWorked) failed |= 1 << served;
  served = NOBODY;
}

function post(user: User, operation: Operation, address: u32, bytes: usize, lengthBytes: i32): void {
  const job: Job = jobOf(user);
  job.operation = operation;
  job.address = address;
  job.bytes = bytes;
  job.lengthBytes = lengthBytes;
  posted |= 1 << user;
  failed &= ~(1 << user);
}

function jobOf(user: i32): Job {
  return changetype<Job>(JOBS + user * JOB_BYTES);
}
