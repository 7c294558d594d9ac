// What the wearer should know, but which is neither an alarm nor a fault.

import { isPastDay } from "../../log/clock";
import { isLogNearlyFull } from "../../log/ring";
import { isCalibrated, PROFILE } from "../../settings/profile";

export enum Notice {
  Uncalibrated = 1,
  CalibrationOverdue = 2,
  LogNearlyFull = 4,
}

export function activeNotices(): i32 {
  let notices = isLogNearlyFull() ? Notice.LogNearlyFull : 0;
  if (!isCalibrated()) notices |= Notice.Uncalibrated;
  else if (isPastDay(PROFILE.dueDay)) notices |= Notice.CalibrationOverdue;
  return notices;
}

/** One of the set bits: the lowest on turn 0, the next on turn 1, and so on round. */
export function bitInTurn(bits: i32, turn: u32): i32 {
  if (bits === 0) return 0;
  let rest = bits;
  for (let skipped = turn % <u32>popcnt(bits); skipped > 0; skipped--) rest &= rest - 1;
  return rest & -rest;
}
