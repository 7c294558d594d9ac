// Which screen shows, and whether any does.
import { AlarmLevel } from "../../contract/engine";
import { BLINDING_FAULTS, MeterFlag } from "../../contract/meter";
import { alarmLevel } from "../../engine/readings";
import { SETTINGS } from "../../settings/settings";
import { activeFaults, hasFlag, msSince, nowMs } from "../../status/status";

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
export const TURNED_SCREENS: i32 = Screen.Status + 1;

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
/** How long the self-test's screen stays. The test itself is over too soon for the screen to be read. */
const GREETING_MS: u32 = 1500;

@unmanaged
class Navigation {
  /** Where the buttons have stepped to. */
  chosen: Screen;
  isAwake: bool;
  /** The self-test's screen is showing. */
  isGreeting: bool;
  startedAtMs: u32;
  /** The wearer has stepped away from an alarm or a fault, for a moment. */
  isGlancing: bool;
  /** When the screen was last woken. */
  usedAtMs: u32;
  seenLevel: AlarmLevel;
  /** The faults whose screen the wearer has dismissed. */
  acknowledgedFaults: i32;
  stage: SwitchOffStage;
  stageFromMs: u32;
}

const NAVIGATION = changetype<Navigation>(memory.data(offsetof<Navigation>(), 4));

export function startNavigation(): void {
  NAVIGATION.isGreeting = hasFlag(MeterFlag.SelfTesting);
  NAVIGATION.startedAtMs = nowMs();
  wakeScreen();
}

/** Returns whether the screen was asleep. */
export function wakeScreen(): bool {
  const wasAsleep = !NAVIGATION.isAwake;
  NAVIGATION.isAwake = true;
  NAVIGATION.usedAtMs = nowMs();
  return wasAsleep;
}

/** Steps forwards or back. If a fault is showing that does not affect the readings, it dismisses that instead. */
export function turnScreen(step: i32): void {
  assert(abs(step) === 1);
  const showing = chooseScreen();
  wakeScreen();
  NAVIGATION.acknowledgedFaults = activeFaults();
  if (showing === Screen.Fault && (NAVIGATION.acknowledgedFaults & BLINDING_FAULTS) === 0) return;
  NAVIGATION.chosen = u32(NAVIGATION.chosen + step + TURNED_SCREENS) % TURNED_SCREENS;
  NAVIGATION.isGlancing = true;
}

export function returnToNow(): void {
  NAVIGATION.chosen = Screen.Now;
  NAVIGATION.isGlancing = false;
}

export function setSwitchOffStage(next: SwitchOffStage): void {
  NAVIGATION.stage = next;
  NAVIGATION.stageFromMs = nowMs();
  wakeScreen();
}

export function switchOffStage(): SwitchOffStage {
  return NAVIGATION.stage;
}

export function switchOffStageMs(): u32 {
  return msSince(NAVIGATION.stageFromMs);
}

/** Call it often: it also notices new alarms and faults, and runs the time-outs. */
export function chooseScreen(): Screen {
  const level = alarmLevel();
  const faults = activeFaults();
  NAVIGATION.acknowledgedFaults &= faults;
  const isNewFault = faults !== NAVIGATION.acknowledgedFaults;
  const needsAttention = level !== AlarmLevel.Clear || isNewFault || (faults & BLINDING_FAULTS) !== 0;
  if (msSince(NAVIGATION.usedAtMs) >= GLANCE_MS || level > NAVIGATION.seenLevel || isNewFault)
    NAVIGATION.isGlancing = false;
  if (needsAttention && !NAVIGATION.isGlancing) NAVIGATION.chosen = Screen.Now;
  if (needsAttention || msSince(NAVIGATION.startedAtMs) >= GREETING_MS) NAVIGATION.isGreeting = false;
  NAVIGATION.seenLevel = level;

  if (NAVIGATION.stage === SwitchOffStage.GoingDark || hasFlag(MeterFlag.SwitchingOff)) return Screen.Dark;
  if (NAVIGATION.stage === SwitchOffStage.Holding || NAVIGATION.stage === SwitchOffStage.AwaitingRelease)
    return Screen.SwitchOff;
  if (NAVIGATION.chosen === Screen.Now) {
    if (level !== AlarmLevel.Clear) return keptAwake(Screen.Alarm);
    if (needsAttention) return keptAwake(Screen.Fault);
    if (NAVIGATION.isGreeting) return keptAwake(Screen.SelfTest);
    if (hasFlag(MeterFlag.Searching)) return keptAwake(Screen.Search);
  }
  if (!needsAttention && hasTimedOut()) {
    NAVIGATION.isAwake = false;
    returnToNow();
  }
  return NAVIGATION.isAwake ? NAVIGATION.chosen : Screen.Dark;
}

function keptAwake(screen: Screen): Screen {
  wakeScreen();
  return screen;
}

function hasTimedOut(): bool {
  const timeoutMs: u32 = SETTINGS.screenTimeoutS * 1000;
  if (timeoutMs === 0) NAVIGATION.isAwake = true;
  return timeoutMs !== 0 && msSince(NAVIGATION.usedAtMs) >= timeoutMs;
}
