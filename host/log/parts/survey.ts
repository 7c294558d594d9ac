// A light pass over a stretch of a log, which finds its runs and what each takes from the others.
import type { GivenDate } from "../dates.js";
import { type MeterRuns, RunFinder } from "../find-runs.js";
import { heldBy } from "../losses.js";
import { meterLogOf } from "../merge.js";
import { type Planned, planOf } from "../plan.js";
import type { Positions, Range } from "../ranges.js";
import type { RunOutline } from "../run.js";
import { recordsOf } from "../spans.js";
import { SPLIT_REACH_RECORDS } from "../split.js";
import type { LogFiles } from "./files.js";

const BATCH_RECORDS: number = 4096;

export interface Survey {
  meter: MeterRuns;
  /** Unless it begins the log, its first run is intact, but what that takes from earlier ones is not known. */
  plan: Planned[];
  /** The positions that the plan has all the runs of. It is from 0 if it begins the log, and to Infinity if it ends it. */
  covers: Range;
  /** Where there are records. Outside the stretch this is only a guess. */
  held: Positions;
}

/** Its start is all there, with its name and limits, so nothing before it bears on how its own records are read. */
export function isIntact(run: RunOutline): boolean {
  return run.openingTo !== undefined && run.hasIntervals && run.names[0]?.name !== undefined;
}

export async function surveyOf(files: LogFiles, range: Range, given: readonly GivenDate[]): Promise<Survey> {
  const shapes = await files.shapesFor(range);
  const held = heldBy(shapes);
  const finder = new RunFinder(meterLogOf(shapes));
  for (let from = range.from; from < range.to; ) {
    const batch = { from, to: Math.min(held.after(from, BATCH_RECORDS), range.to) };
    finder.take(recordsOf(await files.spansIn(batch)));
    from = batch.to;
  }
  const meter = finder.finish();
  // Near the ends of the stretch, records may have been read wrongly for lack of their neighbours.
  let { runs } = meter;
  const covers = { ...range };
  if (Number.isFinite(range.to)) {
    const sureTo = held.before(range.to, SPLIT_REACH_RECORDS);
    const last = runs.findLastIndex(({ positions }: RunOutline): boolean => positions.from < sureTo);
    covers.to = runs[last]?.positions.from ?? range.from;
    runs = runs.slice(0, Math.max(last, 0));
  }
  if (range.from > 0) {
    const sureFrom = held.after(range.from, SPLIT_REACH_RECORDS);
    const first = runs.findIndex((run: RunOutline): boolean => run.positions.from >= sureFrom && isIntact(run));
    covers.from = runs[first]?.positions.from ?? range.to;
    runs = first < 0 ? [] : runs.slice(first);
  }
  return { meter, plan: planOf(runs, given), covers, held };
}
