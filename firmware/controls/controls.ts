// What the wearer can ask of the meter.
import { powerOff } from "../../hal/hal";
import { isAlarmActive, isFaultUnheard, startSilence } from "../alerts/alerts";
import { AlarmLevel } from "../contract/engine";
import { Fault, MeterFlag } from "../contract/meter";
import { alarmLevel } from "../engine/readings";
import { isLogSettled, logSwitchOff } from "../log/log";
import { hasFault, hasFlag, msSince, nowMs, setFault, setFlag } from "../status/status";

export { chirp } from "../alerts/clicks";

/** A flash that has failed must not keep the meter on. */
const LONGEST_LOG_WAIT_MS: u32 = 1500;

let switchOffAtMs: u32 = 0;

/** Whether an alarm or a fault is using the buzzer, the pauses of its rhythm included, or a restart awaits its answer. */
export function isSounding(): bool {
  return (isAlarmActive() && !hasFlag(MeterFlag.Silenced)) || hasFault(Fault.Firmware);
}

/** A restart is over by the time it is sounded, so the press that answers it also ends that fault. */
export function silenceAlarm(): void {
  if (!isFaultUnheard()) setFault(Fault.Firmware, false);
  if (isSounding()) startSilence();
}

export function setSearching(isOn: bool): void {
  setFlag(MeterFlag.Searching, isOn);
}

export function maySwitchOff(): bool {
  return alarmLevel() === AlarmLevel.Clear || hasFlag(MeterFlag.FieldGone);
}

/** Switches off as soon as the log is written. Refused while the field that raised an alarm is still there. */
export function switchOff(): void {
  if (!maySwitchOff() || hasFlag(MeterFlag.SwitchingOff)) return;
  setFlag(MeterFlag.SwitchingOff, true);
  switchOffAtMs = nowMs();
  logSwitchOff();
}

export function pollSwitchOff(): void {
  if (!hasFlag(MeterFlag.SwitchingOff)) return;
  if (!maySwitchOff()) setFlag(MeterFlag.SwitchingOff, false);
  else if (isLogSettled() || msSince(switchOffAtMs) >= LONGEST_LOG_WAIT_MS) powerOff();
}
