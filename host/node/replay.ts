import { DEFAULT_POPULATION, DEFAULT_STANDARD, parsePopulation, parseStandard } from "../../lib/core/choices.js";
import type { PopulationName, StandardId } from "../../lib/core/names.js";
import { InputError } from "../../lib/input-error.js";
import { loadModule } from "../../lib/node/load-module.js";
import type { ReplayResult, TimelineRow } from "../../lib/result/result.js";
import { openTrace } from "../../sim/node/open-trace.js";
import { checkGainDb } from "../../sim/replay/gain.js";
import { replayTrace } from "../../sim/replay/replay.js";
import type { ReadOptions } from "../../sim/trace/common/options.js";
import type { Trace } from "../../sim/trace/common/trace.js";
import { readTrace } from "../../sim/trace/read.js";
import { checkedReadOptions, checkIsObject, type GivenReadOptions, isBytes, refuseUnknown } from "./api-options.js";

/** A file's path, its bytes, or a stream of them. */
export type TraceSource = string | Uint8Array | AsyncIterable<Uint8Array>;

export interface ReplayOptions extends GivenReadOptions {
  readonly standard?: StandardId;
  readonly population?: PopulationName;
  /** Scales the trace's power. */
  readonly gainDb?: number;
  /** Called with the meter's state at the end of each second. */
  readonly onSecond?: (row: TimelineRow) => void;
}

async function* once(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  yield bytes;
}

function toTrace(source: TraceSource, options: ReadOptions): Trace {
  if (typeof source === "string") return openTrace(source, options);
  if (!isBytes(source))
    throw new InputError("a trace is given by its path, its bytes as a Uint8Array, or a stream of them");
  return readTrace("the trace", source instanceof Uint8Array ? once(source) : source, options);
}

/** What `fieldbadge replay --json` prints. Bad input rejects with an InputError. */
export async function replay(source: TraceSource, options: ReplayOptions = {}): Promise<ReplayResult> {
  checkIsObject(options);
  const { standard = DEFAULT_STANDARD, population = DEFAULT_POPULATION, gainDb = 0, onSecond } = options;
  const reading = checkedReadOptions(options);
  refuseUnknown(options, { standard, population, gainDb, onSecond, ...reading });
  return replayTrace(loadModule(), toTrace(source, reading), {
    standard: parseStandard(standard),
    population: parsePopulation(population),
    gainDb: checkGainDb(gainDb),
    ...(onSecond && { timeline: { everyS: 1, onRow: onSecond } }),
  });
}
