// The state of each check, and the lanes of history that it is read from.
import { FIXED_ONE, Fixed, multiplyUp } from "../base/fixed";
import { CHECK_COUNT } from "../contract/engine";
import { Latch, updateLatch } from "./alarm";
import { reserve } from "./arena";
import { Ring } from "./ring";
import { Signal } from "./signal";
import { Energy, Ratio } from "./units";
import { Weights } from "./weights";

export enum Method {
  /** The sum of each lane's mean over its own window. */
  Mean = 0,
  /** The worst of every interval, each lane's energy weighted by the interval's length. */
  Intervals = 1,
  /** No averaging. */
  Highest = 2,
}

@unmanaged
export class Lane {
  /** Scratch for a walk through the buckets. */
  energy: Energy;
  signal: Signal;
  /** The window's ring, or the first rung of a ladder. */
  ring: Ring;
  firstRung: u32;
  /** For Method.Mean: the window's length, which is a range where it varies across the band. */
  shortestTicks: u32;
  longestTicks: u32;
  /** For Method.Intervals. Without weights, an interval of any length counts as its share of 6 minutes. */
  weights: Weights | null;
  next: Lane | null;

  static create(signal: Signal, ring: Ring): Lane {
    const lane = changetype<Lane>(reserve(offsetof<Lane>()));
    lane.signal = signal;
    lane.ring = ring;
    return lane;
  }
}

@unmanaged
export class CheckState {
  present: Ratio;
  highest: Ratio;
  intervalHighest: Ratio;
  highestAtTicks: u64;
  /** 0 until the check reaches 1. */
  exceededAtTicks: u64;
  /** The check's ratio for a ratio of 1 in its lanes. */
  multiplier: Fixed;
  /** What rose and fell since the last assessment: a ladder's score, or the Ratio of a Method.Highest check. */
  unseen: u64;
  /** A score up to this would be no record and raise no alarm, so the ladder need not look for it. */
  dullScore: u64;
  unseenAtPhase: u32;
  firstLane: Lane | null;
  next: CheckState | null;
  id: u8;
  method: u8;
  isGuidance: bool;

  addLane(lane: Lane): void {
    lane.next = this.firstLane;
    this.firstLane = lane;
  }

  scaled(ratio: Ratio): Ratio {
    return this.multiplier === FIXED_ONE ? ratio : multiplyUp(ratio, this.multiplier);
  }
}

const STATES: usize = memory.data(CHECK_COUNT * sizeof<usize>(), 4);

/** The checks in force. */
export let firstCheck: CheckState | null = null;

/** The check's state, if it has ever been in force. */
export function stateOf(id: i32): CheckState | null {
  return u32(id) < u32(CHECK_COUNT) ? load<CheckState | null>(STATES + usize(id << 2)) : null;
}

export function findCheck(id: i32): CheckState | null {
  let check: CheckState | null = firstCheck;
  while (check && check.id !== id) check = check.next;
  return check;
}

/** Puts a check in force, with the records that it had before. */
export function enableCheck(id: i32, method: Method): CheckState {
  const inForce = findCheck(id);
  if (inForce) return inForce;
  const known = stateOf(id);
  const check = known ? known : changetype<CheckState>(reserve(offsetof<CheckState>()));
  store<CheckState>(STATES + usize(id << 2), check);
  check.id = u8(id);
  check.method = u8(method);
  check.multiplier = FIXED_ONE;
  check.firstLane = null;
  check.unseen = 0;
  check.dullScore = 0;
  check.next = firstCheck;
  firstCheck = check;
  return check;
}

export function disableCheck(check: CheckState): void {
  if (firstCheck === check) firstCheck = check.next;
  for (let other = firstCheck; other; other = other!.next) {
    if (other.next === check) other.next = check.next;
  }
  check.present = 0;
  updateLatch(Latch.CheckWarning + check.id, false, false);
  updateLatch(Latch.CheckDanger + check.id, false, false);
}

export function forgetChecks(): void {
  firstCheck = null;
  for (let id = 0; id < CHECK_COUNT; id++) store<usize>(STATES + usize(id << 2), 0);
}
