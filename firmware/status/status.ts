// What the other modules may know of the meter. It imports none of them, so all of them can import it.
import { BoardInfo, StartCause } from "../../hal/constants";
import { Fault, MeterFlag } from "../contract/meter";

/** The record that describeBoard() filled. */
export const BOARD: usize = memory.data(BoardInfo.SizeBytes, 4);

let cause: StartCause = StartCause.PowerOn;
let pollMs: u32 = 0;
let faults: i32 = 0;
let flags: i32 = 0;

export function startState(startedBy: StartCause): void {
  cause = startedBy;
  faults = 0;
  flags = 0;
}

export function startCause(): StartCause {
  return cause;
}

export function setNowMs(uptimeMs: u32): void {
  pollMs = uptimeMs;
}

/** The board's uptime as this poll began. It runs even if sampling stops, starts anywhere, and wraps. */
export function nowMs(): u32 {
  return pollMs;
}

/** Right across the wrap. */
export function msSince(thenMs: u32): u32 {
  return pollMs - thenMs;
}

/** Whoever watches a part calls this as often as it likes. The meter sounds and logs each change. */
export function setFault(fault: Fault, isActive: bool): void {
  faults = isActive ? faults | fault : faults & ~fault;
}

export function activeFaults(): i32 {
  return faults;
}

export function hasFault(fault: Fault): bool {
  return (faults & fault) !== 0;
}

export function setFlag(flag: MeterFlag, isSet: bool): void {
  flags = isSet ? flags | flag : flags & ~flag;
}

export function meterFlags(): i32 {
  return flags;
}

export function hasFlag(flag: MeterFlag): bool {
  return (flags & flag) !== 0;
}
