// The meter's loop. A board calls meterStart() once on fresh memory, and then meterPoll().
import { StartCause } from "../../hal/constants";
import { describeBoard, feedWatchdog, uptimeMs } from "../../hal/hal";
import { pollAlerts, startAlerts } from "../alerts/alerts";
import { Fault } from "../contract/meter";
import { pollButtons, startButtons } from "../controls/buttons";
import { pollSwitchOff } from "../controls/controls";
import { pollBus } from "../drivers/bus";
import { arenaStart } from "../engine/arena";
import { probeArenaBytes } from "../engine/probes";
import { isStoreLoaded } from "../flash/store";
import { isProtocolBusy, pollProtocol, startProtocol } from "../protocol/protocol";
import { isDrawing, pollScreens, startScreens } from "../screens/screens";
import { reviewContinuity, startContinuity } from "../sensor/continuity";
import { pollBattery, startBattery } from "../status/battery";
import { BOARD, msSince, nowMs, setFault, setNowMs, startState } from "../status/status";
import { reviewFlags } from "./measure";
import { MAX_TICKS_PER_POLL, pollSampler } from "./sampler";
import { startSettings } from "./setup";
import { isLogBusy, pollLog, startLog } from "./storage";

/** How long samples may wait in the board's buffer for the stored sensor profile. */
const LONGEST_SETUP_WAIT_MS: u32 = 16;

/** What no alarm waits for is looked at only this often. */
const REVIEW_EVERY_MS: u32 = 16;

/** A part with no work in hand gets a turn this often. It divides a second, so that the log's intervals stay whole. */
const TURN_EVERY_MS: i32 = 10;

let turnAtMs: u32 = 0;
let ticksSinceTurn: i32 = 0;
let startedAtMs: u32 = 0;
let reviewedAtMs: u32 = 0;
let unreviewedTicks: i32 = 0;
let isMeasuring: bool = false;

/** Under the built-in profile, another detector's rest could look like a strong field. */
function mayMeasure(): bool {
  if (!isMeasuring) isMeasuring = isStoreLoaded() || msSince(startedAtMs) >= LONGEST_SETUP_WAIT_MS;
  return isMeasuring;
}

/** The meter touches no memory from here up. */
export function meterMemoryBytes(): usize {
  return arenaStart() + probeArenaBytes();
}

export function meterStart(cause: StartCause): void {
  describeBoard(BOARD);
  setNowMs(uptimeMs());
  startedAtMs = nowMs();
  turnAtMs = nowMs();
  reviewedAtMs = nowMs();
  startState(cause);
  setFault(Fault.Firmware, cause !== StartCause.PowerOn);
  startSettings();
  startContinuity();
  startBattery();
  startAlerts();
  startButtons();
  startScreens();
  startLog();
  startProtocol();
  feedWatchdog();
}

function review(hasBacklog: bool): void {
  reviewContinuity(unreviewedTicks, hasBacklog);
  reviewFlags();
  pollBattery();
  reviewedAtMs = nowMs();
  unreviewedTicks = 0;
}

/** By the samples, as a board's clock may move in steps; and by the clock, as the samples may stop. */
function takeTurn(measuredTicks: i32): bool {
  ticksSinceTurn += measuredTicks;
  if (ticksSinceTurn < TURN_EVERY_MS && msSince(turnAtMs) < <u32>TURN_EVERY_MS) return false;
  ticksSinceTurn = 0;
  turnAtMs = nowMs();
  return true;
}

export function meterPoll(): void {
  setNowMs(uptimeMs());
  const measuredTicks = mayMeasure() ? pollSampler() : 0;
  // A loop that runs but measures nothing is as dead as one that hangs.
  if (measuredTicks > 0) feedWatchdog();
  unreviewedTicks += measuredTicks;
  if (msSince(reviewedAtMs) >= REVIEW_EVERY_MS) review(measuredTicks >= MAX_TICKS_PER_POLL);
  // The outputs come before all slow work, so that nothing delays an alarm.
  pollAlerts();
  pollBus();
  const isTurn = takeTurn(measuredTicks);
  if (isTurn) pollButtons();
  if (isTurn || isDrawing()) pollScreens();
  if (isTurn || isLogBusy()) pollLog();
  if (isTurn || isProtocolBusy()) pollProtocol();
  pollSwitchOff();
}
