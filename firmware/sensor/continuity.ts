// Checks that every millisecond is measured. Time with no samples raises a fault, and the caller bridges it: it feeds
// the engine a stand-in level for that time, so as not to read low.
import { WATCHDOG_MS } from "../../hal/constants";
import { adcLostFrames } from "../../hal/hal";
import { Fault } from "../contract/meter";
import { hasFault, msSince, nowMs, setFault } from "../status/status";
import { ADC } from "./adc";

/** How far the samples may fall behind the board's clock, or run ahead of it. */
const MAX_SLIP_MS: i32 = 300;

/** The two clocks may differ by 1 ms in this many. */
const DRIFT_EVERY_MS: u32 = 64;

/** The fault stays for this long after the last lost sample. */
const FAULT_HOLD_MS: u32 = 10_000;

/** A hole is a stretch with no samples. A longer one would have ended in a restart by the watchdog. */
const MAX_HOLE_TICKS: u32 = 2 * WATCHDOG_MS;

@unmanaged
class Continuity {
  seenLostFrames: u32;
  /** Lost, and not yet bridged. */
  holeFrames: u32;
  reviewedAtMs: u32;
  driftAtMs: u32;
  faultAtMs: u32;
  /** How far the samples lag the board's clock. */
  slipMs: i32;
  /** Ticks filled in while the ADC was silent. They must not be filled in again when it reports them lost. */
  bridgedEarlyTicks: i32;
}
const CONTINUITY: Continuity = changetype<Continuity>(memory.data(offsetof<Continuity>(), 4));

export function startContinuity(): void {
  CONTINUITY.seenLostFrames = adcLostFrames();
  CONTINUITY.reviewedAtMs = nowMs();
  CONTINUITY.driftAtMs = nowMs();
}

/** Takes the ticks measured since the last call. Returns the ticks to bridge for frames that the board has lost. */
export function reviewLostFrames(measuredTicks: i32): u32 {
  CONTINUITY.slipMs += <i32>msSince(CONTINUITY.reviewedAtMs) - measuredTicks;
  CONTINUITY.reviewedAtMs = nowMs();
  const newLostFrames = adcLostFrames() - CONTINUITY.seenLostFrames;
  CONTINUITY.seenLostFrames += newLostFrames;
  CONTINUITY.holeFrames += newLostFrames;
  if (newLostFrames !== 0) raiseFault();
  // A hole is bridged only once samples flow again, because the level after it counts too.
  else if (CONTINUITY.holeFrames !== 0 && measuredTicks > 0) return closeHole();
  return 0;
}

/** Returns the ticks to bridge for samples that lag the board's clock. With `hasBacklog`, they may yet catch up. */
export function reviewSlip(hasBacklog: bool): u32 {
  if (msSince(CONTINUITY.driftAtMs) >= DRIFT_EVERY_MS) forgiveDrift();
  if (abs(CONTINUITY.slipMs) > MAX_SLIP_MS && !hasBacklog) return settleSlip();
  if (hasFault(Fault.Sampling) && msSince(CONTINUITY.faultAtMs) >= FAULT_HOLD_MS) {
    setFault(Fault.Sampling, false);
    CONTINUITY.bridgedEarlyTicks = 0;
  }
  return 0;
}

export function countAsSampled(ticks: i32): void {
  CONTINUITY.slipMs -= ticks;
}

function raiseFault(): void {
  CONTINUITY.faultAtMs = nowMs();
  setFault(Fault.Sampling, true);
}

function closeHole(): u32 {
  const lostSlices = min<u32>((CONTINUITY.holeFrames - 1) / <u32>ADC.framesPerSlice + 1, MAX_HOLE_TICKS);
  const ticks = <i32>min<u32>(lostSlices * ADC.ticksPerSlice, MAX_HOLE_TICKS) - CONTINUITY.bridgedEarlyTicks;
  CONTINUITY.holeFrames = 0;
  CONTINUITY.bridgedEarlyTicks = 0;
  if (ticks <= 0) return 0;
  CONTINUITY.slipMs -= ticks;
  return ticks;
}

function forgiveDrift(): void {
  const allowedMs = <i32>(msSince(CONTINUITY.driftAtMs) / DRIFT_EVERY_MS);
  CONTINUITY.driftAtMs += allowedMs * DRIFT_EVERY_MS;
  CONTINUITY.slipMs -= max(-allowedMs, min(allowedMs, CONTINUITY.slipMs));
}

function settleSlip(): u32 {
  const ticks = min<u32>(max(CONTINUITY.slipMs, 0), MAX_HOLE_TICKS);
  CONTINUITY.bridgedEarlyTicks = min<u32>(CONTINUITY.bridgedEarlyTicks + ticks, MAX_HOLE_TICKS);
  CONTINUITY.slipMs = 0;
  raiseFault();
  return ticks;
}
