import { judgeShifts } from "../../../lib/result/verdict.js";
import { mergeFiles } from "../merge.js";
import type { Range } from "../ranges.js";
import { type Run, runsOf } from "../run.js";
import { Core } from "../shifts/core.js";
import { type Unpacked, unpack } from "../unpack.js";
import { gather } from "../whole/read.js";
import type { LogPart, OutlinedFile, PartOptions } from "./types.js";

/** `files` are those of one log. */
export async function* readParts(
  module: WebAssembly.Module,
  files: readonly OutlinedFile[],
  options: PartOptions = {},
): AsyncGenerator<LogPart> {
  const unpacked: Unpacked[] = [];
  for (const file of files) unpacked.push(unpack(file.name, await file.load()));
  const meters = mergeFiles(unpacked).map(runsOf);
  const found = gather(meters, new Core(module, options.withOwnReadings, options), []);
  const shifts = found.shifts.flat();
  yield {
    ...judgeShifts(shifts, found.between),
    ...found,
    shifts,
    notes: [],
    positions: { from: 0, to: Number.POSITIVE_INFINITY },
    sessionPositions: meters.flatMap(({ runs }): Range[] =>
      runs.map(({ reader }: Run): Range => ({ from: reader.id, to: reader.lastPosition + 1 })),
    ),
  };
}
