// A meter's sessions with their exposure in the terms of other limits. readings.ts then fills in the checks.
import type { CheckValues } from "../../../lib/core/check-values.js";
import type { OtherLimits } from "../../../lib/core/choices.js";
import type { Interval, Setup } from "../log.js";
import { setupBefore } from "../setup.js";
import type { Source } from "../shifts/pieces.js";
import { Conversion, type Conversions, isSameChoice, limitsFor, type Unconvertible } from "./conversion.js";

/** How a setup's values are taken over. Undefined if the meter had those limits. */
export type Change = Conversion | Unconvertible | undefined;

export class ConvertedSources {
  readonly sources: Source[];
  /** What the meter logged, for each interval that was converted. */
  readonly logged: Map<Interval, Interval> = new Map();
  /** For each converted session's setups: the meter's own, and how it was taken over. */
  readonly #changes: Map<Setup | undefined, [own: Setup | undefined, Change]> = new Map();

  constructor(
    sources: readonly Source[],
    private readonly asked: OtherLimits,
    private readonly conversions: Conversions,
  ) {
    const setups = sources.map(({ session }: Source): Setup[] => session.setups.map((it: Setup) => this.#setupOf(it)));
    let last: Setup | undefined;
    this.sources = sources.map((source: Source, index: number): Source => {
      const converted = this.#sourceOf(source, setups[index] ?? [], last);
      last = setups[index]?.at(-1) ?? last;
      return converted;
    });
  }

  /** `setup` is one of `sources`. Where none survives, not even the limits are known. */
  changeOf(setup: Setup | undefined): Change {
    return setup ? this.#changes.get(setup)?.[1] : "lostProfile";
  }

  measuredUnder(setup: Setup | undefined): Setup | undefined {
    return this.#changes.get(setup)?.[0];
  }

  /** A setup with no conversion keeps its limits, as its values do. */
  #setupOf(own: Setup): Setup {
    const limits = limitsFor(own, this.asked);
    const change = isSameChoice(own, limits) ? undefined : this.conversions.of(own, limits);
    const setup = change instanceof Conversion ? { ...own, ...limits } : own;
    this.#changes.set(setup, [own, change]);
    return setup;
  }

  #conversionOf(setup: Setup | undefined): Conversion | undefined {
    const change = this.changeOf(setup);
    return change instanceof Conversion ? change : undefined;
  }

  #sourceOf(source: Source, setups: Setup[], before: Setup | undefined): Source {
    const { session, timeOff } = source;
    const conversionAt = (atS: number): Conversion | undefined => this.#conversionOf(setupBefore(setups, atS));
    const intervals = session.intervals.map((interval: Interval): Interval => {
      const converted = conversionAt(interval.toS)?.interval(interval);
      if (converted) this.logged.set(converted, interval);
      return converted ?? interval;
    });
    // An estimate is made from the levels on both sides of a start.
    const sides = [before, setups[0]].flatMap((it) => (it ? [this.#conversionOf(it)?.factor ?? 1] : []));
    const factor = sides.length > 0 ? Math.max(...sides) : 1;
    const estimate = timeOff?.estimate && { ...timeOff.estimate, mean: timeOff.estimate.mean * factor };
    return {
      ...source,
      session: { ...session, setups, intervals },
      timeOff: timeOff && { ...timeOff, estimate: estimate ?? null },
      converted: (atS: number, logged: CheckValues<number>): CheckValues<number> | undefined =>
        conversionAt(atS)?.highestFrom(logged),
    };
  }
}
