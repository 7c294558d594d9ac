// Makes sure that every millisecond is measured. Time that was not is a fault, and is bridged so as not to read low.
import { WATCHDOG_MS } from "../../hal/constants";
import { adcLostFrames } from "../../hal/hal";
import { bridge } from "../app/measure";
import { Fault } from "../contract/meter";
import { hasFault, msSince, nowMs, setFault } from "../status/status";
import { framesPerSlice, ticksPerSlice } from "./adc";

/** How far the samples may fall behind the board's clock, or run ahead of it. */
const MAX_SLIP_MS: i32 = 300;

/** The two clocks may differ by 1 ms in this many. */
const DRIFT_EVERY_MS: u32 = 64;

/** A passing loss is sounded for this long. */
const FAULT_HOLD_MS: u32 = 10_000;

/** A longer hole would have ended in a restart. */
const MAX_HOLE_TICKS: u32 = 2 * WATCHDOG_MS;

let seenLostFrames: u32 = 0;
let holeFrames: u32 = 0;
let reviewedAtMs: u32 = 0;
let driftAtMs: u32 = 0;
let faultAtMs: u32 = 0;
let slipMs: i32 = 0;
/** Bridged while the ADC was silent, and so not to be bridged again when it reports them lost. */
let bridgedEarlyTicks: i32 = 0;

export function startContinuity(): void {
  seenLostFrames = adcLostFrames();
  reviewedAtMs = nowMs();
  driftAtMs = nowMs();
}

/** Takes the ticks measured since the last call, and whether more were still waiting. */
export function reviewContinuity(measuredTicks: i32, hasBacklog: bool): void {
  slipMs += <i32>msSince(reviewedAtMs) - measuredTicks;
  reviewedAtMs = nowMs();
  const newLostFrames = adcLostFrames() - seenLostFrames;
  seenLostFrames += newLostFrames;
  holeFrames += newLostFrames;
  if (newLostFrames !== 0) raiseFault();
  // Only once samples flow again is the level on the far side of a hole known.
  else if (holeFrames !== 0 && measuredTicks > 0) bridgeHole();
  if (msSince(driftAtMs) >= DRIFT_EVERY_MS) forgiveDrift();
  if (abs(slipMs) > MAX_SLIP_MS && !hasBacklog) settleSlip();
  if (hasFault(Fault.Sampling) && msSince(faultAtMs) >= FAULT_HOLD_MS) {
    setFault(Fault.Sampling, false);
    bridgedEarlyTicks = 0;
  }
}

export function countAsSampled(ticks: i32): void {
  slipMs -= ticks;
}

function raiseFault(): void {
  faultAtMs = nowMs();
  setFault(Fault.Sampling, true);
}

function bridgeHole(): void {
  const lostSlices = min<u32>((holeFrames - 1) / <u32>framesPerSlice() + 1, MAX_HOLE_TICKS);
  const ticks = <i32>min<u32>(lostSlices * ticksPerSlice(), MAX_HOLE_TICKS) - bridgedEarlyTicks;
  holeFrames = 0;
  bridgedEarlyTicks = 0;
  if (ticks <= 0) return;
  bridge(ticks);
  slipMs -= ticks;
}

function forgiveDrift(): void {
  const allowedMs = <i32>(msSince(driftAtMs) / DRIFT_EVERY_MS);
  driftAtMs += allowedMs * DRIFT_EVERY_MS;
  slipMs -= max(-allowedMs, min(allowedMs, slipMs));
}

function settleSlip(): void {
  if (slipMs > 0) {
    bridge(min<u32>(slipMs, MAX_HOLE_TICKS));
    bridgedEarlyTicks = min<u32>(bridgedEarlyTicks + slipMs, MAX_HOLE_TICKS);
  }
  slipMs = 0;
  raiseFault();
}
