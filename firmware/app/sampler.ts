// Takes frames from the ADC and hands them on, a slice at a time.
import { adcRead } from "../../hal/hal";
import { AlarmLevel, Check } from "../contract/engine";
import { alarmLevel, elapsedTicks, hasCheck } from "../engine/readings";
import { FRAME_BYTES, framesPerSlice, ticksPerSlice } from "../sensor/adc";
import { watchFrame } from "../sensor/health";
import { endOfFloor, floorSum, highestSum, isSumAtFloor, retuneSlices, sumSlice, takeOverRange } from "../sensor/slice";
import { meanRatioOf } from "../sensor/table";
import { measure } from "./measure";

const BUFFER_FRAMES: i32 = 128;
const BUFFER: usize = memory.data(BUFFER_FRAMES * FRAME_BYTES, FRAME_BYTES);

/** Of a backlog, one poll takes about this much, so that outputs are still served. */
export const MAX_TICKS_PER_POLL: i32 = 64;

/** Ticks with no field raise no alarm, and most of a shift is such, so they are handed on this many at a time. */
const FLOOR_BATCH_TICKS: i32 = 20;

let sliceBytes: usize = 0;
let sliceTicks: i32 = 0;
let bufferedBytes: usize = 0;
let hasPeaks: bool = false;
let floorTicks: i32 = 0;
let batchTicks: i32 = 0;

/** Call after any change of profile, standard or population, and flushFloorTicks() before it. */
export function retuneSensor(): void {
  sliceBytes = framesPerSlice() * FRAME_BYTES;
  sliceTicks = ticksPerSlice();
  hasPeaks = hasCheck(Check.Peak);
  retuneSlices();
}

/** Returns the ticks that were measured. */
export function pollSampler(): i32 {
  let ticks = 0;
  while (ticks < MAX_TICKS_PER_POLL) {
    const room = BUFFER_FRAMES - <i32>(bufferedBytes / FRAME_BYTES);
    const frames = adcRead(BUFFER + bufferedBytes, room);
    bufferedBytes += frames * FRAME_BYTES;
    if (bufferedBytes >= sliceBytes) ticks += measureWholeSlices();
    if (frames < room) break;
  }
  return ticks;
}

function measureWholeSlices(): i32 {
  const end = BUFFER + bufferedBytes;
  const stride = sliceBytes;
  let ticks = 0;
  let at = BUFFER;
  let floorEnd = at;
  for (; at + stride <= end; at += stride) {
    if (floorEnd <= at) floorEnd = endOfFloor(at, end);
    if (at + stride <= floorEnd) holdFloorSlice();
    else measureSlice(at, sliceTicks);
    ticks += sliceTicks;
  }
  watchFrame(load<u32>(BUFFER), ticks);
  for (bufferedBytes = 0; at !== end; at += FRAME_BYTES) {
    store<u32>(BUFFER + bufferedBytes, load<u32>(at));
    bufferedBytes += FRAME_BYTES;
  }
  return ticks;
}

/** Batches end on round times, so that the log's intervals do. A level that is up must fall on its own tick. */
function nextBatchTicks(): i32 {
  if (alarmLevel() !== AlarmLevel.Clear) return 1;
  return FLOOR_BATCH_TICKS - <i32>(<u32>elapsedTicks() % <u32>FLOOR_BATCH_TICKS);
}

function holdFloorSlice(): void {
  if (floorTicks === 0) batchTicks = nextBatchTicks();
  floorTicks += sliceTicks;
  if (floorTicks >= batchTicks) flushFloorTicks();
}

/** Brings the engine up to the last sample. */
export function flushFloorTicks(): void {
  if (floorTicks === 0) return;
  const ticks = floorTicks;
  floorTicks = 0;
  measure(meanRatioOf(floorSum()), peakOf(0, BUFFER, BUFFER), peakOf(1, BUFFER, BUFFER), false, true, ticks);
}

/** Measures a slice's worth of the frames last read once more, as if they had gone on for this long. */
export function repeatRecentFrames(ticks: i32): void {
  measureSlice(BUFFER, ticks);
}

/** Of no frames, it is the floor. */
function peakOf(probeIndex: i32, first: usize, end: usize): u64 {
  return hasPeaks ? meanRatioOf(highestSum(probeIndex, first, end)) : 0;
}

function measureSlice(first: usize, ticks: i32): void {
  if (floorTicks !== 0) flushFloorTicks();
  const end = first + sliceBytes;
  const highestE = peakOf(0, first, end);
  const highestH = peakOf(1, first, end);
  const sum = sumSlice(first, end);
  measure(meanRatioOf(sum), highestE, highestH, takeOverRange(), isSumAtFloor(sum), ticks);
}
