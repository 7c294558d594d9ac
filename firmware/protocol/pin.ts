// The PIN, and the delay after wrong tries. The count of tries is stored, so a restart begins the delay afresh.
import { Button } from "../../hal/constants";
import { buttonsDown } from "../../hal/hal";
import { Kind, PinEvent } from "../contract/log";
import { NO_PIN, PIN_RESET_HOLD_S } from "../contract/protocol";
import { Stored } from "../contract/store";
import { STORE, saveStore } from "../flash/store";
import { logEvent } from "../log/recorder";
import { msSince, nowMs } from "../status/status";

/** Byte offsets of three u32s. */
enum StoredPin {
  Pin = 0,
  WrongTries = 4,
  Resets = 8,
}

const RECORD: usize = STORE + Stored.Pin;
const FIRST_DELAY_MS: u32 = 1000;
/** Up to 68 minutes, at which a PIN of four digits takes most of a year to guess. */
const MAX_DOUBLINGS: u32 = 12;

let delayFromMs: u32 = 0;
let isDelaying: bool = false;
let isWatchingButton: bool = false;
let heldFromMs: u32 = 0;

export function startPin(): void {
  startDelay();
}

/** Only called once the stored PIN is known. */
export function pollPin(): void {
  if (isDelaying && pinWaitMs() === 0) isDelaying = false;
  if (isWatchingButton && buttonsDown() !== Button.A) isWatchingButton = false;
}

export function hasPin(): bool {
  return load<u32>(RECORD, StoredPin.Pin) !== NO_PIN;
}

export function pinResets(): u32 {
  return load<u32>(RECORD, StoredPin.Resets);
}

export function pinWaitMs(): u32 {
  const tries = load<u32>(RECORD, StoredPin.WrongTries);
  if (!isDelaying || tries === 0) return 0;
  const delayMs = FIRST_DELAY_MS << min(tries - 1, MAX_DOUBLINGS);
  return delayMs - min(msSince(delayFromMs), delayMs);
}

/** A try is stored as wrong before it is judged, so that cutting the power at the right moment gains nothing. */
export function countTry(): void {
  store<u32>(RECORD, load<u32>(RECORD, StoredPin.WrongTries) + 1, StoredPin.WrongTries);
  saveStore();
  startDelay();
}

export function judgeTry(pin: u32): bool {
  const isRight = pin === load<u32>(RECORD, StoredPin.Pin);
  if (isRight) keepPin(pin);
  else logEvent(Kind.Pin, PinEvent.WrongTry);
  startDelay();
  return isRight;
}

export function setPin(pin: u32): void {
  if (pin === load<u32>(RECORD, StoredPin.Pin)) return;
  keepPin(pin);
  logEvent(Kind.Pin, pin === NO_PIN ? PinEvent.Removed : PinEvent.Set);
}

/**
 * Whether button A has been down, alone, for long enough since this was first asked. Both buttons would be a poor
 * sign, because a stranger in radio range need only wait for the wearer to switch off.
 */
export function isResetButtonHeld(): bool {
  if (!isWatchingButton) heldFromMs = nowMs();
  isWatchingButton = true;
  return msSince(heldFromMs) >= <u32>(PIN_RESET_HOLD_S * 1000);
}

export function resetPin(): void {
  isWatchingButton = false;
  if (!hasPin()) return;
  store<u32>(RECORD, pinResets() + 1, StoredPin.Resets);
  keepPin(NO_PIN);
  logEvent(Kind.Pin, PinEvent.Reset);
}

function keepPin(pin: u32): void {
  store<u32>(RECORD, pin, StoredPin.Pin);
  store<u32>(RECORD, 0, StoredPin.WrongTries);
  saveStore();
}

function startDelay(): void {
  delayFromMs = nowMs();
  isDelaying = true;
}
