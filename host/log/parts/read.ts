// Reads one log a few shifts at a time.
import type { Doubt } from "../../../lib/result/doubt.js";
import { judgeShifts } from "../../../lib/result/verdict.js";
import type { GivenDate } from "../dates.js";
import type { Planned } from "../plan.js";
import type { Range } from "../ranges.js";
import { Core } from "../shifts/core.js";
import { type Findings, findingsOf, inOrderTold, type ReadRun, readSession } from "../whole/findings.js";
import { cutsIn, firstRemembered } from "./cuts.js";
import { LogFiles } from "./files.js";
import type { Runs } from "./reach.js";
import { selectRuns } from "./select.js";
import type { LogPart, OutlinedFile, PartOptions } from "./types.js";

const LEAST_RECORDS: number = 8192;

export interface FindingOptions extends PartOptions {
  readonly given?: readonly GivenDate[] | undefined;
  /** Numbers the sessions through, from this index on, and not each part's from 0. */
  readonly firstSession?: number | undefined;
}

function partsOf(plan: readonly Planned[], { from, to }: Runs, leastRecords: number): Runs[] {
  const cuts = cutsIn(plan);
  const parts: Runs[] = [];
  let [first, records] = [from, 0];
  for (let index = from; index < to; index++) {
    if (index > first && cuts[index] && records >= leastRecords) {
      parts.push({ from: first, to: index });
      [first, records] = [index, 0];
    }
    const { positions } = (plan[index] as Planned).run;
    records += positions.to - positions.from;
  }
  return [...parts, { from: first, to }];
}

export async function* findingsIn(
  module: WebAssembly.Module,
  outlined: readonly OutlinedFile[],
  options: FindingOptions,
): AsyncGenerator<[Findings, positions: Range]> {
  const files = new LogFiles(outlined);
  const core = new Core(module, options.withOwnReadings, options);
  const { given = [], leastRecords = LEAST_RECORDS } = options;
  const [{ meter, plan }, wanted] = await selectRuns(files, options, given, Math.ceil(1.5 * leastRecords));
  // Neighbouring parts share the runs at their edges.
  const read = new Map<number, ReadRun>();
  const readRuns = async (from: number, to: number): Promise<ReadRun[]> => {
    const runs: ReadRun[] = [];
    for (const planned of plan.slice(from, to)) {
      const index = from + runs.length;
      const run = read.get(index) ?? readSession(meter, planned, await files.spansIn(planned.run.positions), core);
      read.set(index, run);
      runs.push(run);
    }
    return runs;
  };
  for (const { from, to } of partsOf(plan, wanted, leastRecords)) {
    const first = firstRemembered(plan, from);
    for (const index of read.keys()) if (index < first) read.delete(index);
    const reading = {
      before: await readRuns(first, from),
      runs: await readRuns(from, to),
      after: await readRuns(to, to + 1),
      beginsLog: from === 0,
      firstSession: options.firstSession === undefined ? 0 : options.firstSession + from,
    };
    const positions = {
      from: from === 0 ? 0 : (plan[from]?.run.id ?? 0),
      to: plan[to]?.run.id ?? Number.POSITIVE_INFINITY,
    };
    yield [findingsOf(meter, reading, core), positions];
  }
}

export function partOf({ loose, ...found }: Findings, positions: Range): LogPart {
  const between = inOrderTold(loose);
  const sessionDoubts = found.sessions.map((): Doubt[] => []);
  for (const { session, doubt } of loose) sessionDoubts[session]?.push(doubt);
  return { ...judgeShifts(found.shifts, between), ...found, notes: [], positions, between, sessionDoubts };
}

/** `files` are those of one log. Where several share a damaged place, a message names the first. */
export async function* readParts(
  module: WebAssembly.Module,
  files: readonly OutlinedFile[],
  options: PartOptions = {},
): AsyncGenerator<LogPart> {
  for await (const [found, positions] of findingsIn(module, files, options)) yield partOf(found, positions);
}
