// Watches the detectors' raw outputs, through one frame of each block, for one that is dead or stuck.
import { TICKS_PER_S } from "../contract/engine";
import { Fault } from "../contract/meter";
import { MAX_PROBES } from "../contract/setup";
import { isFalling, PROFILE } from "../settings/profile";
import { setFault } from "../status/status";
import { adcBits, CODE_MASK, fullScaleUv, H_SHIFT, highestCode } from "./adc";

const WINDOWS_PER_S: i32 = 4;
const WINDOW_TICKS: i32 = TICKS_PER_S / WINDOWS_PER_S;
const DEAD_TICKS: i32 = 2 * WINDOW_TICKS;

/** With larger steps, a working detector's noise does not move the code. */
const LARGEST_NOISY_STEP_UV: i32 = 1000;

@unmanaged
class Watch {
  deadTicks: i32 = 0;
  stillTicks: i32 = 0;
  secondCodeSum: u32 = 0;
  meanUv: u32 = 0;
}

const WATCH_BYTES: i32 = 16;
const WATCHES: usize = memory.data(MAX_PROBES * WATCH_BYTES, 4);

let lastFrame: u32 = 0;
let movedBits: u32 = 0;
let eCodeSum: u32 = 0;
let hCodeSum: u32 = 0;
let windowTicks: i32 = 0;
let secondTicks: i32 = 0;

function watchOf(probeIndex: i32): Watch {
  return changetype<Watch>(WATCHES + probeIndex * WATCH_BYTES);
}

function stepUv(): i32 {
  return fullScaleUv() >> adcBits();
}

/**
 * The detector's mean output over the last whole second. Where noise does not move the code, it is the end of the step
 * that means the weakest field, so that a calibration from it errs high.
 */
export function detectorUv(probeIndex: i32): u32 {
  const middleUv: i32 = watchOf(probeIndex).meanUv;
  if (stepUv() <= LARGEST_NOISY_STEP_UV || probeIndex >= PROFILE.probeCount) return middleUv;
  return isFalling(PROFILE.probes(probeIndex)) ? middleUv + stepUv() / 2 : max(0, middleUv - stepUv() / 2);
}

export function watchFrame(frame: u32, ticks: i32): void {
  movedBits |= frame ^ lastFrame;
  lastFrame = frame;
  eCodeSum += (frame & CODE_MASK) * ticks;
  hCodeSum += (frame >> H_SHIFT) * ticks;
  windowTicks += ticks;
  if (windowTicks >= WINDOW_TICKS) closeWindow();
}

/** Each code stands for the middle of its step. */
function meanUv(codeSum: u32, ticks: i32): u32 {
  return <u32>(((<u64>(codeSum + ticks / 2) * fullScaleUv()) >> adcBits()) / ticks);
}

function closeWindow(): void {
  secondTicks += windowTicks;
  const stuckMs: i32 = PROFILE.stuckMs;
  const canSeeStuck = stuckMs !== 0 && stepUv() <= LARGEST_NOISY_STEP_UV;
  let isDead = false;
  let isStuck = false;
  for (let index = 0; index < PROFILE.probeCount; index++) {
    const watch = updateWatch(index, index === 0 ? eCodeSum : hCodeSum);
    if (watch.deadTicks >= DEAD_TICKS) isDead = true;
    else if (canSeeStuck && watch.stillTicks >= stuckMs) isStuck = true;
  }
  setFault(Fault.SensorDead, isDead);
  setFault(Fault.SensorStuck, isStuck);
  if (secondTicks >= TICKS_PER_S) secondTicks = 0;
  movedBits = 0;
  eCodeSum = 0;
  hCodeSum = 0;
  windowTicks = 0;
}

function updateWatch(probeIndex: i32, codeSum: u32): Watch {
  const watch = watchOf(probeIndex);
  const probe = PROFILE.probes(probeIndex);
  const mv = meanUv(codeSum, windowTicks) / 1000;
  const isAlive = mv >= <u32>probe.aliveLowMv && mv <= <u32>probe.aliveHighMv;
  watch.deadTicks = isAlive ? 0 : min(watch.deadTicks + windowTicks, DEAD_TICKS);

  // At either rail the ADC clips the noise away, so a still code there proves nothing.
  const code: i32 = (lastFrame >> (probeIndex * H_SHIFT)) & CODE_MASK;
  const hasMoved = ((movedBits >> (probeIndex * H_SHIFT)) & CODE_MASK) !== 0;
  const isStill = !hasMoved && code !== 0 && code !== highestCode();
  watch.stillTicks = isStill ? min<i32>(watch.stillTicks + windowTicks, u16.MAX_VALUE) : 0;

  watch.secondCodeSum += codeSum;
  if (secondTicks >= TICKS_PER_S) {
    watch.meanUv = meanUv(watch.secondCodeSum, secondTicks);
    watch.secondCodeSum = 0;
  }
  return watch;
}
