// What one frame shows. A frame is drawn over eight polls, so its readings are fixed first: no digit is half one
// number and half another.

import { AlarmLevel, Cause, Check, NEVER } from "../contract/engine";
import { FIELD_CHECK_COUNT, MeterFlag } from "../contract/meter";
import {
  alarmLevel,
  hasCheck,
  highestRatio,
  instantRatio,
  presentRatio,
  takeShownInstant,
  timeLeftMs,
} from "../engine/readings";
import { activeFaults, hasFlag, meterFlags, msSince, nowMs, overRangeTicks } from "../status/status";
import { recordHistory } from "./history";
import { Screen, SwitchOffStage, switchOffStage, switchOffStageMs } from "./navigation";
import { activeNotices } from "./notices";
import { Permille, toPermille } from "./numbers";

export const FRAME_MS: u32 = 250;
/** As long as a level lasts, so that the wearer sees the size of the pulse that raised it. */
const ALARM_PEAK_HOLD_MS: u32 = 2000;
const TIME_LEFT_EVERY_MS: u32 = 1000;
/** The engine allows for that second. This allows for the frames by which it may be passed. */
const TIME_LEFT_LAG_MS: u32 = 2 * FRAME_MS;
const TURN_MS: u32 = 2000;
const OVER_RANGE: Permille = u32.MAX_VALUE;

@unmanaged
export class View {
  screen: Screen;
  level: AlarmLevel;
  faults: i32;
  flags: i32;
  notices: i32;
  instant: Permille;
  highestInstant: Permille;
  nearestCheck: Check;
  nearest: Permille;
  timeLeftMs: u32;
  screenMs: u32;
  /** Counts up, for messages that take turns in one place. */
  turn: u32;
  switchOffStage: SwitchOffStage;
  switchOffMs: u32;
  isAtFloor: bool;
  isOverRange: bool;
  /** The highest values are then only lower bounds. */
  wasEverOverRange: bool;
}

export const VIEW: View = changetype<View>(memory.data(offsetof<View>(), 4));
const HIGHEST: usize = memory.data(4 * FIELD_CHECK_COUNT, 4);

let held: Permille = 0;
let heldAtMs: u32 = 0;
let isHeldAtFloor: bool = false;
let seenOverRangeTicks: u32 = 0;
let timeLeftAtMs: u32 = 0;
let screenFromMs: u32 = 0;

export function highestOf(check: Check): Permille {
  return load<u32>(HIGHEST + 4 * check);
}

/** Takes in the highest instant reading since the last call. It runs while the screen sleeps too, for the graph. */
export function sampleField(): void {
  const measured = toPermille(takeShownInstant());
  const highest = overRangeTicks() === seenOverRangeTicks ? measured : OVER_RANGE;
  seenOverRangeTicks = overRangeTicks();
  recordHistory(highest);

  if (highest >= held || alarmLevel() === AlarmLevel.Clear || msSince(heldAtMs) >= ALARM_PEAK_HOLD_MS) {
    held = highest;
    heldAtMs = nowMs();
    isHeldAtFloor = hasFlag(MeterFlag.AtFloor) && highest <= toPermille(instantRatio());
  }
}

export function takeView(screen: Screen): void {
  const isNew = screen !== VIEW.screen || alarmLevel() !== VIEW.level;
  if (isNew) screenFromMs = nowMs();
  VIEW.screen = screen;
  VIEW.screenMs = msSince(screenFromMs);
  VIEW.turn = VIEW.screenMs / TURN_MS;
  if (screen === Screen.Dark) return;

  VIEW.level = alarmLevel();
  VIEW.faults = activeFaults();
  const wasRestoring = (VIEW.flags & MeterFlag.Restoring) !== 0;
  VIEW.flags = meterFlags();
  VIEW.notices = activeNotices();
  VIEW.instant = held;
  VIEW.isAtFloor = isHeldAtFloor;
  VIEW.isOverRange = held === OVER_RANGE;
  VIEW.wasEverOverRange = seenOverRangeTicks !== 0;
  VIEW.switchOffStage = switchOffStage();
  VIEW.switchOffMs = switchOffStageMs();
  takeChecks();
  if (isNew || wasRestoring || msSince(timeLeftAtMs) >= TIME_LEFT_EVERY_MS) takeTimeLeft();
}

function takeChecks(): void {
  VIEW.highestInstant = toPermille(highestRatio(Cause.Instant));
  VIEW.nearestCheck = Check.WholeBody;
  VIEW.nearest = 0;
  for (let check = 0; check < FIELD_CHECK_COUNT; check++) {
    if (!hasCheck(check)) continue;
    store<u32>(HIGHEST + 4 * check, toPermille(highestRatio(check)));
    const present = toPermille(presentRatio(check));
    if (present <= VIEW.nearest) continue;
    VIEW.nearestCheck = check;
    VIEW.nearest = present;
  }
}

function takeTimeLeft(): void {
  timeLeftAtMs = nowMs();
  const leftMs: u32 = timeLeftMs();
  VIEW.timeLeftMs = leftMs === <u32>NEVER ? leftMs : leftMs - min(leftMs, TIME_LEFT_LAG_MS);
}
