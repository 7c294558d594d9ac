// A calibration's measurements and results, for a person.
import { axisAlong } from "../../lib/calibration/axes.js";
import type { MeasuredProbe, ProbeFit } from "../../lib/calibration/fit.js";
import { pointsOf } from "../../lib/calibration/points.js";
import { errorDb, type Known, outputOf } from "../../lib/calibration/reading.js";
import { shortName } from "../../lib/calibration/sensor.js";
import { lackedForTracing } from "../../lib/setup/calibration.js";
import type { Calibration, CalibrationPoint, SensorProfile } from "../../lib/setup/detector.js";
import { probesOf, type SensorChannel, uncertaintyOf } from "../../lib/setup/probes.js";
import { formatFrequency } from "../../lib/text/frequency.js";

const signedDb = (db: number): string => `${db > 0 ? "+" : ""}${db.toFixed(2).replace("-0.00", "0.00")} dB`;

/** Such as "E 110.0 mV, H 112.5 mV", with a probe's axes joined by strokes. */
export function describeOutputs(profile: SensorProfile, mv: readonly number[]): string {
  return probesOf(profile)
    .map((probe): string => {
      const outputs = probe.channels.map((channel: SensorChannel): string => outputOf(channel, { mv }).toFixed(1));
      return `${shortName(probe, profile)} ${outputs.join("/")} mV`;
    })
    .join(", ");
}

/** How the probes read one field, before any gain. A field that was mistyped stands out by it. */
export function describeReading(profile: SensorProfile, probes: readonly MeasuredProbe[]): string {
  const reading = (probe: MeasuredProbe, known: Known): string => {
    const axis = probe.channels.length > 1 && axisAlong(probe.channels, known)?.place.axis;
    return `${shortName(probe, profile)} reads ${signedDb(errorDb(probe.channels, known))}${axis ? ` along ${axis}` : ""}`;
  };
  return probes.flatMap((probe: MeasuredProbe) => probe.known.map((known: Known) => reading(probe, known))).join(", ");
}

/** Fields that are only as many as the numbers fitted to them agree whatever they are. */
function agreement({ channels, known, slope, sharesGain, scatterDb }: ProbeFit): string {
  const fitted = (sharesGain ? 1 : channels.length) + Number(slope !== 1);
  if (known.length > fitted) return `the fields agree within ${scatterDb.toFixed(2)} dB`;
  return known.length === 1
    ? "it rests on one field, which no other checks"
    : `it takes all ${known.length} fields to find these, so none is checked`;
}

/** A line for the gains, and one for the frequencies if any were given. */
export function describeFit(profile: SensorProfile, fit: ProbeFit): string[] {
  const { channels, slope, sharesGain } = fit;
  const name = `${shortName(fit, profile)} probe`;
  const axes = channels
    .map(({ place, gainDb }: SensorChannel): string => `${place.axis} ${signedDb(gainDb)}`)
    .join(", ");
  const common = signedDb(channels[0]?.gainDb ?? 0);
  const turned = sharesGain ? `gain ${common} for all its axes` : `gains ${axes}`;
  const gains = channels.length === 1 ? `gain ${common}, slope × ${slope.toFixed(3)}` : turned;
  const points = pointsOf(fit).map(
    (point: CalibrationPoint): string => `${signedDb(point.errorDb)} at ${formatFrequency(point.frequencyHz)}`,
  );
  return [
    `${name}: ${gains}; ${agreement(fit)}`,
    ...(points.length > 0 ? [`${name} will read ${points.join(", ")}`] : []),
  ];
}

export function describeUncertainty(profile: SensorProfile): string[] {
  const range = uncertaintyOf(profile);
  if (!range) return [];
  const whose = profile.calibration?.uncertainty ? ", which is wider than the profile's for a calibrated meter" : "";
  return [`It may read ${range.readsLowDb.toFixed(2)} dB low or ${range.readsHighDb.toFixed(2)} dB high${whose}`];
}

export function traceWarnings(calibration: Calibration): string[] {
  const missing = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(lackedForTracing(calibration));
  return missing === "" ? [] : [`this calibration is not traceable: it names no ${missing}`];
}

export function describeStored({ calibration }: SensorProfile): string[] {
  const { date, due, laboratory, certificate, instrument } = calibration ?? {};
  return [
    `Calibrated on ${date}, due ${due}.`,
    ...(laboratory ? [`Laboratory: ${laboratory}`] : []),
    ...(certificate ? [`Certificate: ${certificate}`] : []),
    ...(instrument ? [`Reference instrument: ${instrument}`] : []),
  ];
}
