// The sensor profile in force, with its calibration. Only app/setup.ts changes it.
import { PROFILE_BYTES, Probe, Profile } from "../contract/generated/records";
import { BOARD } from "../status/board";

export const PROFILE: Profile = changetype<Profile>(memory.data(PROFILE_BYTES, 4));

export function useDefaultProfile(): void {
  PROFILE.upgradeFrom(0);
  PROFILE.adcErrorUv = BOARD.adcErrorUv;
}

export function lastPointOf(probe: Probe): i32 {
  return probe.pointCount - 1;
}

/** A point's output, calibration included. */
export function pointUv(probe: Probe, point: i32): i32 {
  return probe.points(point).outputUv + probe.offsetUv;
}

/** A point's signal, calibration included. */
export function pointMilliDb(probe: Probe, point: i32): i32 {
  return probe.points(point).signalMilliDb + probe.gainMilliDb;
}

/** Whether the output falls as the field rises. */
export function isFalling(probe: Probe): bool {
  return pointUv(probe, 1) < pointUv(probe, 0);
}

export function hasHProbe(): bool {
  return PROFILE.probeCount > 1;
}

export function isCalibrated(): bool {
  return PROFILE.calibratedDay !== 0;
}
