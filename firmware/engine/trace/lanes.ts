// Finds the lane in which a channel's share of a check is kept, and makes it on first use.

import { Check, SIX_MINUTES_MS } from "../../contract/engine";
import { Curve, NO_CURVE } from "../../standards/notation/curve";
import { arenaBytes } from "../arena";
import { CHECKS, CheckState, disableCheck, enableCheck, Lane, Method } from "../check";
import { createLadder, ladderBytes } from "../ladder";
import { createMeanLane, isStandardWindow, meanLaneBytes } from "../mean";
import { Signal } from "../signal";
import { Term } from "../term";
import { Weights } from "../weights";
import { allowForWindow } from "./advance";

/**
 * The most that one channel takes from the arena. Absorbed power density is the worst: two means and two brief checks.
 */
export function mostBytesPerChannel(): usize {
  const checkBytes = arenaBytes(offsetof<CheckState>()) + Signal.sizeBytes() + arenaBytes(offsetof<Term>());
  return 4 * checkBytes + 2 * (meanLaneBytes(SIX_MINUTES_MS, SIX_MINUTES_MS) + ladderBytes(0)) + Weights.sizeBytes();
}

/** Whether this field can use the lane. A window of 6 or 30 minutes is shared, and any other belongs to one field. */
function serves(lane: Lane, shortestTicks: u32, longestTicks: u32, field: i32): bool {
  if (lane.shortestTicks !== shortestTicks || lane.longestTicks !== longestTicks) return false;
  const term = lane.signal.firstTerm;
  return isStandardWindow(lane) || (term !== null && term.field === field);
}

export function meanSignal(id: Check, shortestTicks: u32, longestTicks: u32, field: i32): Signal {
  const check = enableCheck(id, Method.Mean);
  for (let lane = check.firstLane; lane; lane = lane!.next) {
    if (serves(lane, shortestTicks, longestTicks, field)) return lane.signal;
  }
  const lane = createMeanLane(Signal.create(), shortestTicks, longestTicks);
  check.addLane(lane);
  allowForWindow(lane);
  return lane.signal;
}

function findLane(check: CheckState, curve: Curve): Lane | null {
  for (let lane = check.firstLane; lane; lane = lane!.next) {
    const weights = lane.weights;
    if (check.method === Method.Intervals && (weights ? weights.curve : NO_CURVE) === curve) return lane;
  }
  return null;
}

function weightsFor(curve: Curve): Weights | null {
  if (curve === NO_CURVE) return null;
  for (let check = CHECKS.first; check; check = check!.next) {
    const lane = findLane(check, curve);
    if (lane) return lane.weights;
  }
  const weights = Weights.create();
  weights.followCurve(curve);
  return weights;
}

export function intervalsSignal(id: Check, curve: Curve): Signal {
  const check = enableCheck(id, Method.Intervals);
  const known = findLane(check, curve);
  if (known) return known.signal;
  const lane = createLadder(Signal.create(), 0);
  lane.weights = weightsFor(curve);
  check.addLane(lane);
  return lane.signal;
}

/**
 * Drops each brief check that is fed only by bands below the energy tables. Those add to such a check, but make none.
 */
export function dropUnweightedChecks(): void {
  for (let check = CHECKS.first; check; check = check!.next) {
    const lane = findLane(check, NO_CURVE);
    if (lane && lane === check.firstLane && !lane.next) disableCheck(check);
  }
}
