import { DEFAULT_CHECK_WARNING_PERCENT } from "../contract/engine";
import { resetAlarm } from "./alarm";
import { resetArena } from "./arena";
import { setCheckThreshold } from "./assess";
import { forgetChecks } from "./check";
import { resetClock } from "./clock";
import { startInstant } from "./instant";
import { startRecent } from "./recent";
import { startSignals } from "./signal";

/** Forgets everything. The last `recentTicks` will be kept one by one. */
export function startEngine(recentTicks: u32): void {
  resetArena();
  resetClock();
  resetAlarm();
  forgetChecks();
  startSignals();
  startRecent(recentTicks);
  startInstant();
  setCheckThreshold(DEFAULT_CHECK_WARNING_PERCENT);
}
