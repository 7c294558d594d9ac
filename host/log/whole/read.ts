import type { PopulationName, StandardId } from "../../../lib/core/names.js";
import { InputError } from "../../../lib/input-error.js";
import type { Doubt } from "../../../lib/result/doubt.js";
import { sensorCaveats } from "../../../lib/result/sensor-caveats.js";
import { judge, judgeShifts } from "../../../lib/result/verdict.js";
import { counted } from "../../../lib/text/amounts.js";
import { againNotes, shiftsUnderLimits } from "../again/again.js";
import { dateRuns, type GivenDate } from "../dates.js";
import { generalDoubts, lossDoubts, sessionDoubts } from "../doubts.js";
import { type GivenDates, givenUtcMs } from "../given-dates.js";
import type { Log, Session } from "../log.js";
import { type MeterLog, mergeFiles } from "../merge.js";
import { type MeterRuns, type Run, runsOf } from "../run.js";
import { summarise } from "../session.js";
import type { Shift } from "../shift.js";
import { Core } from "../shifts/core.js";
import type { Source } from "../shifts/pieces.js";
import { timesOffOf } from "../time-off.js";
import { type Unpacked, unpack } from "../unpack.js";
import { inOrderWorked } from "./order.js";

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

/** What the logs have given so far. */
interface Gathered extends Pick<Log, "sessions" | "calibrations" | "damaged"> {
  /** Each meter's. */
  shifts: Shift[][];
  /** The doubts that belong to no one shift. */
  between: Doubt[];
}

export function emptyFileDoubt(name: string): Doubt {
  return { kind: "unread", message: `${name} is empty, so whatever it should have held is missing.` };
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
  const isEmpty = ({ bytes }: LogFile): boolean => bytes.length === 0;
  const empty = files.every(isEmpty) ? [] : files.filter(isEmpty);
  const unpacked = files
    .filter((file: LogFile): boolean => !empty.includes(file))
    .map(({ name, bytes }: LogFile): Unpacked => unpack(name, bytes));
  const merged = mergeFiles(unpacked);
  const repeats = recordCount(unpacked) - recordCount(merged);
  const notes = repeats > 0 ? [`${counted(repeats, "record")} in more than one file counted once.`] : [];
  notes.push(...againNotes(options));
  try {
    const { sessions, shifts, calibrations, damaged, between } = readMeters(
      merged.map(runsOf),
      new Core(module, options.withOwnReadings, { limits: options }),
      options.dates ?? {},
    );
    const emptyDoubts = empty.map(({ name }: LogFile): Doubt => emptyFileDoubt(name));
    return { ...judgeShifts(shifts, [...emptyDoubts, ...between]), sessions, shifts, calibrations, damaged, notes };
  } catch (error: unknown) {
    if (error instanceof InputError)
      error.message = `${files.map(({ name }: LogFile): string => name).join(", ")}: ${error.message}`;
    throw error;
  }
}

function recordCount(logs: readonly MeterLog[]): number {
  return logs.reduce((sum: number, { records }: MeterLog): number => sum + records.length, 0);
}

/** A date is given by its shift's number, so the shifts are found without it first, and keep that order. */
function readMeters(
  meters: readonly MeterRuns[],
  core: Core,
  dates: GivenDates,
): Omit<Gathered, "shifts"> & Pick<Log, "shifts"> {
  const found = gather(meters, core, []);
  const shifts = inOrderWorked(found.shifts);
  const runs = meters.flatMap((meter: MeterRuns): Run[] => meter.runs);
  const given = Object.entries(dates).map(([key, time]: [string, string]): GivenDate => {
    const shiftNumber = Number(key);
    const first = shifts[shiftNumber - 1]?.stretches[0];
    const run = runs[first?.session ?? -1];
    if (!first || !run)
      throw new InputError(
        `there is no shift ${key} to give a date to: the log has ${counted(shifts.length, "shift")}`,
      );
    return { shiftNumber, run, atS: first.fromS, utcMs: givenUtcMs(shiftNumber, time) };
  });
  if (given.length === 0) return { ...found, shifts };
  const dated = gather(meters, core, given);
  const [before, after] = [found.shifts.flat(), dated.shifts.flat()];
  return { ...dated, shifts: shifts.map((shift: Shift): Shift => after[before.indexOf(shift)] ?? shift) };
}

export function gather(meters: readonly MeterRuns[], core: Core, given: readonly GivenDate[]): Gathered {
  const found: Gathered = { sessions: [], shifts: [], calibrations: [], damaged: [], between: [] };
  for (const meter of meters) {
    found.between.push(...lossDoubts(meter.lossesBefore), ...meter.doubts);
    const sources = addSessions(found, meter, given, core);
    const { shifts, calibrations, doubts } = shiftsUnderLimits([...sources.values()], core);
    found.shifts.push(shifts);
    found.calibrations.push(...calibrations);
    found.between.push(...doubts);
    for (const { damage, run } of meter.damaged)
      found.damaged.push({ ...damage, session: sources.get(run)?.index ?? null });
  }
  return found;
}

function addSessions(
  found: Gathered,
  { serialNumber, runs }: MeterRuns,
  given: readonly GivenDate[],
  { spread }: Core,
): Map<Run | undefined, Source> {
  const timesOff = timesOffOf(runs);
  const sources = new Map<Run | undefined, Source>();
  for (const [run, dates] of dateRuns(runs, timesOff, given)) {
    const previous = sources.size > 0 ? found.sessions.at(-1) : undefined;
    const { facts, measured, hasUnknownRecords } = summarise(run, { serialNumber, previous, dates });
    const general = generalDoubts(facts, hasUnknownRecords);
    const { doubts, ...caveats } = sensorCaveats(
      {
        ...measured,
        doubts: [...sessionDoubts(facts, run.earlier), ...general, ...lossDoubts(run.lossesDuring, facts)],
      },
      spread,
    );
    const session: Session = {
      ...facts,
      ...caveats,
      ...judge(facts.checks, Object.keys(facts.checks).length > 0, doubts),
    };
    found.between.push(...lossDoubts(run.lossesAfter, facts));
    sources.set(run, {
      index: found.sessions.push(session) - 1,
      session,
      run,
      timeOff: timesOff.get(run),
      generalDoubts: general,
    });
  }
  return sources;
}
