// The one way by which the meter's events reach its log.

import { MeterEvent } from "../contract/meter";
import { flushLog, logMeterEvent } from "./storage";

export { isLogSettled } from "./storage";

export function announce(event: MeterEvent, detail: u32): void {
  logMeterEvent(event, detail);
}

/** Other settings or another profile are about to be applied, unless the engine refuses them. */
export function announceComingChange(): void {
  flushLog();
}
