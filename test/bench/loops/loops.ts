// AssemblyScript: the firmware's own per-sample and window loops, made callable alone.

import { startSetup } from "../../../firmware/app/setup";
import {
  instantRatio,
  judgeInstant,
  Keeper,
  pushTick,
  RECENT,
  readInstant,
  takeHighestInstant,
} from "../../../firmware/engine/instant";
import { startAdc } from "../../../firmware/sensor/adc";
import { lawOf } from "../../../firmware/sensor/law";
import { sumSlice, takeOverRange } from "../../../firmware/sensor/slice";
import { isTableBuilt, meanRatioOf, tableOf } from "../../../firmware/sensor/table";
import { BOARD } from "../../../firmware/status/board";
import { BoardInfo } from "../../../hal/constants";

const SLICE_BYTES: usize = 40;
const FRAMES: usize = memory.data(100 * <i32>SLICE_BYTES, 4);

export function loopsPrepare(): usize {
  store<u32>(changetype<usize>(BOARD), 10_000, BoardInfo.SampleRateHz);
  store<u32>(changetype<usize>(BOARD), 12, BoardInfo.AdcBits);
  store<u32>(changetype<usize>(BOARD), 3300, BoardInfo.AdcFullScaleMv);
  startAdc();
  startSetup();
  while (!isTableBuilt()) sumSlice(FRAMES, FRAMES + SLICE_BYTES);
  return FRAMES;
}

/** Returns the slices that were over range, plus 65536 for each that needed its alarms judged. */
export function loopsRun(first: usize, end: usize): u32 {
  let events: u32 = 0;
  for (let at = first; at !== end; at += SLICE_BYTES) {
    pushTick(meanRatioOf(sumSlice(at, at + SLICE_BYTES)));
    if (takeOverRange()) events++;
    if (readInstant()) events += 0x10000;
  }
  return events;
}

export function loopsJudge(): void {
  judgeInstant();
}

export function loopsTotal(): u64 {
  return RECENT.total;
}

export function loopsInstant(): u64 {
  return instantRatio();
}

export function loopsHighest(): u64 {
  return takeHighestInstant(Keeper.Shift);
}

// What the C needs in order to do the same work.

export function loopsTable(probe: i32): usize {
  return tableOf(probe);
}

export function loopsFloorCode(probe: i32): i32 {
  return lawOf(probe).floorCode;
}

export function loopsTopOffset(probe: i32): i32 {
  return lawOf(probe).topOffset;
}

export function loopsRatioOfOne(): u64 {
  return meanRatioOf(1);
}
