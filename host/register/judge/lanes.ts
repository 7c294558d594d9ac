// Lays several meters' exposure on one line of time, for the engine to count.
import type { CheckValues } from "../../../lib/core/check-values.js";
import type { Judging, Recount } from "../../../lib/core/recount.js";
import { groupBy } from "../../../lib/group.js";
import { probesKey } from "../../log/again/conversion.js";
import { HORIZON_S } from "../../log/shifts/core.js";
import { inRecordOrder } from "./partners.js";
import type { Span } from "./spans.js";
import type { Dose, Strand } from "./strand.js";

/** One log's or one export's strands, which share a clock. */
export interface Lane {
  strands: Strand[];
  /** In order, and none overlaps another. */
  doses: Dose[];
}

/** A stretch in which the same doses go on. */
export interface Slice extends Span, Pick<Dose, "mean" | "highestInstant"> {
  doses: Dose[];
}

/** In the order in which they begin. */
export function lanesOf(strands: readonly Strand[]): Lane[] {
  const ordered = strands.toSorted((first: Strand, second: Strand): number => inRecordOrder(first.row, second.row));
  const lanes = groupBy(ordered, ({ row }: Strand): string => row.source.id).map((its: Strand[]): Lane => {
    const doses = its.flatMap((strand: Strand): Dose[] => strand.doses);
    // One meter measures one thing at a time, though its clock may be set back.
    for (let index = doses.length - 2; index >= 0; index--) {
      const [dose, next] = [doses[index], doses[index + 1]] as [Dose, Dose];
      const overlapMs = Math.max(dose.toMs - next.fromMs, 0);
      dose.fromMs -= overlapMs;
      dose.toMs -= overlapMs;
    }
    return { strands: its, doses };
  });
  return lanes.sort((first: Lane, second: Lane) => (first.doses[0]?.fromMs ?? 0) - (second.doses[0]?.fromMs ?? 0));
}

export function judgingsIn(strands: readonly Strand[]): Judging[] {
  const all = strands.flatMap(({ judgings }: Strand): Judging[] => judgings);
  const instantMs = Math.max(...all.map((judging: Judging): number => judging.instantMs));
  return groupBy(all, ({ probes }: Judging): string => probesKey(probes)).map(
    ([judging]: Judging[]): Judging => ({ ...(judging as Judging), instantMs }),
  );
}

/** The higher counts at each moment. A log does not say where in an interval the energy lay, so it may all lie here. */
function sliceOf(doses: Dose[], fromMs: number, toMs: number): Slice {
  let [highestInstant, sum] = [0, 0];
  for (const dose of doses) {
    const level = Math.max(dose.highestInstant, dose.mean);
    highestInstant = Math.max(highestInstant, level);
    sum += Math.min(level, (dose.mean * (dose.toMs - dose.fromMs)) / (toMs - fromMs));
  }
  return { fromMs, toMs, doses, highestInstant, mean: Math.min(sum, highestInstant) };
}

/** Every start and end of a dose, in order. */
function edgesOf(lanes: readonly Lane[], stepMs: number): Float64Array {
  const edgesMs = new Float64Array(lanes.reduce((count: number, { doses }: Lane) => count + 2 * doses.length, 0));
  let count = 0;
  for (const [lane, { doses }] of lanes.entries()) {
    for (const { fromMs, toMs } of doses) {
      edgesMs[count++] = fromMs + lane * stepMs;
      edgesMs[count++] = toMs + lane * stepMs;
    }
  }
  return edgesMs.sort();
}

/** Each lane lies `stepMs` later than the one before it. A pause in a change of meter is `slackMs` shorter. */
export function slicesOf(lanes: readonly Lane[], stepMs: number, slackMs: number): Slice[] {
  const edgesMs = edgesOf(lanes, stepMs);
  const next = lanes.map((): number => 0);
  const slices: Slice[] = [];
  let [savedMs, lastToMs, lastLanes] = [0, Number.NEGATIVE_INFINITY, ""];
  for (let index = 1; index < edgesMs.length; index++) {
    const fromMs = edgesMs[index - 1] as number;
    const toMs = edgesMs[index] as number;
    if (toMs === fromMs) continue;
    const doses: Dose[] = [];
    let active = "";
    for (let lane = 0; lane < lanes.length; lane++) {
      const all = (lanes[lane] as Lane).doses;
      let at = next[lane] ?? 0;
      while (at < all.length && (all[at] as Dose).toMs + lane * stepMs <= fromMs) at++;
      next[lane] = at;
      const dose = all[at];
      if (!dose || dose.fromMs + lane * stepMs > fromMs) continue;
      doses.push(dose);
      active += String.fromCharCode(lane);
    }
    if (doses.length === 0) continue;
    if (lastLanes !== "" && active !== lastLanes) savedMs += Math.min(fromMs - lastToMs, slackMs);
    slices.push(sliceOf(doses, fromMs - savedMs, toMs - savedMs));
    lastToMs = toMs;
    lastLanes = active;
  }
  return slices;
}

/** The most that the checks which `floorsIn` asks for can be in a slice, or their floors if those are higher. */
export function* counted(
  engine: Recount,
  judging: Judging,
  slices: readonly Slice[],
  floorsIn: (slice: Slice) => CheckValues<number> | undefined,
): Generator<[Slice, CheckValues<number>]> {
  const allFloors = slices.map(floorsIn);
  const asked = slices.filter((_: Slice, index: number): boolean => allFloors[index] !== undefined);
  let [nowMs, next] = [Number.NEGATIVE_INFINITY, 0];
  for (const [index, slice] of slices.entries()) {
    if ((asked[next]?.fromMs ?? Number.POSITIVE_INFINITY) - slice.toMs > HORIZON_S * 1000) continue;
    if (slice === asked[next]) next++;
    const restS = (slice.fromMs - nowMs) / 1000;
    if (restS > HORIZON_S) {
      engine.start();
      if (!engine.judge(judging)) throw new Error("the engine refuses limits that it took before");
    } else if (restS > 0) engine.rest(restS);
    const logged = {
      lengthS: (slice.toMs - slice.fromMs) / 1000,
      mean: slice.mean,
      highestInstant: slice.highestInstant,
    };
    const floors = allFloors[index];
    if (floors) yield [slice, engine.highestIn(logged, floors)];
    engine.add(logged);
    nowMs = slice.toMs;
  }
}
