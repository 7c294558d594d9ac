// A field that is given too low passes every check of the fit, and the meter then reads low. So that is told.
import type { ProbeFit } from "../../lib/calibration/fit.js";
import { errorDb, type Known } from "../../lib/calibration/reading.js";
import { shortName } from "../../lib/calibration/sensor.js";
import { fromDb, type SensorProfile } from "../../lib/setup/detector.js";
import { channelsOf, type SensorChannel } from "../../lib/setup/probes.js";

/** A laboratory's own error, or a detector's drift, may be this much. */
const MOST_UNTOLD_DB: number = 1.5;
const ADVICE: string = "If a field was given too low, the meter will alarm too late: check each field and its unit";

/** The most by which the fit reads one of its fields lower than these channels do. */
function loweredDb({ channels, known }: ProbeFit, others: readonly SensorChannel[]): number {
  const before = others.filter(({ index }: SensorChannel): boolean => channels.some((own) => own.index === index));
  return Math.max(...known.map((field: Known): number => errorDb(before, field) - errorDb(channels, field)));
}

/** `profile` is the one that the meter has now. */
export function loweringWarnings(profile: SensorProfile, fits: readonly ProbeFit[]): string[] {
  const against = (others: readonly SensorChannel[], than: string): string | undefined => {
    const lowered = fits
      .map((fit: ProbeFit) => ({ name: shortName(fit, profile), db: loweredDb(fit, others) }))
      .filter(({ db }): boolean => db > MOST_UNTOLD_DB);
    if (lowered.length === 0) return undefined;
    const times = fromDb(Math.max(...lowered.map(({ db }): number => db)));
    const probes = lowered.map(({ name, db }): string => `${name} probe by ${db.toFixed(1)} dB`).join(", ");
    return `readings will be ${times.toFixed(times < 5 ? 1 : 0)} times lower than ${than} (${probes}). ${ADVICE}`;
  };
  const present = channelsOf(profile);
  // The same slip, made twice, changes nothing the second time.
  const ungained = present.map((channel: SensorChannel): SensorChannel => ({ ...channel, gainDb: 0 }));
  const warning = against(present, "now") ?? against(ungained, "with no calibration");
  return warning === undefined ? [] : [warning];
}
