// Settings and sensor profiles as the meter stores and sends them.
import * as layout from "../../firmware/contract/setup.js";
import { ApplyStatus, Point, Probe, Profile, Settings } from "../../firmware/contract/setup.js";
import { viewOf } from "../binary/bytes.js";
import { POPULATIONS, STANDARD_IDS } from "../core/names.js";
import { InputError } from "../input-error.js";
import { isoDate } from "../text/date.js";
import { LAWS, type ProbeProfile, type SensorProfile } from "./detector.js";
import type { MeterSettings } from "./settings.js";

const DAY_MS: number = 86_400_000;

/** Why the meter refused a record, for a person. */
export const REFUSALS: Readonly<Record<Exclude<ApplyStatus, ApplyStatus.Ok>, string>> = {
  [ApplyStatus.UnknownVersion]: "the meter's firmware does not know this version of the record",
  [ApplyStatus.OutOfRange]: "a value is out of range",
  [ApplyStatus.NoSuchStandard]: "the meter's firmware does not have that standard",
  [ApplyStatus.NoSuchPopulation]: "the standard has no levels for that population",
  [ApplyStatus.OutsideStandard]: "a probe's band lies outside the standard",
  [ApplyStatus.BadLaw]: "a detector's points are out of order or span too much",
  [ApplyStatus.BeyondAdc]: "the top of a detector's range is beyond what the board's ADC can read",
  [ApplyStatus.StandingCaution]:
    "under these limits the sensor's floor is too near the caution threshold, so the alarm would stand with no field: " +
    "raise that threshold, or use a sensor with a lower floor",
  [ApplyStatus.StandingCheckWarning]:
    "under these limits the sensor's floor takes a check too near its warning threshold, so the alarm would stand " +
    "with no field: raise that threshold, or use a sensor with a lower floor",
};

const SETTINGS_WORDS = [
  ["cautionPercent", Settings.CautionPercent],
  ["warningPercent", Settings.WarningPercent],
  ["checkWarningPercent", Settings.CheckWarningPercent],
  ["instantMs", Settings.InstantMs],
  ["screenTimeoutS", Settings.ScreenTimeoutS],
  ["quietLogS", Settings.QuietLogS],
  ["fastLogS", Settings.FastLogS],
] as const;

function openRecord(what: string, bytes: Uint8Array, version: number, sizeBytes: number): DataView {
  if ((bytes[0] ?? 0) > version)
    throw new InputError(`the ${what} record is of version ${bytes[0]}: update fieldbadge`);
  if (bytes[0] !== version || bytes.length !== sizeBytes) throw new InputError(`the ${what} record is damaged`);
  return viewOf(bytes);
}

function named<Name>(names: readonly Name[], code: number, what: string): Name {
  const name = names[code];
  if (name === undefined) throw new InputError(`${what} ${code} is unknown: update fieldbadge`);
  return name;
}

function writeText(bytes: Uint8Array, offset: number, lengthBytes: number, text: string): void {
  new TextEncoder().encodeInto(text, bytes.subarray(offset, offset + lengthBytes));
}

function readText(bytes: Uint8Array, offset: number, lengthBytes: number): string {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return decoder.decode(bytes.subarray(offset, offset + lengthBytes)).replace(/\0.*/s, "");
}

export function encodeSettings(settings: MeterSettings): Uint8Array {
  const bytes = new Uint8Array(Settings.SizeBytes);
  bytes[Settings.Version] = layout.SETTINGS_VERSION;
  bytes[Settings.Standard] = STANDARD_IDS.indexOf(settings.standard);
  bytes[Settings.Population] = POPULATIONS.indexOf(settings.population);
  bytes[Settings.VolumePercent] = settings.volumePercent;
  for (const [name, offset] of SETTINGS_WORDS) viewOf(bytes).setUint16(offset, settings[name], true);
  writeText(bytes, Settings.Wearer, layout.WEARER_BYTES, settings.wearer);
  return bytes;
}

export function decodeSettings(bytes: Uint8Array): MeterSettings {
  const view = openRecord("settings", bytes, layout.SETTINGS_VERSION, Settings.SizeBytes);
  const words = SETTINGS_WORDS.map(([name, offset]) => [name, view.getUint16(offset, true)]);
  return {
    standard: named(STANDARD_IDS, view.getUint8(Settings.Standard), "standard"),
    population: named(POPULATIONS, view.getUint8(Settings.Population), "population"),
    ...(Object.fromEntries(words) as Record<(typeof SETTINGS_WORDS)[number][0], number>),
    volumePercent: view.getUint8(Settings.VolumePercent),
    wearer: readText(bytes, Settings.Wearer, layout.WEARER_BYTES),
  };
}

