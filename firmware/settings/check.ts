// Whether a record may be applied. It may come from a damaged flash or a stranger's link, so nothing is assumed.
import { MAX_INSTANT_MS } from "../contract/engine";
import {
  ApplyStatus,
  FLAT_SHAPE,
  Law,
  MAX_ADC_ERROR_UV,
  MAX_CHECK_WARNING_PERCENT,
  MAX_FREQUENCY_KHZ,
  MAX_GAIN_MILLI_DB,
  MAX_LOG_INTERVAL_S,
  MAX_OFFSET_UV,
  MAX_OUTPUT_UV,
  MAX_POINTS,
  MAX_PROBES,
  MAX_SCREEN_TIMEOUT_S,
  MAX_SPAN_MILLI_DB,
  MAX_STUCK_MS,
  MAX_TOP_MILLI_DB,
  MAX_VOLUME_PERCENT,
  MAX_WARNING_PERCENT,
  MIN_INSTANT_MS,
  MIN_STUCK_MS,
  MIN_THRESHOLD_PERCENT,
  MIN_VOLUME_PERCENT,
  Point,
  PROFILE_VERSION,
  Probe,
  Profile,
  SETTINGS_VERSION,
  Settings,
} from "../contract/setup";
import { Population, STANDARD_COUNT } from "../contract/standards";
import { fullScaleUv } from "../sensor/adc";
import { isFalling, lastPointOf, pointMilliDb, pointUv, probeCountOf, probeOf } from "./profile";

function isIn(value: i32, least: i32, most: i32): bool {
  return value >= least && value <= most;
}

function isWordIn(address: usize, least: i32, most: i32): bool {
  return isIn(load<u16>(address), least, most);
}

function checkStandard(standard: i32, population: i32): ApplyStatus {
  if (standard >= STANDARD_COUNT) return ApplyStatus.NoSuchStandard;
  return population > Population.Public ? ApplyStatus.NoSuchPopulation : ApplyStatus.Ok;
}

export function checkSettings(record: usize): ApplyStatus {
  if (load<u8>(record, Settings.Version) !== SETTINGS_VERSION) return ApplyStatus.UnknownVersion;
  const isInRange =
    isIn(load<u8>(record, Settings.VolumePercent), MIN_VOLUME_PERCENT, MAX_VOLUME_PERCENT) &&
    isWordIn(record + Settings.WarningPercent, MIN_THRESHOLD_PERCENT, MAX_WARNING_PERCENT) &&
    isWordIn(record + Settings.CautionPercent, MIN_THRESHOLD_PERCENT, load<u16>(record, Settings.WarningPercent)) &&
    isWordIn(record + Settings.CheckWarningPercent, MIN_THRESHOLD_PERCENT, MAX_CHECK_WARNING_PERCENT) &&
    isWordIn(record + Settings.InstantMs, MIN_INSTANT_MS, MAX_INSTANT_MS) &&
    isWordIn(record + Settings.ScreenTimeoutS, 0, MAX_SCREEN_TIMEOUT_S) &&
    isWordIn(record + Settings.QuietLogS, 1, MAX_LOG_INTERVAL_S) &&
    isWordIn(record + Settings.FastLogS, 1, load<u16>(record, Settings.QuietLogS));
  if (!isInRange) return ApplyStatus.OutOfRange;
  return checkStandard(load<u8>(record, Settings.Standard), load<u8>(record, Settings.Population));
}

export function checkProfile(record: usize): ApplyStatus {
  if (load<u8>(record, Profile.Version) !== PROFILE_VERSION) return ApplyStatus.UnknownVersion;
  const calibratedDay: i32 = load<u16>(record, Profile.CalibratedDay);
  const isInRange =
    isIn(probeCountOf(record), 1, MAX_PROBES) &&
    (load<u16>(record, Profile.StuckMs) === 0 || isWordIn(record + Profile.StuckMs, MIN_STUCK_MS, MAX_STUCK_MS)) &&
    isIn(load<i32>(record, Profile.AdcErrorUv), 0, MAX_ADC_ERROR_UV) &&
    isWordIn(record + Profile.DueDay, calibratedDay, calibratedDay === 0 ? 0 : u16.MAX_VALUE);
  let status = isInRange ? ApplyStatus.Ok : ApplyStatus.OutOfRange;
  for (let index = 0; status === ApplyStatus.Ok && index < probeCountOf(record); index++) {
    status = checkProbe(probeOf(record, index));
  }
  return status;
}

function checkProbe(probe: usize): ApplyStatus {
  const highKhz = load<i32>(probe, Probe.HighKhz);
  const isInRange =
    <i32>load<u8>(probe, Probe.Law) <= Law.Power &&
    isIn(load<u8>(probe, Probe.PointCount), 2, MAX_POINTS) &&
    isIn(load<i32>(probe, Probe.LowKhz), 1, highKhz) &&
    highKhz <= MAX_FREQUENCY_KHZ &&
    <i32>load<u8>(probe, Probe.ShapePopulation) <= Population.Public &&
    isWordIn(probe + Probe.AliveLowMv, 0, load<u16>(probe, Probe.AliveHighMv)) &&
    isIn(load<i32>(probe, Probe.OffsetUv), -MAX_OFFSET_UV, MAX_OFFSET_UV) &&
    isIn(load<i32>(probe, Probe.GainMilliDb), -MAX_GAIN_MILLI_DB, MAX_GAIN_MILLI_DB);
  if (!isInRange) return ApplyStatus.OutOfRange;
  const shape: i32 = load<u8>(probe, Probe.ShapeStandard);
  if (shape !== FLAT_SHAPE && shape >= STANDARD_COUNT) return ApplyStatus.NoSuchStandard;
  if (!isLawInOrder(probe)) return ApplyStatus.BadLaw;
  return isIn(pointUv(probe, lastPointOf(probe)), 0, fullScaleUv()) ? ApplyStatus.Ok : ApplyStatus.BeyondAdc;
}

function isLawInOrder(probe: usize): bool {
  const last = lastPointOf(probe);
  const topMilliDb = pointMilliDb(probe, last);
  if (!isIn(topMilliDb, -MAX_TOP_MILLI_DB, MAX_TOP_MILLI_DB)) return false;
  if (pointMilliDb(probe, 0) < topMilliDb - MAX_SPAN_MILLI_DB) return false;
  for (let point = 0; point <= last; point++) {
    if (!isIn(load<i32>(probe + point * Point.SizeBytes, Probe.Points + Point.OutputUv), 0, MAX_OUTPUT_UV))
      return false;
    if (point === 0) continue;
    const riseUv = pointUv(probe, point) - pointUv(probe, point - 1);
    if ((isFalling(probe) ? -riseUv : riseUv) <= 0) return false;
    if (pointMilliDb(probe, point) <= pointMilliDb(probe, point - 1)) return false;
  }
  return true;
}
