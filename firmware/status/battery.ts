// One lithium-polymer cell.
import { batteryMv, onExternalPower } from "../../hal/hal";
import { Fault, MeterFlag } from "../contract/meter";
import { hasFault, msSince, nowMs, setFault, setFlag } from "./status";

const EMPTY_MV: i32 = 3300;
const LOW_MV: i32 = 3450;
const RECOVERED_MV: i32 = 3600;
const FULL_MV: i32 = 4150;
const READ_EVERY_MS: u32 = 250;
/** The motor's current pulls the voltage down for a moment, which is no flat battery. */
const LOW_READINGS_FOR_FAULT: i32 = 8;

let lastMv: i32 = 0;
let readAtMs: u32 = 0;
let lowReadings: i32 = 0;

export function startBattery(): void {
  lowReadings = 0;
  readBattery();
}

export function pollBattery(): void {
  if (msSince(readAtMs) >= READ_EVERY_MS) readBattery();
}

function readBattery(): void {
  readAtMs = nowMs();
  lastMv = batteryMv();
  const isExternal = onExternalPower();
  const isLow = !isExternal && lastMv < (hasFault(Fault.Battery) ? RECOVERED_MV : LOW_MV);
  lowReadings = isLow ? min(lowReadings + 1, LOW_READINGS_FOR_FAULT) : 0;
  setFlag(MeterFlag.ExternalPower, isExternal);
  setFault(Fault.Battery, lowReadings === LOW_READINGS_FOR_FAULT);
}

export function batteryLevelMv(): i32 {
  return lastMv;
}

/** A rough guide: a straight line from empty to full. */
export function batteryPercent(): i32 {
  return max(0, min(100, ((lastMv - EMPTY_MV) * 100) / (FULL_MV - EMPTY_MV)));
}
