// What one shift's checks can have been, with the same person's exposure on other meters. There are two bounds, and the
// lower stands. All the exposure as one field is the closer for like sensors. Each meter's readings added always holds.
import { Rule } from "../../../firmware/contract/standards.js";
import { firstWhere } from "../../../lib/binary/search.js";
import { covers } from "../../../lib/core/bands.js";
import type { CheckValues } from "../../../lib/core/check-values.js";
import type { Choice } from "../../../lib/core/choices.js";
import type { CheckName } from "../../../lib/core/names.js";
import { type Judging, Recount } from "../../../lib/core/recount.js";
import { loadModule } from "../../../lib/node/load-module.js";
import type { Band } from "../../../lib/text/frequency.js";
import { conversionsOf } from "../../log/again/conversion.js";
import { mapChecks } from "../../log/again/judgement.js";
import { AVERAGED_CHECKS, type Window } from "../../log/again/weigher.js";
import { HORIZON_S } from "../../log/shifts/core.js";
import { count, judgingsIn, type Lane, lanesOf, type Slice, slicesOf } from "./lanes.js";
import { CLOCK_SLACK_MS, type Span } from "./partners.js";
import type { Dose, Reading, Strand } from "./strand.js";

/** After a meter has stopped, its falling readings are taken this often. */
const FALL_STEP_MS: number = 2000;

type Values = Map<Dose, CheckValues<number>>;

function overlapping<Item extends Span>(items: readonly Item[], fromMs: number, toMs: number): Item[] {
  const [first, end] = [
    firstWhere(items, (it: Item) => it.toMs > fromMs),
    firstWhere(items, (it: Item) => it.fromMs >= toMs),
  ];
  return items.slice(first, end);
}

const hasAny = (items: readonly Span[], fromMs: number, toMs: number): boolean =>
  (items[firstWhere(items, (it: Span): boolean => it.toMs > fromMs)]?.fromMs ?? toMs) < toMs;

function raise(values: CheckValues<number>, highest: CheckValues<number>): CheckValues<number> {
  for (const [check, ratio] of Object.entries(highest) as [CheckName, number][])
    values[check] = Math.max(values[check] ?? 0, ratio);
  return values;
}

/** Whether the first sees all that the second does. */
function seesAllOf(one: Lane, other: Lane): boolean {
  const bandsOf = ({ strands }: Lane): Band[] => strands.flatMap(({ bands }: Strand): Band[] => bands);
  return bandsOf(other).every((band: Band): boolean => bandsOf(one).some((outer: Band) => covers(outer, band)));
}

