import type { PopulationName, StandardId } from "../../../lib/core/names.js";
import { InputError } from "../../../lib/input-error.js";
import { againNotes } from "../again/again.js";
import type { GivenDate } from "../dates.js";
import { RunFinder } from "../find-runs.js";
import type { GivenDates } from "../given-dates.js";
import type { Log } from "../log.js";
import { type Joined, mergeFiles, meterLogOf } from "../merge.js";
import { type Planned, planOf } from "../plan.js";
import { lengthOf } from "../ranges.js";
import { Core } from "../shifts/core.js";
import { recordsOf, type Span } from "../spans.js";
import { type Unpacked, unpack } from "../unpack.js";
import { type Findings, findingsOf, type ReadRun, readSession } from "./findings.js";
import { givenDatesOf, logOf, ofFiles, repeatNotes, shiftNumbersOf, withoutEmpty } from "./together.js";

export interface LogFile {
  /** For messages. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface LogOptions {
  readonly dates?: GivenDates | undefined;
  /** Either of these judges the shifts again under other limits. The one that is left out stays as the meter had it. */
  readonly standard?: StandardId | undefined;
  readonly population?: PopulationName | undefined;
}

/** A program in plain JavaScript may pass anything, such as a path alone. */
function checkFiles(files: readonly LogFile[]): void {
  const isFile = (file: LogFile | undefined): boolean =>
    typeof file?.name === "string" && file.bytes instanceof Uint8Array;
  if (Array.isArray(files) && files.every(isFile)) return;
  throw new InputError(
    "a log is given by its name and its bytes, as in readLog(path, readFileSync(path)) or readLogs([{ name, bytes }])",
  );
}

/** Reads several files as one. `module` is the built firmware, which works out each shift's own figures. */
export function readLogFiles(
  module: WebAssembly.Module,
  files: readonly LogFile[],
  options: LogOptions & { withOwnReadings?: boolean } = {},
): Log {
  checkFiles(files);
  const [filled, doubts] = withoutEmpty(files, ({ bytes }: LogFile): boolean => bytes.length === 0);
  const unpacked = filled.map(({ name, bytes }: LogFile): Unpacked => unpack(name, bytes));
  const logs = mergeFiles(unpacked);
  const notes = [...repeatNotes(recordCount(unpacked) - recordCount(logs)), ...againNotes(options)];
  const core = new Core(module, options.withOwnReadings, { limits: options });
  try {
    const undated = readMeters(logs, core, []);
    const numbers = shiftNumbersOf(undated);
    const given = givenDatesOf(undated, numbers, options.dates ?? {});
    return logOf(given.flat().length > 0 ? readMeters(logs, core, given) : undated, numbers, doubts, notes);
  } catch (error: unknown) {
    throw ofFiles(files, error);
  }
}

function recordCount(logs: readonly { spans: Span[] }[]): number {
  return lengthOf(logs.flatMap(({ spans }): Span[] => spans));
}

function readMeters(logs: readonly Joined[], core: Core, given: readonly GivenDate[][]): Findings[] {
  let sessionCount = 0;
  return logs.map(({ files, spans }: Joined, index: number): Findings => {
    const meter = new RunFinder(meterLogOf(files)).take(recordsOf(spans)).finish();
    const plan = planOf(meter.runs, given[index] ?? []);
    const runs = plan.map((planned: Planned): ReadRun => readSession(meter, planned, spans, core));
    const firstSession = sessionCount;
    sessionCount += runs.length;
    return findingsOf(meter, { before: [], runs, after: [], beginsLog: true, firstSession }, core);
  });
}
