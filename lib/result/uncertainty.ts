// The range in which the truth may lie, given a sensor's stated uncertainty. It never changes a verdict.
import { SIX_MINUTES_MS } from "../../firmware/contract/engine.js";
import type { CheckValues } from "../core/check-values.js";
import type { Choice } from "../core/choices.js";
import { CHECK_TITLES, type CheckName } from "../core/names.js";
import { type ErrorRange, fromDb, type SensorProfile } from "../setup/detector.js";
import { uncertaintyOf } from "../setup/probes.js";
import { lowPercentText, percentText } from "../text/amounts.js";
import { uncapitalised } from "../text/case.js";
import type { BandSpread } from "./band-spread.js";
import type { Doubt, DoubtKind } from "./doubt.js";
import type { ProbeShare } from "./shares.js";

/** Where the truth behind a check's highest value may lie. An end is null where there is none. */
export interface TrueRange {
  lowRatio: number | null;
  highRatio: number | null;
}

export interface ResultUncertainty extends ErrorRange {
  ranges: CheckValues<TrueRange>;
  /** The truth may lie on either side of the verdict: a range reaches 1, and none lies wholly at or above it. */
  spansLimit: boolean;
}

/** The time at the sensor's floor, which the readings count although there may have been no field. */
export interface FloorTime {
  /** The whole-body ratio that the floor counts as. */
  ratio: number;
  lengthS: number;
  isThroughout: boolean;
}

/** With the limits that it was measured against, if those are not the result's. */
type Highest = { maxRatio: number } & Partial<Choice>;

export interface Measured extends Choice {
  /** All that were in force. One that is not known is null. */
  profiles: readonly (SensorProfile | null)[];
  isCalibrationOverdue: boolean;
  checks: CheckValues<Highest>;
  /** What drove the readings, as far as that is known. */
  drivers: { overall: readonly ProbeShare[]; checks?: CheckValues<readonly ProbeShare[]> } | null;
  floor: FloorTime;
  doubts: readonly Doubt[];
}

/** With any of these the sensor may have read lower than its uncertainty allows, by any amount. */
const UNBOUNDED_KINDS: readonly DoubtKind[] = ["pulses", "overRange", "sensor", "fault"];

function widestOf({ profiles, isCalibrationOverdue }: Measured): ErrorRange | null {
  const stated = profiles.flatMap(
    (profile: SensorProfile | null) => (profile && uncertaintyOf(profile, isCalibrationOverdue)) ?? [],
  );
  if (stated.length === 0 || stated.length < profiles.length) return null;
  const most = (end: keyof ErrorRange): number =>
    stated.reduce((db: number, range: ErrorRange): number => Math.max(db, range[end]), 0);
  return { readsLowDb: most("readsLowDb"), readsHighDb: most("readsHighDb") };
}

/** The reading less the most that the floor can have added to it. A peak is no mean, so the floor adds nothing to it. */
function aboveFloor(check: CheckName, maxRatio: number, { ratio, lengthS, isThroughout }: FloorTime): number {
  if (isThroughout) return 0;
  return check === "peak" ? maxRatio : maxRatio - ratio * Math.min((1000 * lengthS) / SIX_MINUTES_MS, 1);
}

const reachesLimit = ({ highRatio }: TrueRange): boolean => highRatio === null || highRatio >= 1;

export function spansLimit(ranges: CheckValues<TrueRange>): boolean {
  const all = Object.values(ranges);
  return !all.some(({ lowRatio }: TrueRange): boolean => (lowRatio ?? 0) >= 1) && all.some(reachesLimit);
}

/** Null if a profile that was in force states no uncertainty, or is not known. */
export function resultUncertainty(measured: Measured, spread: BandSpread): ResultUncertainty | null {
  const error = widestOf(measured);
  if (error === null) return null;
  const isUnbounded = measured.doubts.some(({ kind }: Doubt): boolean => UNBOUNDED_KINDS.includes(kind));
  // A probe that is over its range has a larger share than it shows.
  const drivers = measured.doubts.some(({ kind }: Doubt): boolean => kind === "overRange") ? null : measured.drivers;
  const ranges: CheckValues<TrueRange> = {};
  for (const [check, highest] of Object.entries(measured.checks) as [CheckName, Highest][]) {
    const { maxRatio, standard = measured.standard, population = measured.population } = highest;
    const shares = drivers?.checks?.[check] ?? drivers?.overall ?? [];
    const part = measured.profiles.reduce(
      (least: number, profile: SensorProfile | null): number =>
        Math.min(least, profile ? spread.leastPart(profile, { standard, population }, check, shares) : 0),
      1,
    );
    const sureRatio = part * aboveFloor(check, maxRatio, measured.floor);
    ranges[check] = {
      lowRatio: sureRatio > 0 ? sureRatio / fromDb(error.readsHighDb) : null,
      highRatio: isUnbounded ? null : maxRatio * fromDb(error.readsLowDb),
    };
  }
  return { ...error, ranges, spansLimit: spansLimit(ranges) };
}

/** Such as "31.8 % to 160.0 %". */
export function rangeText({ lowRatio, highRatio }: TrueRange): string {
  if (highRatio === null) return lowRatio === null ? "any value" : `${lowPercentText(lowRatio)} or more`;
  return `${lowRatio === null ? "up" : lowPercentText(lowRatio)} to ${percentText(highRatio)}`;
}

/** It names the check whose range lies highest. */
export function uncertaintyDoubts(uncertainty: ResultUncertainty | null): Doubt[] {
  const ranges = uncertainty?.spansLimit ? (Object.entries(uncertainty.ranges) as [CheckName, TrueRange][]) : [];
  const height = ([, { lowRatio, highRatio }]: [CheckName, TrueRange]): number => highRatio ?? lowRatio ?? 0;
  return ranges
    .sort((first, second): number => height(second) - height(first))
    .slice(0, 1)
    .map(
      ([check, range]: [CheckName, TrueRange]): Doubt => ({
        kind: "uncertainty",
        message: `The range in which the truth may lie spans the limit (${uncapitalised(CHECK_TITLES[check])}: ${rangeText(range)}), so it may be on either side.`,
      }),
    );
}
