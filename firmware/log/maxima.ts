// An interval holds a check's highest value only to a step of 1.6 %, so a slow rise can go on for minutes unseen.
// Where it has, an event says when it ended.
import { TICKS_PER_S } from "../contract/engine";
import { HIGHEST_MANTISSA_BITS, Kind, LOGGED_CHECKS } from "../contract/log";
import { elapsedTicks, highestAtTicks, highestRatio } from "../engine/readings";
import { queueRoom } from "./queue";
import { encodeRatio } from "./ratio-code";
import { isBehind, logEvent } from "./recorder";

/** Waiting this long for a rise to go on keeps these events few, even beside a radar. */
export const RISE_OVER_MS: u32 = 60 * TICKS_PER_S;

/** What the log shows of a check's maximum. */
@unmanaged
class Shown {
  atMs: u64 = 0;
  code: u32 = 0;
}

const SHOWN_BYTES: i32 = 16;
const SHOWN: usize = memory.data(LOGGED_CHECKS * SHOWN_BYTES, 8);

/** Call as an interval closes. Only a maximum that has stood for `standingMs` is timed. */
export function timeMaxima(standingMs: u32): void {
  const nowMs: u64 = elapsedTicks();
  for (let check: i32 = 0; check < LOGGED_CHECKS; check++) {
    const shown: Shown = changetype<Shown>(SHOWN + check * SHOWN_BYTES);
    const atMs: u64 = min(highestAtTicks(check), nowMs);
    if (atMs <= shown.atMs) continue;
    const code: u32 = encodeRatio(highestRatio(check), HIGHEST_MANTISSA_BITS);
    if (code !== shown.code || shown.atMs === 0) {
      shown.code = code;
      shown.atMs = nowMs;
    } else if (nowMs - atMs >= standingMs && !isBehind() && queueRoom() > 0) {
      shown.atMs = atMs;
      logEvent(Kind.Highest, ((nowMs - atMs) << 8) | check);
    }
  }
}
