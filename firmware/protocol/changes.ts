// Takes a request that changes the meter past its ticket and the PIN, and answers once the change is on the flash.

import { applyChange, isWellFormed, needsLog, needsPin } from "../app/changes";
import { isLogSettled } from "../app/storage";
import { Change } from "../contract/frames";
import { Message, NO_PIN, Result } from "../contract/protocol";
import { ApplyStatus } from "../contract/setup";
import { isStoreSaved } from "../flash/store";
import { isLogMounted } from "../log/ring";
import { msSince, nowMs } from "../status/status";
import { countTry, hasPin, isResetButtonHeld, judgeTry, pinWaitMs } from "./pin";
import { REQUEST_BODY, requestChecksum, requestMessage } from "./receiver";
import { answerWith } from "./sender";
import { currentTicket, useTicket } from "./tickets";

enum Step {
  None = 0,
  CountingTry = 1,
  Storing = 2,
}

/** Time for several of the slowest erases. */
const STORE_TIMEOUT_MS: u32 = 4000;

let step: Step = Step.None;
let stepFromMs: u32 = 0;

// The last change, whose answer is given again if it is repeated. The checksum covers its ticket and sequence number.
let hasLast: bool = false;
let lastChecksum: u32 = 0;
let lastResult: Result = Result.Ok;
let lastDetail: i32 = 0;

export function startChange(message: Message): void {
  if (hasLast && requestChecksum() === lastChecksum) {
    answerWith(lastResult, lastDetail);
    return;
  }
  const objection = objectionTo(message);
  if (objection !== Result.Ok) {
    answerWith(objection);
  } else if (!useTicket()) {
    answerWith(Result.Busy);
  } else if (isLocked(message)) {
    countTry();
    enter(Step.CountingTry);
  } else {
    apply();
  }
}

export function isChanging(): bool {
  return step !== Step.None;
}

export function pollChange(): void {
  const isLate = msSince(stepFromMs) > STORE_TIMEOUT_MS;
  if (step === Step.Storing) {
    if (isLogSettled()) finish(Result.Ok);
    else if (isLate || !isLogMounted()) finish(Result.NotStored);
  } else if (isStoreSaved()) {
    if (judgeTry(givenPin())) apply();
    else finish(Result.WrongPin);
  } else if (isLate) {
    finish(Result.FlashFailed);
  }
}

function objectionTo(message: Message): Result {
  if (!isWellFormed(message)) return Result.Malformed;
  if (load<u32>(REQUEST_BODY, Change.Ticket) !== currentTicket()) return Result.StaleTicket;
  if (needsLog(message) && !isLogMounted()) return Result.FlashFailed;
  if (message === Message.ResetPin && !isResetButtonHeld()) return Result.ButtonNotHeld;
  if (!isLocked(message)) return Result.Ok;
  if (givenPin() === NO_PIN) return Result.PinNeeded;
  return pinWaitMs() > 0 ? Result.PinDelayed : Result.Ok;
}

function isLocked(message: Message): bool {
  return needsPin(message) && hasPin();
}

function givenPin(): u32 {
  return load<u32>(REQUEST_BODY, Change.Pin);
}

function apply(): void {
  const status = applyChange(requestMessage());
  if (status === ApplyStatus.Ok) enter(Step.Storing);
  else finish(Result.Refused, status);
}

function enter(next: Step): void {
  step = next;
  stepFromMs = nowMs();
}

function finish(result: Result, detail: i32 = 0): void {
  step = Step.None;
  hasLast = true;
  lastChecksum = requestChecksum();
  lastResult = result;
  lastDetail = detail;
  answerWith(result, detail);
}
