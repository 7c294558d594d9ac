// Fits one probe to its zero and to known fields, so that it reads none of them low.
import { InputError } from "../../lib/input-error.js";
import {
  curveMv,
  type DetectorPoint,
  direction,
  type ProbeProfile,
  pointAt,
  signalAt,
  toDb,
} from "../../lib/setup/detector.js";

/** Parts differ by several dB. Much more is a wrong unit, a wrong pad or the wrong profile. */
const MAX_GAIN_DB: number = 10;
const MAX_SLOPE_ERROR: number = 0.15;
const MAX_SCATTER_DB: number = 1.5;
/** A slope from fields closer together than this would be mostly their error. */
const MIN_SLOPE_SPAN_DB: number = 9;
/** Of the detector's output from floor to top. A field during the zero would make the meter read low ever after. */
const MAX_ZERO_SHIFT: number = 0.05;
/** The meter stores thousandths of a decibel, for each point and for the gain. */
const ROUNDING_DB: number = 0.002;

export interface ProbeFit {
  readonly probe: ProbeProfile;
  /** How much the detector's decibels were stretched. 1 if only the gain was fitted. */
  readonly slope: number;
  /** How far above the truth the probe now reads the known field that it reads highest. */
  readonly scatterDb: number;
}

export const outputSpanMv = (probe: ProbeProfile): number => Math.abs(pointAt(probe, -1).mv - pointAt(probe, 0).mv);

const mean = (values: readonly number[]): number =>
  values.reduce((sum: number, value: number): number => sum + value, 0) / values.length;
const spread = (values: readonly number[]): number => Math.max(...values) - Math.min(...values);
const millivolts = (mv: number): string => `${mv.toFixed(1)} mV`;

/** The probe with its output in no field set to `zeroMv`. `name` starts the message of a refusal. */
export function withZero(name: string, probe: ProbeProfile, zeroMv: number): ProbeProfile {
  const floorMv = pointAt(probe, 0).mv;
  const refuse = (cause: string): never => {
    const advice = "shield the meter, and check that its sensor profile is the right one";
    throw new InputError(`${name} gives ${millivolts(zeroMv)} for no field, ${cause}: ${advice}`);
  };
  if (zeroMv < probe.aliveLowMv || zeroMv > probe.aliveHighMv) refuse("which a working detector never does");
  // Where the output is linear in decibels, no field is no point on the line, and an offset is the same as a gain.
  if (probe.law === "decibels") {
    const restMv = zeroMv - probe.offsetMv;
    if ((restMv - floorMv) * direction(probe) > 0) refuse(`past its floor at ${millivolts(floorMv + probe.offsetMv)}`);
    return { ...probe, restMv };
  }
  const restMv = probe.restMv === floorMv ? Math.max(curveMv(probe, -Infinity), 0) : probe.restMv;
  if (Math.abs(zeroMv - restMv) > MAX_ZERO_SHIFT * outputSpanMv(probe)) refuse(`far from ${millivolts(restMv)}`);
  return { ...probe, restMv, offsetMv: zeroMv - restMv };
}

/** How much the probe, without any gain, reads a known field too low. Refuses one that can be no calibration point. */
export function shortfallDb(name: string, probe: ProbeProfile, { signalDb, mv }: DetectorPoint): number {
  const beyond = (index: number): number => (mv - probe.offsetMv - pointAt(probe, index).mv) * direction(probe);
  if (beyond(0) <= 0) throw new InputError(`${name} sees nothing above its floor: is the field on, and strong enough?`);
  if (beyond(-1) >= 0) throw new InputError(`${name} is over range: use a weaker field`);
  const errorDb = signalDb - toDb(signalAt({ ...probe, gainDb: 0 }, mv));
  if (Math.abs(errorDb) <= MAX_GAIN_DB) return errorDb;
  const error = `${Math.abs(errorDb).toFixed(1)} dB ${errorDb > 0 ? "below" : "above"} the field given`;
  throw new InputError(
    `${name} reads ${error}, and at most ${MAX_GAIN_DB} dB is believable: check the field and its unit`,
  );
}

/** `probe` has its zero already. Each of `known` is a true signal and the output that it gave. */
export function fitProbe(name: string, probe: ProbeProfile, known: readonly DetectorPoint[]): ProbeFit {
  const readDb = known.map((point: DetectorPoint): number => point.signalDb - shortfallDb(name, probe, point));
  const trueDb = known.map((point: DetectorPoint): number => point.signalDb);
  const slope = probe.law === "decibels" && spread(trueDb) >= MIN_SLOPE_SPAN_DB ? slopeOf(readDb, trueDb) : 1;
  if (!(Math.abs(slope - 1) <= MAX_SLOPE_ERROR)) {
    const moved = `moved ${spread(readDb).toFixed(1)} dB across fields ${spread(trueDb).toFixed(1)} dB apart`;
    throw new InputError(`${name} ${moved}, which does not follow its detector's law: check each field`);
  }
  const errorsDb = trueDb.map((db: number, index: number): number => db - slope * (readDb[index] ?? 0));
  const scatterDb = spread(errorsDb);
  if (scatterDb > MAX_SCATTER_DB) {
    const limit = `at most ${MAX_SCATTER_DB} dB is believable`;
    throw new InputError(`${name}'s fields disagree by ${scatterDb.toFixed(1)} dB, and ${limit}: check each field`);
  }
  const points = probe.points.map(
    ({ signalDb, mv }: DetectorPoint): DetectorPoint => ({ signalDb: slope * signalDb, mv }),
  );
  return { probe: { ...probe, points, gainDb: Math.max(...errorsDb) + ROUNDING_DB }, slope, scatterDb };
}

/** By least squares. */
function slopeOf(xs: readonly number[], ys: readonly number[]): number {
  const [meanX, meanY] = [mean(xs), mean(ys)];
  const covariance = mean(xs.map((x: number, index: number): number => (x - meanX) * ((ys[index] ?? 0) - meanY)));
  return covariance / mean(xs.map((x: number): number => (x - meanX) ** 2));
}
