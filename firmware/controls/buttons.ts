// Two buttons for gloved hands: no double presses and no quick timing, and no press can do harm.
import { Button } from "../../hal/constants";
import { buttonsDown } from "../../hal/hal";
import { MeterFlag } from "../contract/meter";
import { returnToNow, turnScreen, wakeScreen } from "../screens/navigation";
import { hasFlag, msSince, nowMs } from "../status/status";
import { chirp, isSounding, setSearching, silenceAlarm } from "./controls";
import { beginSwitchOff, followSwitchOff } from "./switch-off";

/** Longer than a contact bounces. A button counts as moved once two readings in a row agree. */
const READ_EVERY_MS: u32 = 20;
const SEARCH_HOLD_MS: u32 = 1000;
const BOTH: i32 = Button.A | Button.B;

let readAtMs: u32 = 0;
let lastReading: i32 = 0;
let down: i32 = 0;
let pressedAtMs: u32 = 0;
/** The buttons whose present press may still turn the screen, and those whose press may still become a hold. */
let mayTap: i32 = 0;
let mayHold: i32 = 0;

/** The press that switched the meter on does nothing more. */
export function startButtons(): void {
  readAtMs = nowMs();
  lastReading = buttonsDown() & BOTH;
  down = lastReading;
}

export function pollButtons(): void {
  if (msSince(readAtMs) < READ_EVERY_MS) return;
  readAtMs = nowMs();
  const reading = buttonsDown() & BOTH;
  const moved = (reading ^ down) & ~(reading ^ lastReading);
  lastReading = reading;
  down ^= moved;

  if (moved & down) press(moved & down);
  if (moved & ~down) release(moved & ~down);
  if (down & mayHold & Button.B && msSince(pressedAtMs) >= SEARCH_HOLD_MS) toggleSearch();
  followSwitchOff(down === BOTH, down === 0);
}

/** A press that silences does nothing else, and one that wakes the screen does not turn it. */
function press(buttons: i32): void {
  pressedAtMs = nowMs();
  const wasAsleep = wakeScreen();
  const silences = isSounding();
  if (silences) silenceAlarm();
  mayHold = silences || down === BOTH ? 0 : buttons;
  mayTap = wasAsleep ? 0 : mayHold;
  if (down === BOTH) beginSwitchOff();
}

function release(buttons: i32): void {
  if (buttons & mayTap) turnScreen(buttons & mayTap & Button.A ? 1 : -1);
  mayTap &= ~buttons;
}

function toggleSearch(): void {
  mayTap = 0;
  mayHold = 0;
  setSearching(!hasFlag(MeterFlag.Searching));
  returnToNow();
  chirp();
}
