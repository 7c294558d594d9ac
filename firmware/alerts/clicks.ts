// Short sounds that fill the pauses of a rhythm: the ticking of search mode, and the answer to a button.
import { RATIO_FRACTION_BITS } from "../contract/engine";
import { MeterFlag } from "../contract/meter";
import { instantRatio } from "../engine/readings";
import { hasFlag, msSince, nowMs } from "../status/status";

export const CLICK_HZ: i32 = 4400;

const TICK_MS: u32 = 8;
const CHIRP_MS: u32 = 40;
const LOOK_EVERY_MS: u32 = 16;
const SLOWEST_MS: u32 = 1024;
const FASTEST_MS: u32 = 32;

/** Up to this ratio, 0.4 %, the ticking is at its slowest. */
const SLOWEST_RATIO: u64 = 1 << (RATIO_FRACTION_BITS - 8);

let clickAtMs: u32 = 0;
let clickMs: u32 = 0;
let lookedAtMs: u32 = 0;

function click(lengthMs: u32): void {
  clickAtMs = nowMs();
  clickMs = lengthMs;
}

export function chirp(): void {
  click(CHIRP_MS);
}

/** The rate follows the field strength: twice as fast for four times the power, in steps of about 1 dB. */
function tickIntervalMs(ratio: u64): u32 {
  let intervalMs = SLOWEST_MS;
  for (let rung = SLOWEST_RATIO; rung < ratio && intervalMs > FASTEST_MS; rung += rung / 4) {
    intervalMs -= (intervalMs * 27) >> 8;
  }
  return intervalMs;
}

/** Returns whether a click is sounding. */
export function pollClicks(): bool {
  if (clickMs !== 0) {
    if (msSince(clickAtMs) >= clickMs) clickMs = 0;
  } else if (hasFlag(MeterFlag.Searching) && msSince(lookedAtMs) >= LOOK_EVERY_MS) {
    lookedAtMs = nowMs();
    if (msSince(clickAtMs) >= tickIntervalMs(instantRatio())) click(TICK_MS);
  }
  return clickMs !== 0;
}
