// What one shift's checks can have been, with the same person's exposure on other meters. There are two bounds, and the
// lower stands. All the exposure as one field is the closer for like sensors. Each meter's readings added always holds.
import { covers } from "../../../lib/core/bands.js";
import type { CheckValues } from "../../../lib/core/check-values.js";
import type { Choice } from "../../../lib/core/choices.js";
import type { CheckName } from "../../../lib/core/names.js";
import { type Judging, Recount } from "../../../lib/core/recount.js";
import { loadModule } from "../../../lib/node/load-module.js";
import type { Band } from "../../../lib/text/frequency.js";
import { conversionsOf } from "../../log/again/conversion.js";
import { mapChecks, raise } from "../../log/again/judgement.js";
import { ADDING_UP_TO_HZ, AVERAGED_CHECKS, type Window } from "../../log/again/weigher.js";
import { HORIZON_S } from "../../log/shifts/core.js";
import { counted, judgingsIn, type Lane, lanesOf, type Slice, slicesOf } from "./lanes.js";
import { CLOCK_SLACK_MS, hasAny } from "./spans.js";
import type { Dose, Strand } from "./strand.js";
import { Sums, type Values } from "./sums.js";

/** Whether one of them sees all that the other does. */
function seeOneField(pair: readonly [Lane, Lane], isAlike: boolean): boolean {
  const [one = [], other = []] = pair.map(({ strands }: Lane): Band[] => strands.flatMap(({ bands }: Strand) => bands));
  const holds = (outer: readonly Band[], inner: readonly Band[]): boolean =>
    inner.every((band: Band): boolean => outer.some((it: Band): boolean => covers(it, band)));
  // Where E and H add, one may see E and the other H.
  const isLow = (bands: readonly Band[]): boolean => bands.some(({ lowHz }: Band): boolean => lowHz <= ADDING_UP_TO_HZ);
  return isAlike || ((holds(one, other) || holds(other, one)) && !(isLow(one) && isLow(other)));
}

export class JointCount {
  readonly lanes: Lane[];
  readonly slackMs: number;
  readonly #engine: Recount = new Recount(loadModule());
  readonly #own: Lane;
  readonly #judgings: Judging[];
  readonly #windows: CheckValues<Window>[];

  /** `strands` hold `own`, and are all in the terms of `limits`. */
  constructor(
    private readonly own: Strand,
    private readonly strands: readonly Strand[],
    private readonly limits: Choice,
  ) {
    this.lanes = lanesOf(strands);
    this.#own = this.lanes.find((lane: Lane): boolean => lane.strands.includes(own)) as Lane;
    this.slackMs = CLOCK_SLACK_MS + Math.max(...strands.map(({ driftMs }: Strand): number => driftMs));
    const { weigher } = conversionsOf(loadModule());
    this.#judgings = judgingsIn(strands);
    this.#windows = this.#judgings.map((judging: Judging): CheckValues<Window> => weigher.windowsOf(judging) ?? {});
  }

  reachS(check: CheckName): number {
    return Math.max(0, ...this.#windows.map((windows) => windows[check]?.reachS ?? 0)) || HORIZON_S;
  }

  /** What a window of some length and mean weighs in the check. 0 unless the check takes the worst of many lengths. */
  weigher(check: CheckName): (lengthS: number, mean: number) => number {
    const judging = this.#judgings[this.#windows.findIndex((windows) => windows[check] !== undefined)];
    this.#engine.start();
    if (!judging || !this.#engine.judge(judging)) return (): number => 0;
    return (lengthS: number, mean: number): number => this.#engine.weigh(check, lengthS, mean);
  }

  /** For each of the shift's doses, the checks whose windows hold another meter's exposure, or else their floors. */
  highest(floors: CheckValues<number>): Values {
    const others = this.lanes.filter((lane: Lane): boolean => lane !== this.#own);
    const marginMs = this.slackMs * others.length;
    const checks = Object.entries(floors).map(
      ([check, floor]) => [check, floor, this.reachS(check as CheckName) * 1000] as const,
    );
    const asked: Values = new Map();
    for (const dose of this.own.doses.filter(({ moments }: Dose): boolean => moments !== undefined)) {
      const its = checks.filter(([, , reachMs]): boolean =>
        others.some(({ doses }: Lane): boolean =>
          hasAny(doses, dose.fromMs - reachMs - marginMs, dose.toMs + marginMs),
        ),
      );
      if (its.length > 0) asked.set(dose, Object.fromEntries(its));
    }
    if (asked.size === 0) return asked;
    const atOnce = this.#wornAtOnce();
    const isAlike = this.#judgings.length === 1 && this.strands.every(({ readings }: Strand): boolean => !readings);
    const asOne = this.#checksAsOne(atOnce, isAlike);
    const one: Values = asOne.length > 0 ? this.#asOneField(asked, atOnce.length > 0) : new Map();
    const values: Values = new Map();
    for (const [dose, its] of asked) {
      const boundOf = (_: number, check: CheckName): number =>
        (asOne.includes(check) ? one.get(dose)?.[check] : undefined) ?? Number.POSITIVE_INFINITY;
      values.set(dose, mapChecks(its, boundOf));
    }
    if (atOnce.length > 0 || !isAlike || asOne.length === 0)
      new Sums(this.#engine, this.lanes, this.#own, this.slackMs, this.limits).lower(values, floors);
    return values;
  }

  #wornAtOnce(): [Lane, Lane][] {
    return this.lanes.flatMap((one: Lane, index: number): [Lane, Lane][] =>
      this.lanes
        .slice(index + 1)
        .filter(({ doses }: Lane): boolean => one.doses.some(({ fromMs, toMs }: Dose) => hasAny(doses, fromMs, toMs)))
        .map((other: Lane): [Lane, Lane] => [one, other]),
    );
  }

  /** Sensors that see different bands may see different sources at once, and windows of different lengths add. */
  #checksAsOne(atOnce: readonly [Lane, Lane][], isAlike: boolean): CheckName[] {
    const isOneField = atOnce.every((pair: [Lane, Lane]): boolean => seeOneField(pair, isAlike));
    const hasLeadIn = this.strands.some(({ readings, hasUnseenPast }: Strand): boolean => !!readings && hasUnseenPast);
    if (!isOneField || hasLeadIn) return [];
    return AVERAGED_CHECKS.filter((check: CheckName): boolean => {
      const windows = this.#windows.flatMap((its: CheckValues<Window>) => its[check] ?? []);
      const hasOneLength = check !== "wholeBody" || isAlike || windows.every(({ isMean }: Window): boolean => isMean);
      return hasOneLength && new Set(windows.map(({ shape }: Window): string => shape)).size === 1;
    });
  }

  /** Where meters were on at once, either clock may be the one that is ahead. */
  #asOneField(asked: Values, isAtOnce: boolean): Values {
    const values: Values = new Map();
    const ownIn = ({ doses }: Slice): Dose => doses.find((dose: Dose): boolean => asked.has(dose)) as Dose;
    const floorsIn = (slice: Slice): CheckValues<number> | undefined => asked.get(ownIn(slice));
    for (const stepMs of isAtOnce ? [0, -this.slackMs, this.slackMs] : [0]) {
      const slices = slicesOf(this.lanes, stepMs, this.slackMs);
      for (const judging of this.#judgings) {
        for (const [slice, highest] of counted(this.#engine, judging, slices, floorsIn))
          values.set(ownIn(slice), raise(values.get(ownIn(slice)) ?? {}, highest));
      }
    }
    return values;
  }
}
