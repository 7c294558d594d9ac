// The meter's changes of level, and its time over range.
import { AlarmLevel } from "../contract/engine";
import { MeterEvent } from "../contract/meter";
import { ALARM_SLOTS, AlarmSlot, Readout } from "../contract/readout";
import { alarmCause, alarmLevel, elapsedTicks } from "../engine/readings";
import { announce } from "./events";

/** The readout, of which this file keeps the parts that must be followed all the time. */
export const READOUT: usize = memory.data(Readout.SizeBytes, 8);

const CAUSE_SHIFT: i32 = 8;

let level: AlarmLevel = AlarmLevel.Clear;

export function followReadings(isOverRange: bool, ticks: u32): void {
  if (isOverRange) store<u32>(READOUT, load<u32>(READOUT, Readout.OverRangeTicks) + ticks, Readout.OverRangeTicks);
  if (alarmLevel() !== level) noteLevel();
}

function noteLevel(): void {
  level = alarmLevel();
  const count = load<u32>(READOUT, Readout.AlarmCount);
  const slot = READOUT + Readout.Alarms + (count % ALARM_SLOTS) * AlarmSlot.SizeBytes;
  store<u32>(slot, <u32>elapsedTicks(), AlarmSlot.Tick);
  store<u8>(slot, level, AlarmSlot.Level);
  store<u8>(slot, alarmCause(), AlarmSlot.Cause);
  store<u32>(READOUT, count + 1, Readout.AlarmCount);
  announce(MeterEvent.Alarm, level | (alarmCause() << CAUSE_SHIFT));
}
