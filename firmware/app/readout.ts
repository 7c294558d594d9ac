import { copyWords } from "../base/words";
import { Cause } from "../contract/engine";
import { MeterFlag } from "../contract/meter";
import { CheckSlot, FIELD_CHECK_COUNT, Readout } from "../contract/readout";
import { Keeper, takeHighestInstant } from "../engine/instant";
import {
  alarmCause,
  alarmLevel,
  elapsedTicks,
  exceededAtTicks,
  hasCheck,
  highestAtTicks,
  highestRatio,
  instantRatio,
  presentRatio,
  timeLeftMs,
} from "../engine/readings";
import { detectorUv } from "../sensor/health";
import { populationInForce, standardInForce } from "../settings/settings";
import { batteryLevelMv } from "../status/battery";
import { activeFaults, meterFlags } from "../status/status";
import { READOUT } from "./history";
import { reviewFlags } from "./measure";
import { flushFloorTicks } from "./sampler";

function writeCheck(check: i32): void {
  const slot = READOUT + Readout.Checks + check * CheckSlot.SizeBytes;
  store<u64>(slot, presentRatio(check), CheckSlot.Present);
  store<u64>(slot, highestRatio(check), CheckSlot.Highest);
  store<u32>(slot, <u32>highestAtTicks(check), CheckSlot.HighestTick);
  store<u32>(slot, <u32>exceededAtTicks(check), CheckSlot.FirstExceededTick);
}

/** The time left allows for being a second old. A host that asks each second always gets a new one. */
const TIME_LEFT_KEPT_TICKS: u32 = 900;

let forecastAtTicks: u64 = 0;
let forecastSituation: i32 = -1;

/** Any change in these makes the last time left worthless. */
function situation(): i32 {
  return alarmLevel() | (meterFlags() & MeterFlag.Restoring) | (standardInForce() << 16) | (populationInForce() << 24);
}

function forecast(): void {
  store<u32>(READOUT, timeLeftMs(), Readout.TimeLeftMs);
  forecastAtTicks = elapsedTicks();
  forecastSituation = situation();
}

function writeReadings(): void {
  reviewFlags();
  let checkBits = 0;
  for (let check = 0; check < FIELD_CHECK_COUNT; check++) {
    if (!hasCheck(check)) continue;
    checkBits |= 1 << check;
    writeCheck(check);
  }
  store<u8>(READOUT, checkBits, Readout.CheckBits);
  store<u32>(READOUT, <u32>elapsedTicks(), Readout.Tick);
  store<u64>(READOUT, instantRatio(), Readout.Instant);
  store<u64>(READOUT, highestRatio(Cause.Instant), Readout.HighestInstant);
  store<u64>(READOUT, takeHighestInstant(Keeper.Readout), Readout.RecentInstant);
  store<u8>(READOUT, alarmLevel(), Readout.Level);
  store<u8>(READOUT, alarmCause(), Readout.Cause);
  store<u8>(READOUT, activeFaults(), Readout.Faults);
  store<u16>(READOUT, meterFlags(), Readout.Flags);
  store<u16>(READOUT, batteryLevelMv(), Readout.BatteryMv);
  store<u32>(READOUT, detectorUv(0), Readout.DetectorUv);
  store<u32>(READOUT + sizeof<u32>(), detectorUv(1), Readout.DetectorUv);
}

/** Brings the readout up to date, and returns where it is. */
export function takeReadout(): usize {
  flushFloorTicks();
  writeReadings();
  forecast();
  return READOUT;
}

/** For the link, where a flood of requests must not cost a forecast each. `to` must be aligned to 4 bytes. */
export function writeReadout(to: usize): void {
  flushFloorTicks();
  writeReadings();
  if (situation() !== forecastSituation || elapsedTicks() - forecastAtTicks >= TIME_LEFT_KEPT_TICKS) forecast();
  copyWords(to, READOUT, Readout.SizeBytes);
}
