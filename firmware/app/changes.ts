// What each change does, once it has been allowed.

import { Change, ClockPair, WORD_BYTES } from "../contract/frames";
import { MAX_PIN_DIGITS, Message, MIN_PIN_DIGITS, NO_PIN } from "../contract/protocol";
import { ApplyStatus, Profile } from "../contract/setup";
import { setClock } from "../log/clock";
import { eraseLog, markDownloaded } from "../log/download";
import { resetPin, setPin } from "../protocol/pin";
import { REQUEST_BODY, requestBodyBytes } from "../protocol/receiver";
import { REPLY_BODY } from "../protocol/sender";
import { msSince } from "../status/status";
import { applyProfile, applySettings } from "./setup";
import { flushLog } from "./storage";
import { keepProfile, keepSettings } from "./stored-setup";

const BODY: usize = REQUEST_BODY + Change.Body;

// From 2020 to 2149, where the calibration's dates end. A computer without a clock of its own says 1970.
const EARLIEST_UTC_MS: u64 = 1_577_836_800_000;
const LATEST_UTC_MS: u64 = 5_648_745_600_000;
const MAX_UPTIME_AGE_MS: u32 = 3_600_000;

export function isChange(message: i32): bool {
  if (needsPin(message)) return message <= Message.SetPin;
  return message >= Message.SetClock && message <= Message.ResetPin;
}

export function needsPin(message: i32): bool {
  return message >= Message.WriteSettings;
}

export function needsLog(message: Message): bool {
  return message === Message.FlushLog || message === Message.MarkDownloaded || message === Message.EraseLog;
}

/** A record's length is judged with the record, since another version may have another. */
export function isWellFormed(message: Message): bool {
  const bodyBytes = requestBodyBytes() - Change.Body;
  if (message === Message.WriteSettings || message === Message.WriteProfile) return bodyBytes > 0;
  if (message === Message.SetClock) return bodyBytes === ClockPair.SizeBytes;
  if (message === Message.SetPin) return bodyBytes === WORD_BYTES && isPinOrNone(load<u32>(BODY));
  return bodyBytes === (message === Message.MarkDownloaded ? WORD_BYTES : 0);
}

export function applyChange(message: Message): ApplyStatus {
  const bodyBytes = requestBodyBytes() - Change.Body;
  if (message === Message.WriteSettings) return writeSettings(bodyBytes);
  if (message === Message.WriteProfile) return writeProfile(bodyBytes);
  if (message === Message.SetClock) return applyClock();
  if (message === Message.MarkDownloaded)
    return markDownloaded(load<u32>(BODY)) ? ApplyStatus.Ok : ApplyStatus.OutOfRange;
  if (message === Message.FlushLog) flushLog();
  else if (message === Message.EraseLog) eraseLog();
  else if (message === Message.SetPin) setPin(load<u32>(BODY));
  else resetPin();
  return ApplyStatus.Ok;
}

// A record that is in force already may not be stored yet, if it first came while the flash was away.

function writeSettings(bodyBytes: i32): ApplyStatus {
  const status = applySettings(BODY, bodyBytes);
  if (status === ApplyStatus.Ok) keepSettings();
  return status;
}

function writeProfile(bodyBytes: i32): ApplyStatus {
  // No reply is being sent, so its buffer is free.
  const status = applyProfile(BODY, bodyBytes, REPLY_BODY);
  if (status !== ApplyStatus.Ok) return status;
  keepProfile();
  if (bodyBytes > Profile.SizeBytes) keepSettings();
  return status;
}

/** The time comes with the uptime at which it held, so that a slow link or a retry does not make the clock late. */
function applyClock(): ApplyStatus {
  const utcMs = load<u64>(BODY, ClockPair.UtcMs);
  const ageMs = msSince(load<u32>(BODY, ClockPair.UptimeMs));
  if (utcMs < EARLIEST_UTC_MS || utcMs >= LATEST_UTC_MS || ageMs > MAX_UPTIME_AGE_MS) return ApplyStatus.OutOfRange;
  setClock(utcMs + ageMs);
  return ApplyStatus.Ok;
}

/** Any other number would lock the meter with a PIN that nobody can type. */
function isPinOrNone(pin: u32): bool {
  let lowest: u32 = 1;
  for (let digits = 1; digits <= MAX_PIN_DIGITS; digits++) {
    lowest *= 10;
    if (digits >= MIN_PIN_DIGITS && pin >= lowest && pin < 2 * lowest) return true;
  }
  return pin === NO_PIN;
}
