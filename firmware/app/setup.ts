// Puts settings and a sensor profile in force. A refusal changes nothing, and no change clears an average.

import { areWordsEqual, copyWords } from "../base/words";
import { SetupStatus } from "../contract/engine";
import { MeterEvent } from "../contract/meter";
import { ApplyStatus, FLAT_SHAPE, Probe, Profile, SETTINGS_HEAD_BYTES, Settings } from "../contract/setup";
import { Weighing, weighProbes } from "../engine/probe-weighing";
import { FLAT, judgeProbes, setProbe, setProbeCount, startProbes } from "../engine/probes";
import { setInstantWindow, setThresholds } from "../engine/readings";
import { abandonNoField, adoptNoField, checkNoField, tryNoField } from "../sensor/no-field";
import { checkProfile, checkSettings } from "../settings/check";
import { writeDefaultProfile, writeDefaultSettings } from "../settings/defaults";
import { PROFILE, probeCountOf, probeOf } from "../settings/profile";
import {
  cautionPercent,
  checkWarningPercent,
  instantWindowMs,
  populationInForce,
  SETTINGS,
  standardInForce,
  warningPercent,
} from "../settings/settings";
import { announce, announceComingChange } from "./events";
import { flushFloorTicks, retuneSensor } from "./sampler";

const HZ_PER_KHZ: u64 = 1000;

const WEIGHING = changetype<Weighing>(memory.data(offsetof<Weighing>(), 8));

export function startSettings(): void {
  writeDefaultSettings();
  writeDefaultProfile();
  startProbes();
  weigh(SETTINGS, PROFILE);
  judge();
  retuneSensor();
  tuneAlarms();
}

// A record must be aligned to 4 bytes.

export function applySettings(record: usize, lengthBytes: i32): ApplyStatus {
  return lengthBytes === Settings.SizeBytes ? apply(record, PROFILE, true) : ApplyStatus.UnknownVersion;
}

/** The head of the settings may follow the profile, so that both change at once. `scratch` has room for settings. */
export function applyProfile(record: usize, lengthBytes: i32, scratch: usize): ApplyStatus {
  const headBytes = lengthBytes - Profile.SizeBytes;
  if (headBytes !== 0 && headBytes !== SETTINGS_HEAD_BYTES) return ApplyStatus.UnknownVersion;
  copyWords(scratch, SETTINGS, Settings.SizeBytes);
  copyWords(scratch, record + Profile.SizeBytes, headBytes);
  return apply(scratch, record, true);
}

/** For a pair that was stored. It may hold an alarm with no field, which is better than measuring by other limits. */
export function applyBoth(settings: usize, profile: usize): ApplyStatus {
  return apply(settings, profile, false);
}

function apply(settings: usize, profile: usize, mustBeQuiet: bool): ApplyStatus {
  const hasNewSettings = !areWordsEqual(settings, SETTINGS, Settings.SizeBytes);
  const hasNewProfile = !areWordsEqual(profile, PROFILE, Profile.SizeBytes);
  let status = checkSettings(settings);
  if (status === ApplyStatus.Ok && hasNewProfile) status = checkProfile(profile);
  if (status !== ApplyStatus.Ok || !(hasNewSettings || hasNewProfile)) return status;

  flushFloorTicks();
  announceComingChange();
  const hasNewLevels =
    hasNewProfile ||
    load<u8>(settings, Settings.Standard) !== standardInForce() ||
    load<u8>(settings, Settings.Population) !== populationInForce();
  if (hasNewLevels) status = weigh(settings, profile);
  if (status === ApplyStatus.Ok && mustBeQuiet) status = checkNoField(settings);
  if (status !== ApplyStatus.Ok) {
    describeProbes(PROFILE);
    abandonNoField();
    return status;
  }

  if (hasNewLevels) judge();
  copyWords(SETTINGS, settings, Settings.SizeBytes);
  copyWords(PROFILE, profile, Profile.SizeBytes);
  if (hasNewLevels) retuneSensor();
  tuneAlarms();
  if (hasNewSettings) announce(MeterEvent.Settings, 0);
  if (hasNewProfile) announce(MeterEvent.Profile, 0);
  return ApplyStatus.Ok;
}

function tuneAlarms(): void {
  setThresholds(cautionPercent(), warningPercent(), checkWarningPercent());
  setInstantWindow(instantWindowMs());
}

function describeProbes(profile: usize): void {
  for (let index = 0; index < probeCountOf(profile); index++) {
    const probe = probeOf(profile, index);
    const shape: i32 = load<u8>(probe, Probe.ShapeStandard);
    setProbe(
      index,
      HZ_PER_KHZ * load<u32>(probe, Probe.LowKhz),
      HZ_PER_KHZ * load<u32>(probe, Probe.HighKhz),
      shape === FLAT_SHAPE ? FLAT : shape,
      load<u8>(probe, Probe.ShapePopulation),
    );
  }
  setProbeCount(probeCountOf(profile));
}

function weigh(settings: usize, profile: usize): ApplyStatus {
  describeProbes(profile);
  const status = weighProbes(WEIGHING, load<u8>(settings, Settings.Standard), load<u8>(settings, Settings.Population));
  if (status === SetupStatus.NoSuchStandard) return ApplyStatus.NoSuchStandard;
  if (status === SetupStatus.NoSuchPopulation) return ApplyStatus.NoSuchPopulation;
  if (status !== SetupStatus.Ok) return ApplyStatus.OutsideStandard;
  tryNoField(profile, WEIGHING);
  return ApplyStatus.Ok;
}

function judge(): void {
  judgeProbes(WEIGHING);
  adoptNoField();
}
