// Takes what a meter logged under its limits to the most that it can be under others. A log holds no frequencies, so
// each step is the worst case over the sensor's bands.
import type { CheckValues } from "../../../lib/core/check-values.js";
import type { Choice, OtherLimits } from "../../../lib/core/choices.js";
import type { CheckName } from "../../../lib/core/names.js";
import { type Judging, roundedUp } from "../../../lib/core/recount.js";
import type { ProbeShare } from "../../../lib/result/shares.js";
import { type Probe, probesOf } from "../../../lib/setup/probes.js";
import type { Interval, Setup } from "../log.js";
import { LEAST_SHARED_RATIO } from "../shares.js";
import { judgingOf } from "../shifts/core.js";
import { MARGIN, Weigher, type Window } from "./weigher.js";

/** The engine holds no higher level. */
const HIGHEST_RATIO: number = 400_000;

/** Probes whose reading is one term of the meter's sum: what it is multiplied by, and the least that it can be. */
interface Term {
  probes: readonly Probe[];
  factor: number;
  leastRatio: number;
}

export const isSameChoice = (one: Choice, other: Choice): boolean =>
  one.standard === other.standard && one.population === other.population;

/** What is not asked for stays as the meter had it. */
export function limitsFor(own: Choice, asked: OtherLimits): Choice {
  return { standard: asked.standard ?? own.standard, population: asked.population ?? own.population };
}

/** The same for probes that weigh a field alike. */
export function probesKey(probes: Judging["probes"]): string {
  return JSON.stringify(
    probes.map(({ field, quantity, lowHz, highHz, shape }) => [field, quantity, lowHz, highHz, shape]),
  );
}

export class Conversion {
  /** The most that a whole-body ratio is multiplied by. */
  readonly factor: number;

  /** `terms` has the highest factor first. `scales` says which logged check bounds each new one, and by what factor. */
  constructor(
    readonly judging: Judging,
    readonly windows: CheckValues<Window>,
    readonly terms: readonly Term[],
    private readonly scales: CheckValues<[logged: CheckName, factor: number]>,
    /** The new limits have a peak check that the meter did not keep. */
    readonly lacksPeak: boolean,
  ) {
    this.factor = terms[0]?.factor ?? 1;
  }

  /** With no `highest`: see highestFrom(). The shares are of the old ratio, so they go too. */
  interval({ shares, ...interval }: Interval): Interval {
    const highestInstant = interval.highestInstant * this.factor;
    return {
      ...interval,
      mean: Math.min(this.#meanOf(interval.mean, shares), HIGHEST_RATIO),
      highestInstant: Math.min(highestInstant, HIGHEST_RATIO),
      overRange: interval.overRange || highestInstant > HIGHEST_RATIO,
      highest: {},
    };
  }

  /** The new checks that have the same window as a logged one. */
  highestFrom(logged: CheckValues<number>): CheckValues<number> {
    const highest: CheckValues<number> = {};
    for (const check in this.scales) {
      const [source, factor] = this.scales[check as CheckName] as [CheckName, number];
      const ratio = logged[source];
      if (ratio !== undefined) highest[check as CheckName] = roundedUp(ratio * factor);
    }
    return highest;
  }

  /** Each term takes as much of the mean as the log allows, the one that counts most first. */
  #meanOf(mean: number, shares: readonly ProbeShare[] | undefined): number {
    const mostOf = ({ field, quantity }: Probe): number => {
      const own = shares?.find((it: ProbeShare): boolean => it.field === field && it.quantity === quantity);
      return own ? Math.max(mean * own.share, LEAST_SHARED_RATIO) : mean;
    };
    let othersLeast = this.terms.reduce((sum: number, { leastRatio }: Term): number => sum + leastRatio, 0);
    let [left, converted] = [mean, 0];
    for (const term of this.terms) {
      othersLeast -= term.leastRatio;
      const most = term.probes.reduce((sum: number, probe: Probe): number => sum + mostOf(probe), 0);
      const part = term === this.terms.at(-1) ? left : Math.max(Math.min(most, left - othersLeast), 0);
      converted += part * term.factor;
      left -= part;
    }
    return converted;
  }
}

/** Why a setup's readings have no bound under the other limits. */
export type Unconvertible = "lostProfile" | "outsideStandard" | "noSuchPopulation";

/** Works out each conversion once. */
export class Conversions {
  readonly weigher: Weigher;
  readonly #found: Map<string, Conversion | Unconvertible> = new Map();

  constructor(module: WebAssembly.Module) {
    this.weigher = new Weigher(module);
  }

  of(setup: Setup | undefined, limits: Choice): Conversion | Unconvertible {
    const measured = judgingOf(setup);
    if (!this.weigher.applies(limits)) return "noSuchPopulation";
    if (!setup?.profile || !measured) return "lostProfile";
    const key = JSON.stringify([measured, limits.standard, limits.population]);
    const found = this.#found.get(key) ?? this.#make(measured, probesOf(setup.profile), limits);
    this.#found.set(key, found);
    return found;
  }

  #make(measured: Judging, probes: readonly Probe[], { standard, population }: Choice): Conversion | Unconvertible {
    const { weigher } = this;
    const [own, limits] = [limitsFor(measured, {}), { standard, population }];
    const judging = { ...measured, ...limits };
    const [before, windows] = [weigher.windowsOf(measured), weigher.windowsOf(judging)];
    if (!before || !windows) return "outsideStandard";
    const terms: Term[] = [];
    for (const its of weigher.termsOf(probes, own)) {
      const factor = isSameChoice(own, limits) ? 1 : weigher.factor({ ...measured, probes: its }, limits);
      if (factor === undefined) return "outsideStandard";
      const leastRatio = Math.max(...its.map((probe: Probe): number => weigher.leastRatio(probe, own)));
      terms.push({ probes: its, factor, leastRatio });
    }
    terms.sort((first: Term, second: Term): number => second.factor - first.factor);

    const scales: CheckValues<[CheckName, number]> = {};
    const logged = Object.entries(before) as [CheckName, Window][];
    for (const [check, { shape, gain }] of Object.entries(windows) as [CheckName, Window][]) {
      const [source, same] = logged.find(([, window]: [CheckName, Window]): boolean => window.shape === shape) ?? [];
      if (source && same) scales[check] = [source, (MARGIN * (terms[0]?.factor ?? 1) * gain) / same.gain];
    }
    const peakFactors = probes.flatMap((probe: Probe): number[] => {
      const level = weigher.peakLevel(probe, limits);
      return level === null ? [] : [((weigher.peakLevel(probe, own) ?? Number.POSITIVE_INFINITY) / level) ** 2];
    });
    const lacksPeak = !peakFactors.every(Number.isFinite);
    if (peakFactors.length > 0 && !lacksPeak) scales.peak = ["peak", MARGIN * Math.max(...peakFactors)];
    return new Conversion(judging, windows, terms, scales, lacksPeak);
  }
}

const BY_MODULE: WeakMap<WebAssembly.Module, Conversions> = new WeakMap();

/** A crew's logs have few sensors, so all that are read share them. */
export function conversionsOf(module: WebAssembly.Module): Conversions {
  if (!BY_MODULE.has(module)) BY_MODULE.set(module, new Conversions(module));
  return BY_MODULE.get(module) as Conversions;
}
