// Two buttons for gloved hands: no double presses and no quick timing, and no press can do harm.
import { Button } from "../../hal/constants";
import { buttonsDown } from "../../hal/hal";
import { MeterFlag } from "../contract/meter";
import { returnToNow, turnScreen, wakeScreen } from "../screens/content/navigation";
import { hasFlag, msSince, nowMs } from "../status/status";
import { chirp, isSounding, setSearching, silenceAlarm } from "./controls";
import { beginSwitchOff, followSwitchOff } from "./switch-off";

/** Longer than a contact bounces. A button counts as moved once two readings in a row agree. */
const READ_EVERY_MS: u32 = 20;
const SEARCH_HOLD_MS: u32 = 1000;
const BOTH: i32 = Button.A | Button.B;

@unmanaged
class Buttons {
  readAtMs: u32;
  /** Button bits: as last read, and debounced. */
  lastReading: i32;
  down: i32;
  pressedAtMs: u32;
  /** The buttons whose present press may still step to another screen, on release. */
  mayTap: i32;
  /** The buttons whose present press may still become a hold. */
  mayHold: i32;
}

const BUTTONS = changetype<Buttons>(memory.data(offsetof<Buttons>(), 4));

/** A button that is down already, from switching the meter on, does not count as a press. */
export function startButtons(): void {
  BUTTONS.readAtMs = nowMs();
  BUTTONS.lastReading = buttonsDown() & BOTH;
  BUTTONS.down = BUTTONS.lastReading;
}

export function pollButtons(): void {
  if (msSince(BUTTONS.readAtMs) < READ_EVERY_MS) return;
  BUTTONS.readAtMs = nowMs();
  const reading = buttonsDown() & BOTH;
  const moved = (reading ^ BUTTONS.down) & ~(reading ^ BUTTONS.lastReading);
  BUTTONS.lastReading = reading;
  BUTTONS.down ^= moved;

  if (moved & BUTTONS.down) press(moved & BUTTONS.down);
  if (moved & ~BUTTONS.down) release(moved & ~BUTTONS.down);
  if (BUTTONS.down & BUTTONS.mayHold & Button.B && msSince(BUTTONS.pressedAtMs) >= SEARCH_HOLD_MS) toggleSearch();
  followSwitchOff(BUTTONS.down === BOTH, BUTTONS.down === 0);
}

/** A press that silences does nothing else, and one that wakes the screen does not step to another. */
function press(buttons: i32): void {
  BUTTONS.pressedAtMs = nowMs();
  const wasAsleep = wakeScreen();
  const silences = isSounding();
  if (silences) silenceAlarm();
  BUTTONS.mayHold = silences || BUTTONS.down === BOTH ? 0 : buttons;
  BUTTONS.mayTap = wasAsleep ? 0 : BUTTONS.mayHold;
  if (BUTTONS.down === BOTH) beginSwitchOff();
}

function release(buttons: i32): void {
  if (buttons & BUTTONS.mayTap) turnScreen(buttons & BUTTONS.mayTap & Button.A ? 1 : -1);
  BUTTONS.mayTap &= ~buttons;
}

function toggleSearch(): void {
  BUTTONS.mayTap = 0;
  BUTTONS.mayHold = 0;
  setSearching(!hasFlag(MeterFlag.Searching));
  returnToNow();
  chirp();
}
