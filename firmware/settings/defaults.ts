// What a meter uses until it is told otherwise. A test holds the profile equal to sim/profiles/reference.json.
import { BoardInfo } from "../../hal/constants";
import { ascii } from "../base/macros";
import {
  DEFAULT_CAUTION_PERCENT,
  DEFAULT_CHECK_WARNING_PERCENT,
  DEFAULT_INSTANT_MS,
  DEFAULT_WARNING_PERCENT,
} from "../contract/engine";
import {
  DEFAULT_FAST_LOG_S,
  DEFAULT_QUIET_LOG_S,
  DEFAULT_SCREEN_TIMEOUT_S,
  DEFAULT_STUCK_MS,
  DEFAULT_VOLUME_PERCENT,
  Law,
  MAX_PROBES,
  Point,
  PROFILE_VERSION,
  Probe,
  Profile,
  SETTINGS_VERSION,
  Settings,
} from "../contract/setup";
import { Population, Standard } from "../contract/standards";
import { BOARD } from "../status/status";
import { PROFILE, probeOf } from "./profile";
import { SETTINGS } from "./settings";

const NAME: usize = ascii("reference");

export function writeDefaultSettings(): void {
  store<u8>(SETTINGS, SETTINGS_VERSION, Settings.Version);
  store<u8>(SETTINGS, Standard.Icnirp2020, Settings.Standard);
  store<u8>(SETTINGS, Population.Occupational, Settings.Population);
  store<u8>(SETTINGS, DEFAULT_VOLUME_PERCENT, Settings.VolumePercent);
  store<u16>(SETTINGS, DEFAULT_CAUTION_PERCENT, Settings.CautionPercent);
  store<u16>(SETTINGS, DEFAULT_WARNING_PERCENT, Settings.WarningPercent);
  store<u16>(SETTINGS, DEFAULT_CHECK_WARNING_PERCENT, Settings.CheckWarningPercent);
  store<u16>(SETTINGS, DEFAULT_INSTANT_MS, Settings.InstantMs);
  store<u16>(SETTINGS, DEFAULT_SCREEN_TIMEOUT_S, Settings.ScreenTimeoutS);
  store<u16>(SETTINGS, DEFAULT_QUIET_LOG_S, Settings.QuietLogS);
  store<u16>(SETTINGS, DEFAULT_FAST_LOG_S, Settings.FastLogS);
}

export function writeDefaultProfile(): void {
  store<u8>(PROFILE, PROFILE_VERSION, Profile.Version);
  store<u8>(PROFILE, MAX_PROBES, Profile.ProbeCount);
  store<u16>(PROFILE, DEFAULT_STUCK_MS, Profile.StuckMs);
  store<u32>(PROFILE, load<u32>(BOARD, BoardInfo.AdcErrorUv), Profile.AdcErrorUv);
  for (let at: usize = 0; load<u8>(NAME + at) !== 0; at++) store<u8>(PROFILE + at, load<u8>(NAME + at), Profile.Name);
  writeAdl5904(probeOf(PROFILE, 0), 6_000_000);
  writeAdl5904(probeOf(PROFILE, 1), 400_000);
}

/** 36.5 mV/dB, from 0.3 % of the occupational whole-body level to 100 times it. */
function writeAdl5904(probe: usize, highKhz: u32): void {
  store<u8>(probe, Law.Decibels, Probe.Law);
  store<u8>(probe, Standard.Icnirp2020, Probe.ShapeStandard);
  store<u8>(probe, Population.Occupational, Probe.ShapePopulation);
  store<u32>(probe, 40_000, Probe.LowKhz);
  store<u32>(probe, highKhz, Probe.HighKhz);
  store<u16>(probe, 40, Probe.AliveLowMv);
  store<u16>(probe, 2600, Probe.AliveHighMv);
  store<i32>(probe, 110_000, Probe.RestUv);
  addPoint(probe, 210_642, -25_229);
  addPoint(probe, 1_861_500, 20_000);
}

function addPoint(probe: usize, outputUv: i32, signalMilliDb: i32): void {
  const count: i32 = load<u8>(probe, Probe.PointCount);
  const point = probe + Probe.Points + count * Point.SizeBytes;
  store<i32>(point, outputUv, Point.OutputUv);
  store<i32>(point, signalMilliDb, Point.SignalMilliDb);
  store<u8>(probe, count + 1, Probe.PointCount);
}