/** With the time after each dose in which the windows empty. */
function withFalls(slices: readonly Slice[]): Slice[] {
  return slices.flatMap((slice: Slice, index: number): Slice[] => {
    const endMs = Math.min(slices[index + 1]?.fromMs ?? Number.POSITIVE_INFINITY, slice.toMs + HORIZON_S * 1000);
    const falls: Slice[] = [];
    for (let fromMs = slice.toMs; fromMs < endMs; fromMs += FALL_STEP_MS)
      falls.push({ fromMs, toMs: Math.min(fromMs + FALL_STEP_MS, endMs), mean: 0, highestInstant: 0, doses: [] });
    return [slice, ...falls];
  });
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

  /** For each of the shift's doses, the checks whose windows hold another meter's exposure. None is under its floor. */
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
    const asOne = this.#checksAsOne(atOnce);
    const one: Values = asOne.length > 0 ? this.#asOneField(asked, atOnce.length > 0) : new Map();
    const isClose =
      atOnce.length === 0 && this.#judgings.length === 1 && this.strands.every(({ readings }) => !readings);
    const added: Values = isClose && asOne.length > 0 ? new Map() : this.#added(asked);
    for (const [dose, its] of asked) {
      const lowerOf = (floor: number, check: CheckName): number => {
        const bounds = [asOne.includes(check) ? one.get(dose)?.[check] : undefined, added.get(dose)?.[check]];
        const found = bounds.filter((bound): bound is number => bound !== undefined);
        return found.length > 0 ? Math.max(floor, Math.min(...found)) : floor;
      };
      asked.set(dose, mapChecks(its, lowerOf));
    }
    return asked;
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
  #checksAsOne(atOnce: readonly [Lane, Lane][]): CheckName[] {
    const isOneField = atOnce.every(([one, other]): boolean => seesAllOf(one, other) || seesAllOf(other, one));
    const hasLeadIn = this.strands.some(({ readings, hasUnseenPast }: Strand): boolean => !!readings && hasUnseenPast);
    if (!isOneField || hasLeadIn) return [];
    return AVERAGED_CHECKS.filter(
      (check: CheckName): boolean =>
        new Set(this.#windows.flatMap((windows) => windows[check]?.shape ?? [])).size === 1,
    );
  }

  /** Where meters were on at once, either clock may be the one that is ahead. */
  #asOneField(asked: Values, isAtOnce: boolean): Values {
    const values: Values = new Map();
    const ownIn = ({ doses }: Slice): Dose => doses.find((dose: Dose): boolean => asked.has(dose)) as Dose;
    for (const stepMs of isAtOnce ? [0, -this.slackMs, this.slackMs] : [0]) {
      const slices = slicesOf(this.lanes, stepMs, this.slackMs);
      for (const judging of this.#judgings) {
        count(
          this.#engine,
          judging,
          slices,
          (slice: Slice) => asked.get(ownIn(slice)),
          (slice: Slice, highest): void => {
            values.set(ownIn(slice), raise(values.get(ownIn(slice)) ?? {}, highest));
          },
        );
      }
    }
    return values;
  }

  #added(asked: Values): Values {
    const doses = [...asked.keys()];
    const wanted = doses.map(
      ({ fromMs, toMs }: Dose): Span => ({ fromMs: fromMs - this.slackMs, toMs: toMs + this.slackMs }),
    );
    const joinsBrief = conversionsOf(loadModule()).weigher.levels.hasRule(this.limits.standard, Rule.LowBandsJoinBrief);
    const values: Values = new Map(doses.map((dose: Dose): [Dose, CheckValues<number>] => [dose, {}]));
    for (const lane of this.lanes) {
      const readings = this.#readingsOf(lane, wanted);
      const slackMs = lane === this.#own ? 0 : this.slackMs;
      for (const [{ fromMs, toMs }, sums] of values) {
        const near = overlapping(readings, fromMs - slackMs, toMs + slackMs);
        const highest = near.reduce((most: CheckValues<number>, it: Reading) => raise(most, it.highest), {});
        if (joinsBrief) highest.brief ||= highest.local ?? 0;
        for (const [check, ratio] of Object.entries(highest) as [CheckName, number][])
          sums[check] = (sums[check] ?? 0) + ratio;
      }
    }
    return values;
  }

  /** What the lane's meter would have read by itself, around the wanted times. */
  #readingsOf(lane: Lane, wanted: readonly Span[]): Reading[] {
    if (lane.strands.some(({ readings }: Strand): boolean => readings !== undefined))
      return lane.strands.flatMap(({ readings = [] }: Strand): Reading[] => readings);
    const slices = withFalls(slicesOf([lane], 0, 0));
    const readings = new Map<Slice, Reading>();
    const floorsIn = ({ fromMs, toMs }: Slice): CheckValues<number> | undefined =>
      hasAny(wanted, fromMs, toMs) ? { wholeBody: 0, local: 0, brief: 0 } : undefined;
    // Where a meter's sensor is not known, the others' stand in.
    const own = judgingsIn(lane.strands);
    for (const judging of own.length > 0 ? own : this.#judgings) {
      count(this.#engine, judging, slices, floorsIn, (slice: Slice, highest): void => {
        readings.set(slice, { ...slice, highest: raise(readings.get(slice)?.highest ?? {}, highest) });
      });
    }
    return [...readings.values()];
  }
}
