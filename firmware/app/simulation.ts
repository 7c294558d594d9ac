// Short cuts for the virtual board. No real board calls them, so its linker leaves them out.

import { Profile, Settings } from "../contract/generated/records";
import { ApplyStatus } from "../contract/setup";
import { countAsSampled } from "../sensor/continuity";
import { PROFILE } from "../settings/profile";
import { SETTINGS } from "../settings/settings";
import { repeatRecentFrames } from "./sampler";
import { applyAsStored } from "./setup";

export { skipClock as simulationSkipClock } from "../engine/clock";
export { takeReadout as simulationReadout } from "./readout";

/** A null pointer keeps the record in force. */
export function simulationApply(settings: usize, profile: usize): ApplyStatus {
  return applyAsStored(
    settings === 0 ? SETTINGS : changetype<Settings>(settings),
    profile === 0 ? PROFILE : changetype<Profile>(profile),
  );
}

/** Runs this many ticks without sampling, as if the field last sampled had held. */
export function simulationSkip(ticks: i32): void {
  repeatRecentFrames(ticks);
  countAsSampled(ticks);
}
