// The log and the store, as the meter's loop sees them.

import { Field, Kind, SessionField } from "../contract/log";
import { Fault, MeterEvent, MeterFlag } from "../contract/meter";
import { isFlashIdle, pollFlash } from "../flash/jobs";
import { isFlashSilent, pollPresence, startPresence } from "../flash/presence";
import { isStoreFailing, isStoreLoaded, isStoreSaved, pollStore } from "../flash/store";
import { closeInterval, followSettings, isIntervalDue, startIntervals, watchReadings } from "../log/interval";
import { RISE_OVER_MS, timeMaxima } from "../log/maxima";
import { pollMount } from "../log/mount";
import { isQueueEmpty } from "../log/queue";
import { isRebuilt, pollRebuild, startRebuild } from "../log/rebuild";
import { catchUp, isBehind, logEvent, logSetup } from "../log/recorder";
import { hasRoomForLog, isLogMounted, isLogNearlyFull, startRing } from "../log/ring";
import { isScanFailing } from "../log/scan";
import { isAllWritten, isWriterFailing, pollWriter } from "../log/writer";
import { msSince, nowMs, setFault, setFlag, startCause } from "../status/status";
import { applyStoredSetup, isStoredSetupRefused, keepProfile, keepSettings } from "./stored-setup";

/** Where the flash answers at once, one poll may take this many of its jobs. */
const JOBS_PER_POLL: i32 = 4;

/** How late the timers for checking the flash and ending its fault may run. */
const REST_MS: u32 = 500;

/** A failure that a retry gets past is still a fault for long enough to be heard. */
const FAULT_HOLD_MS: u32 = 10_000;

/** The session's first Setup waits for the stored settings, and no interval comes before it. */
let isOpen: bool = false;
/** At nearly every poll the log has nothing to do, so finding that out must be cheap. */
let isResting: bool = false;
let lastWorkMs: u32 = 0;
let hasWarned: bool = false;
let isFaulty: bool = false;
let lastFailureMs: u32 = 0;

export function startLog(): void {
  startRing();
  startIntervals();
  startPresence();
  logEvent(Kind.Session, (<u64>startCause()) << ((SessionField.StartCause - Field.Detail) * 8));
  if (hasRoomForLog()) serveFlash();
  setFlag(MeterFlag.Restoring, hasRoomForLog());
}

export function pollLog(): void {
  watchReadings();
  if (!isLogBusy() && !isIntervalDue() && msSince(lastWorkMs) < REST_MS) return;
  work();
  isResting = isLogSettled() && isRebuilt() && isFlashIdle();
  lastWorkMs = nowMs();
}

/** Unless this holds, the log only watches the time, and need not be polled at every block. */
export function isLogBusy(): bool {
  return !isResting || !isQueueEmpty() || !isFlashIdle() || !isStoreSaved();
}

function work(): void {
  if (isOpen) {
    catchUp();
    if (isIntervalDue()) endInterval(RISE_OVER_MS);
  }
  pollRebuild();
  if (hasRoomForLog()) {
    pollPresence();
    serveFlash();
  }
  warnOfOverwriting();
  reportFault();
  // A failed flash may never give the past back, and the wearer still needs the averages since the start.
  setFlag(MeterFlag.Restoring, !isFaulty && !(isLogMounted() && isRebuilt()));
}

function endInterval(riseOverMs: u32): void {
  closeInterval();
  timeMaxima(riseOverMs);
}

/** Closes the open interval. */
export function flushLog(): void {
  if (isOpen) endInterval(0);
}

/** Whether a power cut now would lose nothing but the open interval. */
export function isLogSettled(): bool {
  return isLogMounted() && !isBehind() && isAllWritten() && isStoreSaved();
}

export function logMeterEvent(event: MeterEvent, detail: u32): void {
  if (event === MeterEvent.Alarm) logEvent(Kind.Alarm, detail);
  else if (event === MeterEvent.Silence) logEvent(Kind.Silence, detail);
  else if (event === MeterEvent.Faults) logEvent(Kind.Faults, detail);
  else if (event === MeterEvent.SwitchOff) logSwitchOff();
  else logChange(event);
}

function logSwitchOff(): void {
  flushLog();
  logEvent(Kind.SwitchOff, 0);
}

function logChange(event: MeterEvent): void {
  followSettings();
  if (!isOpen) return;
  logSetup();
  if (event === MeterEvent.Settings) keepSettings();
  else keepProfile();
}

function serveFlash(): void {
  for (let jobs: i32 = 0; jobs < JOBS_PER_POLL; jobs++) {
    pollStore();
    if (!isOpen) openSession();
    else if (isLogMounted()) pollWriter();
    else mount();
    if (!pollFlash()) return;
  }
}

function openSession(): void {
  if (!isStoreLoaded()) return;
  applyStoredSetup();
  isOpen = true;
  logSetup();
}

function mount(): void {
  pollMount();
  if (isLogMounted()) startRebuild();
}

function warnOfOverwriting(): void {
  const isNearlyFull: bool = isLogNearlyFull();
  if (isNearlyFull && !hasWarned) logEvent(Kind.NearlyFull, 0);
  hasWarned = isNearlyFull;
}

function reportFault(): void {
  if (
    !hasRoomForLog() ||
    isFlashSilent() ||
    isStoreFailing() ||
    isStoredSetupRefused() ||
    isScanFailing() ||
    isWriterFailing()
  ) {
    isFaulty = true;
    lastFailureMs = nowMs();
  } else if (isFaulty && msSince(lastFailureMs) >= FAULT_HOLD_MS) {
    isFaulty = false;
  }
  setFault(Fault.Flash, isFaulty);
}
