// Which screen shows, and whether any does.
import { AlarmLevel } from "../contract/engine";
import { BLINDING_FAULTS, MeterFlag } from "../contract/meter";
import { alarmLevel } from "../engine/readings";
import { SETTINGS } from "../settings/settings";
import { activeFaults, hasFlag, msSince, nowMs } from "../status/status";

export enum Screen {
  // The buttons step through these four.
  Now,
  History,
  Maxima,
  Status,

  Search,
  Alarm,
  Fault,
  SelfTest,
  SwitchOff,
  Dark,
}
export const TURNED_SCREENS: i32 = 4;

export enum SwitchOffStage {
  None,
  Holding,
  AwaitingRelease,
  GoingDark,
  Refused,
}

export const SWITCH_OFF_HOLD_MS: u32 = 3000;

/** How long another screen may be looked at in place of an alarm. */
const GLANCE_MS: u32 = 5000;
/** The self-test is over too soon for its screen to be read. */
const GREETING_MS: u32 = 1500;

let chosen: Screen = Screen.Now;
let isAwake: bool = true;
let isGreeting: bool = false;
let startedAtMs: u32 = 0;
let isGlancing: bool = false;
let usedAtMs: u32 = 0;
let seenLevel: AlarmLevel = AlarmLevel.Clear;
let acknowledgedFaults: i32 = 0;
let stage: SwitchOffStage = SwitchOffStage.None;
let stageFromMs: u32 = 0;

export function startNavigation(): void {
  isGreeting = hasFlag(MeterFlag.SelfTesting);
  startedAtMs = nowMs();
  wakeScreen();
}

/** Returns whether the screen was asleep. */
export function wakeScreen(): bool {
  const wasAsleep = !isAwake;
  isAwake = true;
  usedAtMs = nowMs();
  return wasAsleep;
}

/** Steps forwards or back. On a fault that leaves the readings good, it puts the fault's screen away instead. */
export function turnScreen(step: i32): void {
  const showing = chooseScreen();
  wakeScreen();
  acknowledgedFaults = activeFaults();
  if (showing === Screen.Fault && (acknowledgedFaults & BLINDING_FAULTS) === 0) return;
  chosen = (chosen + step) & (TURNED_SCREENS - 1);
  isGlancing = true;
}

export function returnToNow(): void {
  chosen = Screen.Now;
  isGlancing = false;
}

export function setSwitchOffStage(next: SwitchOffStage): void {
  stage = next;
  stageFromMs = nowMs();
  wakeScreen();
}

export function switchOffStage(): SwitchOffStage {
  return stage;
}

export function switchOffStageMs(): u32 {
  return msSince(stageFromMs);
}

/** Call it often: it also notices new alarms and faults, and runs the time-outs. */
export function chooseScreen(): Screen {
  const level = alarmLevel();
  const faults = activeFaults();
  acknowledgedFaults &= faults;
  const isNewFault = faults !== acknowledgedFaults;
  const needsAttention = level !== AlarmLevel.Clear || isNewFault || (faults & BLINDING_FAULTS) !== 0;
  if (msSince(usedAtMs) >= GLANCE_MS || level > seenLevel || isNewFault) isGlancing = false;
  if (needsAttention && !isGlancing) chosen = Screen.Now;
  if (needsAttention || msSince(startedAtMs) >= GREETING_MS) isGreeting = false;
  seenLevel = level;

  if (stage === SwitchOffStage.GoingDark || hasFlag(MeterFlag.SwitchingOff)) return Screen.Dark;
  if (stage === SwitchOffStage.Holding || stage === SwitchOffStage.AwaitingRelease) return Screen.SwitchOff;
  if (chosen === Screen.Now) {
    if (level !== AlarmLevel.Clear) return keptAwake(Screen.Alarm);
    if (needsAttention) return keptAwake(Screen.Fault);
    if (isGreeting) return keptAwake(Screen.SelfTest);
    if (hasFlag(MeterFlag.Searching)) return keptAwake(Screen.Search);
  }
  if (!needsAttention && hasTimedOut()) {
    isAwake = false;
    returnToNow();
  }
  return isAwake ? chosen : Screen.Dark;
}

function keptAwake(screen: Screen): Screen {
  wakeScreen();
  return screen;
}

function hasTimedOut(): bool {
  const timeoutMs: u32 = SETTINGS.screenTimeoutS * 1000;
  if (timeoutMs === 0) isAwake = true;
  return timeoutMs !== 0 && msSince(usedAtMs) >= timeoutMs;
}
