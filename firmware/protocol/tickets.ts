// Each change uses up a ticket. So a frame that comes twice, even after a restart, is applied once; and because tickets
// are rationed, a flood of changes can neither push the old records out of the log nor wear the flash quickly.
import { sessionId } from "../log/ring";
import { msSince } from "../status/status";

const BURST: u32 = 32;
const ONE_MORE_EVERY_MS: u32 = 5000;
/** Odd, so that no two sessions start from the same ticket, and large, so that they start far apart. */
const SESSION_STRIDE: u32 = 0x9e3779b1;

let used: u32 = 0;
let ration: u32 = BURST;
let rationedAtMs: u32 = 0;

export function currentTicket(): u32 {
  return sessionId() * SESSION_STRIDE + used;
}

/** Returns false if the ration is spent for now. */
export function useTicket(): bool {
  const earned = msSince(rationedAtMs) / ONE_MORE_EVERY_MS;
  rationedAtMs += earned * ONE_MORE_EVERY_MS;
  ration = min(ration + earned, BURST);
  if (ration === 0) return false;
  ration--;
  used++;
  return true;
}
