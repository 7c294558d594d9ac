// A bound that holds for any meters: what each read by itself, added up.
import { Rule } from "../../../firmware/contract/standards.js";
import type { CheckValues } from "../../../lib/core/check-values.js";
import type { Choice } from "../../../lib/core/choices.js";
import type { CheckName } from "../../../lib/core/names.js";
import type { Recount } from "../../../lib/core/recount.js";
import { loadModule } from "../../../lib/node/load-module.js";
import { conversionsOf } from "../../log/again/conversion.js";
import { mapChecks, raise } from "../../log/again/judgement.js";
import { HORIZON_S } from "../../log/shifts/core.js";
import { UNDER_ONE } from "../../log/shifts/figures.js";
import { counted, judgingsIn, type Lane, type Slice, slicesOf } from "./lanes.js";
import { hasAny, overlapping } from "./spans.js";
import type { Dose, Reading, Strand } from "./strand.js";

/** After a meter has stopped, its falling readings are taken this often. */
const FALL_STEP_MS: number = 2000;

/** The most that each check can be in some of a shift's doses, which are in order. */
export type Values = Map<Dose, CheckValues<number>>;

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

export class Sums {
  constructor(
    private readonly engine: Recount,
    private readonly lanes: readonly Lane[],
    private readonly own: Lane,
    private readonly slackMs: number,
    private readonly limits: Choice,
  ) {}

  /** Adding is slow, so it is tried where each check is highest, and then only where it may still be higher. */
  lower(values: Values, floors: CheckValues<number>): void {
    const ratioIn = (dose: Dose | undefined, check: CheckName): number => (dose && values.get(dose)?.[check]) ?? 0;
    const above = (least: number, check: CheckName): Dose[] =>
      [...values.keys()].filter((dose: Dose): boolean => ratioIn(dose, check) > least);
    const tops = mapChecks(floors, (floor: number, check: CheckName): Dose[] =>
      above(floor, check)
        .sort((first, second): number => ratioIn(second, check) - ratioIn(first, check) || 0)
        .slice(0, 1),
    );
    this.#takeSums(values, tops);
    const leastOf = (floor: number, check: CheckName): number =>
      Math.min(Math.max(floor, ratioIn(tops[check]?.[0], check)), UNDER_ONE);
    this.#takeSums(
      values,
      mapChecks(floors, (floor: number, check: CheckName): Dose[] => above(leastOf(floor, check), check)),
    );
  }

  /** Lowers each check's value in these doses to the sum of what each meter read by itself. */
  #takeSums(values: Values, wanted: CheckValues<Dose[]>): void {
    const { levels } = conversionsOf(loadModule()).weigher;
    const joinsBrief = levels.hasRule(this.limits.standard, Rule.LowBandsJoinBrief);
    const curves = this.lanes.map((lane: Lane): [Reading[], number] => [
      this.#readingsOf(lane, wanted),
      lane === this.own ? 0 : this.slackMs,
    ]);
    for (const [check, doses] of Object.entries(wanted) as [CheckName, Dose[]][]) {
      // A band too low for a brief check adds its share of the local level to another's.
      const ratioOf = ({ highest }: Reading): number =>
        highest[check] || (check === "brief" && joinsBrief && highest.local) || 0;
      for (const dose of doses) {
        const [its, { fromMs, toMs }] = [values.get(dose) ?? {}, dose];
        let sum = 0;
        for (const [readings, slackMs] of curves)
          sum += Math.max(0, ...overlapping(readings, fromMs - slackMs, toMs + slackMs).map(ratioOf));
        its[check] = Math.min(its[check] ?? sum, sum);
      }
    }
  }

  /** What the lane's meter would have read by itself, around the wanted doses. */
  #readingsOf(lane: Lane, wanted: CheckValues<Dose[]>): Reading[] {
    if (lane.strands.some(({ readings }: Strand): boolean => readings !== undefined))
      return lane.strands.flatMap(({ readings = [] }: Strand): Reading[] => readings);
    const slices = withFalls(slicesOf([lane], 0, 0));
    const readings = new Map<Slice, Reading>();
    const floorsIn = ({ fromMs, toMs }: Slice): CheckValues<number> | undefined => {
      const isWanted = (check: CheckName): boolean =>
        hasAny(wanted[check] ?? [], fromMs - this.slackMs, toMs + this.slackMs);
      if (isWanted("brief")) return { wholeBody: 0, local: 0, brief: 0 };
      return isWanted("wholeBody") || isWanted("local") ? { wholeBody: 0, local: 0 } : undefined;
    };
    // Where a meter's sensor is not known, the others' stand in.
    const own = judgingsIn(lane.strands);
    const all = judgingsIn(this.lanes.flatMap(({ strands }: Lane): Strand[] => strands));
    for (const judging of own.length > 0 ? own : all) {
      for (const [slice, highest] of counted(this.engine, judging, slices, floorsIn))
        readings.set(slice, { ...slice, highest: raise(readings.get(slice)?.highest ?? {}, highest) });
    }
    return [...readings.values()];
  }
}
