// Takes frames from the ADC and hands them on, a slice at a time.
import { AlarmLevel, Check } from "../contract/engine";
import { alarmLevel, elapsedTicks, hasCheck } from "../engine/readings";
import { ADC, MAX_FRAMES_PER_SLICE, PAIR_BYTES, readPairs } from "../sensor/adc";
import { watchPair } from "../sensor/health";
import { endOfFloor, floorSum, highestSum, isSumAtFloor, retuneSlices, sumSlice, takeOverRange } from "../sensor/slice";
import { meanRatioOf } from "../sensor/table";
import { measure } from "./measure";

const BUFFER_FRAMES: i32 = 8 * MAX_FRAMES_PER_SLICE;
const BUFFER: usize = memory.data(BUFFER_FRAMES * PAIR_BYTES, PAIR_BYTES);

/** When samples have piled up, one poll measures only about this many ticks, so that the outputs are still served. */
export const MAX_TICKS_PER_POLL: i32 = 64;

/** Ticks at the sensor's floor raise no alarm and are by far the commonest, so they are fed this many at a time. */
const FLOOR_BATCH_TICKS: i32 = 20;

@unmanaged
class Sampler {
  sliceBytes: usize;
  /** Bytes in BUFFER that are not yet measured. Between polls it is less than a slice. */
  bufferedBytes: usize;
  /** Ticks at the floor that the engine has not been given yet, and how many make this batch. */
  floorTicks: i32;
  batchTicks: i32;
  /** The limits in force have a check of peaks. */
  hasPeaks: bool;
}
const SAMPLER: Sampler = changetype<Sampler>(memory.data(offsetof<Sampler>(), 4));

/** Call it after any change of profile, standard or population. Call flushFloorTicks() before the change. */
export function retuneSensor(): void {
  assert(SAMPLER.floorTicks === 0);
  SAMPLER.sliceBytes = ADC.framesPerSlice * PAIR_BYTES;
  SAMPLER.hasPeaks = hasCheck(Check.Peak);
  retuneSlices();
}

/** Returns the ticks that were measured. */
export function pollSampler(): i32 {
  let ticks = 0;
  while (ticks < MAX_TICKS_PER_POLL) {
    const room = BUFFER_FRAMES - <i32>(SAMPLER.bufferedBytes / PAIR_BYTES);
    const frames = readPairs(BUFFER + SAMPLER.bufferedBytes, room);
    assert(<u32>frames <= <u32>room);
    SAMPLER.bufferedBytes += frames * PAIR_BYTES;
    if (SAMPLER.bufferedBytes >= SAMPLER.sliceBytes) ticks += measureWholeSlices();
    if (frames < room) break;
  }
  return ticks;
}

function measureWholeSlices(): i32 {
  const end = BUFFER + SAMPLER.bufferedBytes;
  const stride = SAMPLER.sliceBytes;
  let ticks = 0;
  let at = BUFFER;
  let floorEnd = at;
  for (; at + stride <= end; at += stride) {
    if (floorEnd <= at) floorEnd = endOfFloor(at, end);
    if (at + stride <= floorEnd) holdFloorSlice();
    else measureSlice(at, ADC.ticksPerSlice);
    ticks += ADC.ticksPerSlice;
  }
  watchPair(load<u32>(BUFFER), ticks);
  // The start of the next slice moves to the front.
  SAMPLER.bufferedBytes = end - at;
  for (let to = BUFFER; at !== end; at += PAIR_BYTES, to += PAIR_BYTES) store<u32>(to, load<u32>(at));
  return ticks;
}

/**
 * How many ticks at the floor to gather next. They end on round times, so that the log's intervals do.
 * During an alarm each is fed by itself, so that the alarm ends on the exact tick.
 */
function nextBatchTicks(): i32 {
  if (alarmLevel() !== AlarmLevel.Clear) return 1;
  return FLOOR_BATCH_TICKS - <i32>(<u32>elapsedTicks() % <u32>FLOOR_BATCH_TICKS);
}

function holdFloorSlice(): void {
  if (SAMPLER.floorTicks === 0) SAMPLER.batchTicks = nextBatchTicks();
  SAMPLER.floorTicks += ADC.ticksPerSlice;
  if (SAMPLER.floorTicks >= SAMPLER.batchTicks) flushFloorTicks();
}

/** Brings the engine up to the last sample. */
export function flushFloorTicks(): void {
  if (SAMPLER.floorTicks === 0) return;
  const ticks = SAMPLER.floorTicks;
  SAMPLER.floorTicks = 0;
  measure(meanRatioOf(floorSum()), peakOf(0, BUFFER, BUFFER), peakOf(1, BUFFER, BUFFER), false, true, ticks);
}

/** Measures a slice's worth of the frames last read once more, as if they had gone on for this long. */
export function repeatRecentFrames(ticks: i32): void {
  measureSlice(BUFFER, ticks);
}

/** The probe's highest ratio in these frames. With no frames, the sensor's floor. */
function peakOf(probeIndex: i32, first: usize, end: usize): u64 {
  return SAMPLER.hasPeaks ? meanRatioOf(highestSum(probeIndex, first, end)) : 0;
}

function measureSlice(first: usize, ticks: i32): void {
  if (SAMPLER.floorTicks !== 0) flushFloorTicks();
  const end = first + SAMPLER.sliceBytes;
  const highestE = peakOf(0, first, end);
  const highestH = peakOf(1, first, end);
  const sum = sumSlice(first, end);
  measure(meanRatioOf(sum), highestE, highestH, takeOverRange(), isSumAtFloor(sum), ticks);
}
