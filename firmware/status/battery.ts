// Watches the battery, one lithium-polymer cell, and raises its fault.
import { batteryMv, onExternalPower } from "../../hal/hal";
import { Fault, MeterFlag } from "../contract/meter";
import { hasFault, msSince, nowMs, setFault, setFlag } from "./status";

const EMPTY_MV: i32 = 3300;
const LOW_MV: i32 = 3450;
const RECOVERED_MV: i32 = 3600;
const FULL_MV: i32 = 4150;
const READ_EVERY_MS: u32 = 250;
/** The motor's current pulls the voltage down for a moment, so it takes this many low readings in a row. */
const LOW_READINGS_FOR_FAULT: i32 = 8;

@unmanaged
class Battery {
  lastMv: i32;
  readAtMs: u32;
  lowReadings: i32;
}
const BATTERY: Battery = changetype<Battery>(memory.data(offsetof<Battery>(), 4));

export function startBattery(): void {
  readBattery();
}

export function pollBattery(): void {
  if (msSince(BATTERY.readAtMs) >= READ_EVERY_MS) readBattery();
}

function readBattery(): void {
  BATTERY.readAtMs = nowMs();
  BATTERY.lastMv = batteryMv();
  const isExternal = onExternalPower();
  const isLow = !isExternal && BATTERY.lastMv < (hasFault(Fault.Battery) ? RECOVERED_MV : LOW_MV);
  BATTERY.lowReadings = isLow ? min(BATTERY.lowReadings + 1, LOW_READINGS_FOR_FAULT) : 0;
  setFlag(MeterFlag.ExternalPower, isExternal);
  setFault(Fault.Battery, BATTERY.lowReadings === LOW_READINGS_FOR_FAULT);
}

export function batteryLevelMv(): i32 {
  return BATTERY.lastMv;
}

/** A rough guide: a straight line from empty to full. */
export function batteryPercent(): i32 {
  return max(0, min(100, ((BATTERY.lastMv - EMPTY_MV) * 100) / (FULL_MV - EMPTY_MV)));
}
