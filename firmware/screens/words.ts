// The words for the meter's codes. The fonts have capitals only.

import { ascii } from "../base/macros";
import { AlarmLevel, Check } from "../contract/engine";
import { Fault } from "../contract/meter";
import { Notice } from "./notices";

export function levelName(level: AlarmLevel): usize {
  if (level === AlarmLevel.Caution) return ascii("CAUTION");
  return level === AlarmLevel.Warning ? ascii("WARNING") : ascii("DANGER");
}

export function checkName(check: Check): usize {
  if (check === Check.WholeBody) return ascii("WHOLE BODY");
  if (check === Check.Local) return ascii("LOCAL");
  return check === Check.Brief ? ascii("BRIEF") : ascii("PEAK");
}

export function shortCheckName(check: Check): usize {
  return check === Check.WholeBody ? ascii("BODY") : checkName(check);
}

export function noticeText(notice: Notice): usize {
  if (notice === Notice.Uncalibrated) return ascii("UNCALIBRATED");
  return notice === Notice.CalibrationOverdue ? ascii("CALIBRATION OVERDUE") : ascii("LOG NEARLY FULL");
}

/** A fault is named in two short words, so that it fits beside an alarm. This is the first. */
export function faultPart(fault: Fault): usize {
  if (fault === Fault.Sampling) return ascii("SAMPLES");
  if (fault === Fault.Flash) return ascii("FLASH");
  if (fault === Fault.Display) return ascii("DISPLAY");
  if (fault === Fault.Battery) return ascii("BATTERY");
  return fault === Fault.Firmware ? ascii("METER") : ascii("SENSOR");
}

export function faultState(fault: Fault): usize {
  if (fault === Fault.SensorDead) return ascii("DEAD");
  if (fault === Fault.SensorStuck) return ascii("STUCK");
  if (fault === Fault.Sampling) return ascii("LOST");
  if (fault === Fault.Battery) return ascii("LOW");
  return fault === Fault.Firmware ? ascii("RESET") : ascii("FAILED");
}

export function faultMeaning(fault: Fault): usize {
  if (fault === Fault.Flash) return ascii("NO LOG IS BEING KEPT");
  if (fault === Fault.Display) return ascii("ALARMS STILL WORK");
  if (fault === Fault.Battery) return ascii("THE METER WILL STOP");
  return fault === Fault.Firmware ? ascii("IT MISSED A MOMENT") : ascii("IT MAY MISS A FIELD");
}

export function faultAdvice(fault: Fault): usize {
  return fault === Fault.Battery ? ascii("LEAVE AND CHARGE IT") : ascii("HAVE IT CHECKED");
}
