// The sensor profile in force, with its calibration. It changes only through applyProfile() in apply.ts.
import { Point, Probe, Profile } from "../contract/setup";

export const PROFILE: usize = memory.data(Profile.SizeBytes, 4);

export function probeCountOf(profile: usize): i32 {
  return load<u8>(profile, Profile.ProbeCount);
}

export function probeOf(profile: usize, index: i32): usize {
  return profile + Profile.Probes + index * Probe.SizeBytes;
}

export function lastPointOf(probe: usize): i32 {
  return <i32>load<u8>(probe, Probe.PointCount) - 1;
}

/** A point's output, calibration included. */
export function pointUv(probe: usize, point: i32): i32 {
  return load<i32>(probe + point * Point.SizeBytes, Probe.Points + Point.OutputUv) + load<i32>(probe, Probe.OffsetUv);
}

/** A point's signal, calibration included. */
export function pointMilliDb(probe: usize, point: i32): i32 {
  const nominalMilliDb = load<i32>(probe + point * Point.SizeBytes, Probe.Points + Point.SignalMilliDb);
  return nominalMilliDb + load<i32>(probe, Probe.GainMilliDb);
}

/** Whether the output falls as the field rises. */
export function isFalling(probe: usize): bool {
  return pointUv(probe, 1) < pointUv(probe, 0);
}

export function hasHProbe(): bool {
  return probeCountOf(PROFILE) > 1;
}

export function isCalibrated(): bool {
  return calibratedDay() !== 0;
}

/** Days since 1970, or 0. */
export function calibratedDay(): i32 {
  return load<u16>(PROFILE, Profile.CalibratedDay);
}

/** The last day on which the calibration holds, in days since 1970, or 0. */
export function calibrationDueDay(): i32 {
  return load<u16>(PROFILE, Profile.DueDay);
}
