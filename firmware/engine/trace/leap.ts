// How far a steady level can be run without an assessment. A fixed probe's rows last hours, and most seconds of them
// can neither raise an alarm nor hold a record.

import { AlarmLevel } from "../../contract/engine";
import { alarmLevel } from "../alarm";
import { isCalm } from "../assess";
import { packEnergy, unpackEnergy } from "../bucket";
import { CheckState, firstCheck, Lane, Method } from "../check";
import { Assume, mostGain } from "../forecast";
import { LONGEST_BUCKET_TICKS } from "../mean";

/** Whether the lane's mean stays as it is, or never falls and is still rising at the leap's end. */
function endsHighest(lane: Lane, ticks: u32): bool {
  const ring = lane.ring;
  const newEnergy = unpackEnergy(packEnergy(lane.signal.level * ring.bucketTicks));
  if (ring.ticksToClose !== 0 || ring.fullestBucket() > newEnergy) return false;
  if (ring.closedEnergy === newEnergy * ring.count) return true;
  const buckets = ticks / ring.bucketTicks;
  return buckets <= ring.count && ring.energyAtAge(ring.count - buckets + 1) < newEnergy;
}

function hidesRecord(check: CheckState, ticks: u32): bool {
  if (check.present + mostGain(check, ticks, Assume.PresentLevel) <= check.intervalHighest) return false;
  for (let lane = check.firstLane; lane; lane = lane!.next) {
    if (!endsHighest(lane, ticks)) return true;
  }
  return false;
}

/** A ladder notes its own records as its buckets close, however long the stride. */
function mayLeap(ticks: u32): bool {
  for (let check = firstCheck; check; check = check!.next) {
    if (check.method === Method.Mean && hidesRecord(check, ticks)) return false;
  }
  return isCalm(ticks);
}

/** Whole buckets, or 0. It needs a fresh assessment at the end of a second, and standard windows only. */
export function longestLeap(wantedTicks: u32, steadyTicks: u32): u32 {
  // A latch may start to let go at any second.
  if (steadyTicks < LONGEST_BUCKET_TICKS || alarmLevel() !== AlarmLevel.Clear) return 0;
  let leapTicks: u32 = 0;
  for (let ticks = LONGEST_BUCKET_TICKS; ticks <= wantedTicks && mayLeap(ticks); ticks *= 2) leapTicks = ticks;
  return leapTicks;
}