function writeProbe(view: DataView, probe: ProbeProfile): void {
  const writeThousandths = (offset: number, value: number): void =>
    view.setInt32(offset, Math.round(value * 1000), true);
  view.setUint8(Probe.Law, LAWS.indexOf(probe.law));
  view.setUint8(Probe.PointCount, probe.points.length);
  view.setUint8(Probe.ShapeStandard, probe.shape ? STANDARD_IDS.indexOf(probe.shape.standard) : layout.FLAT_SHAPE);
  view.setUint8(Probe.ShapePopulation, probe.shape ? POPULATIONS.indexOf(probe.shape.population) : 0);
  view.setUint32(Probe.LowKhz, Math.floor(probe.lowHz / 1000), true);
  view.setUint32(Probe.HighKhz, Math.ceil(probe.highHz / 1000), true);
  view.setUint16(Probe.AliveLowMv, probe.aliveLowMv, true);
  view.setUint16(Probe.AliveHighMv, probe.aliveHighMv, true);
  writeThousandths(Probe.OffsetUv, probe.offsetMv);
  writeThousandths(Probe.GainMilliDb, probe.gainDb);
  writeThousandths(Probe.RestUv, probe.restMv);
  probe.points.slice(0, layout.MAX_POINTS).forEach(({ mv, signalDb }, index) => {
    writeThousandths(Probe.Points + index * Point.SizeBytes + Point.OutputUv, mv);
    writeThousandths(Probe.Points + index * Point.SizeBytes + Point.SignalMilliDb, signalDb);
  });
}

function countIn(least: number, most: number, length: number): { length: number } {
  if (length < least || length > most) throw new InputError("the sensor profile record is damaged");
  return { length };
}

function readProbe(view: DataView): ProbeProfile {
  const thousandths = (offset: number): number => view.getInt32(offset, true) / 1000;
  const shapeCode = view.getUint8(Probe.ShapeStandard);
  const population = named(POPULATIONS, view.getUint8(Probe.ShapePopulation), "population");
  return {
    lowHz: view.getUint32(Probe.LowKhz, true) * 1000,
    highHz: view.getUint32(Probe.HighKhz, true) * 1000,
    shape:
      shapeCode === layout.FLAT_SHAPE ? null : { standard: named(STANDARD_IDS, shapeCode, "standard"), population },
    law: named(LAWS, view.getUint8(Probe.Law), "detector law"),
    points: Array.from(countIn(2, layout.MAX_POINTS, view.getUint8(Probe.PointCount)), (_, index) => ({
      signalDb: thousandths(Probe.Points + index * Point.SizeBytes + Point.SignalMilliDb),
      mv: thousandths(Probe.Points + index * Point.SizeBytes + Point.OutputUv),
    })),
    restMv: thousandths(Probe.RestUv),
    aliveLowMv: view.getUint16(Probe.AliveLowMv, true),
    aliveHighMv: view.getUint16(Probe.AliveHighMv, true),
    offsetMv: thousandths(Probe.OffsetUv),
    gainDb: thousandths(Probe.GainMilliDb),
  };
}

const probeView = (bytes: Uint8Array, index: number): DataView =>
  viewOf(bytes, Profile.Probes + index * Probe.SizeBytes);

export function encodeProfile(profile: SensorProfile): Uint8Array {
  const bytes = new Uint8Array(Profile.SizeBytes);
  const view = viewOf(bytes);
  view.setUint8(Profile.Version, layout.PROFILE_VERSION);
  view.setUint8(Profile.ProbeCount, profile.probes.length);
  view.setUint16(Profile.StuckMs, profile.stuckMs, true);
  view.setUint32(Profile.AdcErrorUv, Math.round(profile.adcErrorMv * 1000), true);
  if (profile.calibration) {
    view.setUint16(Profile.CalibratedDay, Date.parse(profile.calibration.date) / DAY_MS, true);
    view.setUint16(Profile.DueDay, Date.parse(profile.calibration.due) / DAY_MS, true);
  }
  writeText(bytes, Profile.Name, layout.PROFILE_NAME_BYTES, profile.name);
  for (const [index, probe] of profile.probes.entries()) writeProbe(probeView(bytes, index), probe);
  return bytes;
}

export function decodeProfile(bytes: Uint8Array): SensorProfile {
  const view = openRecord("sensor profile", bytes, layout.PROFILE_VERSION, Profile.SizeBytes);
  const dateAt = (offset: number): string => isoDate(view.getUint16(offset, true) * DAY_MS);
  const isCalibrated = view.getUint16(Profile.CalibratedDay, true) !== 0;
  const probeCount = countIn(1, layout.MAX_PROBES, view.getUint8(Profile.ProbeCount));
  return {
    name: readText(bytes, Profile.Name, layout.PROFILE_NAME_BYTES),
    probes: Array.from(probeCount, (_: unknown, index: number): ProbeProfile => readProbe(probeView(bytes, index))),
    stuckMs: view.getUint16(Profile.StuckMs, true),
    adcErrorMv: view.getUint32(Profile.AdcErrorUv, true) / 1000,
    calibration: isCalibrated ? { date: dateAt(Profile.CalibratedDay), due: dateAt(Profile.DueDay) } : null,
  };
}
