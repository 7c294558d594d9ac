// Asks the engine and the tables what a sensor's readings mean under some limits.
import { Rule, Table } from "../../../firmware/contract/standards.js";
import type { CheckValues } from "../../../lib/core/check-values.js";
import type { Choice } from "../../../lib/core/choices.js";
import { Levels } from "../../../lib/core/levels.js";
import type { CheckName } from "../../../lib/core/names.js";
import { type Judging, type Logged, Recount } from "../../../lib/core/recount.js";
import { fromDb } from "../../../lib/setup/detector.js";
import { CORRECTED_AT_C, correctionDbAt, type Probe, type SensorChannel } from "../../../lib/setup/probes.js";

export const AVERAGED_CHECKS: readonly CheckName[] = ["wholeBody", "local", "brief"];

/** How a check averages the whole-body ratio. Two checks with the same `shape` differ only by their gains. */
export interface Window {
  shape: string;
  /** Over one fixed length, and not the worst of many. */
  isMean: boolean;
  reachS: number;
  gain: number;
}

/** Powers of two, which the engine's buckets hold exactly. */
const BURST: Logged = { lengthS: 0.512, mean: 64, highestInstant: 64 };
const NOTHING: Logged = { lengthS: 0.001, mean: 0, highestInstant: 0 };

/** Outweighs the rounding in one reading divided by another. */
export const MARGIN: number = 1.0001;

const OHMS: number = 377;

/** A standard may have E and H add in a band that reaches down to this. */
export const ADDING_UP_TO_HZ: number = 30e6;

/** Beyond these no thermometer reads, so a profile's correction is at its lowest here or at one of its own points. */
const EXTREME_C: readonly number[] = [-60, 160];

export class Weigher {
  readonly levels: Levels;
  readonly #engine: Recount;

  constructor(module: WebAssembly.Module) {
    this.levels = new Levels(module);
    this.#engine = new Recount(module);
  }

  /** Undefined if the limits do not apply to the probes. */
  windowsOf(judging: Judging): CheckValues<Window> | undefined {
    const readings = this.#readBurst(judging, judging);
    if (readings === undefined) return undefined;
    const windows: CheckValues<Window> = {};
    for (const check of AVERAGED_CHECKS) {
      const reachS = this.#engine.reachS(check);
      const isMean = this.#engine.weigh(check, 1, 1) === 0;
      const shape = isMean ? `${reachS}` : `${reachS} ${judging.standard} ${check}`;
      if (reachS > 0) windows[check] = { shape, isMean, reachS, gain: readings[check] ?? 0 };
    }
    return windows;
  }

  /** The most that a whole-body ratio of 1 can be under other limits: what a meter rescales its past by. */
  factor(measured: Judging, limits: Choice): number | undefined {
    const judging = { ...measured, ...limits };
    const [rescaled, plain] = [this.#readBurst(measured, judging), this.#readBurst(judging, judging)];
    return rescaled?.wholeBody && plain?.wholeBody ? (MARGIN * rescaled.wholeBody) / plain.wholeBody : undefined;
  }

  /** The groups of probes whose readings a meter adds up: its fields, or a field's E and H where those add. */
  termsOf(probes: readonly Probe[], { standard }: Choice): Probe[][] {
    return [...new Set(probes.map(({ field }: Probe): number => field))].flatMap((field: number): Probe[][] => {
      const its = probes.filter((probe: Probe): boolean => probe.field === field);
      const [e, h] = its;
      // An E probe that reaches above its H probe stands for H there, so the two are weighed together.
      if (!e || !h || e.highHz > h.highHz) return [its];
      const adds = Math.min(e.lowHz, h.lowHz) <= ADDING_UP_TO_HZ && this.levels.hasRule(standard, Rule.LowFieldsAdd);
      return adds ? [[e], [h]] : [its];
    });
  }

  /** The level of stimulation, which no standard lets vary with frequency. Null if the probe's band has none. */
  peakLevel({ quantity, lowHz, highHz }: Probe, limits: Choice): number | null {
    return this.levels.appliedLevel({ ...limits, table: Table.Stimulation, quantity, lowHz, highHz });
  }

  /** The least whole-body ratio that the probe can read, as each of its channels reads its floor at least. */
  leastRatio(probe: Probe, limits: Choice): number {
    const floorOf = (channel: SensorChannel): number => {
      const correctionsDb = [...CORRECTED_AT_C, ...EXTREME_C].map((atC: number) => correctionDbAt(channel, atC));
      return fromDb(
        (channel.points[0]?.signalDb ?? Number.NEGATIVE_INFINITY) +
          Math.min(channel.gainDb, 0) +
          Math.min(...correctionsDb),
      );
    };
    const floor = probe.channels.reduce((sum: number, channel: SensorChannel): number => sum + floorOf(channel), 0);
    return floor / (this.#signalAtLevel(probe, limits) ?? Number.POSITIVE_INFINITY);
  }

  applies({ standard, population }: Choice): boolean {
    return population !== "public" || this.levels.hasRule(standard, Rule.HasPublic);
  }

  #signalAtLevel({ quantity, lowHz, highHz, shape }: Probe, limits: Choice): number | null {
    if (shape) return this.levels.shapedLevel(limits, quantity, { lowHz, highHz }, shape);
    const level = this.levels.appliedLevel({ ...limits, table: Table.WholeBody, quantity, lowHz, highHz });
    return level === null ? null : level ** 2 * (quantity === "E" ? 1 / OHMS : OHMS);
  }

  #readBurst(measured: Judging, judged: Judging): CheckValues<number> | undefined {
    const engine = this.#engine;
    engine.start();
    if (!engine.judge({ ...measured, instantMs: 1 })) return undefined;
    engine.add(BURST);
    return engine.judge(judged) ? engine.highestIn(NOTHING, { wholeBody: 0, local: 0, brief: 0 }) : undefined;
  }
}
