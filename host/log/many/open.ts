// Any number of files, of any meters, with the results of readLogFiles() but only a few shifts' intervals in memory.
import type { Doubt } from "../../../lib/result/doubt.js";
import { againNotes } from "../again/again.js";
import type { GivenDate } from "../dates.js";
import type { Log, Session } from "../log.js";
import { heldBy } from "../losses.js";
import { type Identity, namelessLast } from "../merge.js";
import { LogFiles } from "../parts/files.js";
import { findLog } from "../parts/join.js";
import { outlineOf } from "../parts/outline.js";
import { findingsIn, partOf } from "../parts/read.js";
import type { LogOutline, LogPart, OutlinedFile, PartOptions } from "../parts/types.js";
import { EVERYWHERE, lengthOf } from "../ranges.js";
import type { FileShape } from "../unpack.js";
import type { Findings } from "../whole/findings.js";
import type { LogOptions } from "../whole/read.js";
import { givenDatesOf, logOf, ofFiles, repeatNotes, shiftNumbersOf, withoutEmpty } from "../whole/together.js";

/** It is loaded more than once, and must give the same bytes each time. */
export interface StoredLog extends Omit<OutlinedFile, "outline"> {
  /** If it is known already. */
  readonly outline?: LogOutline | undefined;
}

export interface NumberedPart {
  part: LogPart;
  /** The index in the summary of its first session. */
  firstSession: number;
  /** Of each of its shifts, from 1. */
  shiftNumbers: number[];
}

export interface OpenLogs {
  /** Each session's `intervals` is empty. */
  summary: Log;
  intervalCounts: number[];
  /** Reads the files again, in the order of the summary's sessions. */
  parts(options?: Pick<PartOptions, "withOwnReadings">): AsyncGenerator<NumberedPart>;
}

export interface OpenOptions extends LogOptions {
  /** Is shown each session once, in order, with its intervals but without any date that is given to it. */
  readonly onSession?: ((session: Session) => void) | undefined;
}

async function outlined(files: readonly StoredLog[]): Promise<[OutlinedFile[], Doubt[]]> {
  const found: StoredLog[] = [];
  for (const file of files) {
    const bytes = file.outline ? undefined : await file.load();
    const outline = bytes?.length ? outlineOf({ name: file.name, bytes }) : file.outline;
    found.push({ name: file.name, outline, load: (): Promise<Uint8Array> => file.load() });
  }
  const [filled, doubts] = withoutEmpty(found, ({ outline }: StoredLog): boolean => outline === undefined);
  // If all are empty, this refuses the first.
  const whole = (it: StoredLog): OutlinedFile => ({
    ...it,
    outline: it.outline ?? outlineOf({ name: it.name, bytes: new Uint8Array() }),
  });
  return [filled.map(whole), doubts];
}

async function logsOf(files: readonly OutlinedFile[]): Promise<OutlinedFile[][]> {
  const logs: OutlinedFile[][] = [];
  for (const file of namelessLast(files, ({ outline }: OutlinedFile): Identity => outline)) {
    const { index } = await findLog(file, logs);
    if (!logs[index ?? -1]?.push(file)) logs.push([file]);
  }
  return logs;
}

async function repeatsIn(logs: readonly OutlinedFile[][]): Promise<number> {
  let repeats = 0;
  for (const files of logs.filter(({ length }: OutlinedFile[]): boolean => length > 1)) {
    const shapes = await new LogFiles(files).shapesFor(EVERYWHERE);
    repeats += lengthOf(shapes.flatMap(({ spans }: FileShape) => spans)) - heldBy(shapes).count;
  }
  return repeats;
}

function joined(parts: readonly Findings[]): Findings {
  return {
    sessions: parts.flatMap(({ sessions }: Findings) => sessions),
    sessionPositions: parts.flatMap(({ sessionPositions }: Findings) => sessionPositions),
    shifts: parts.flatMap(({ shifts }: Findings) => shifts),
    calibrations: parts.flatMap(({ calibrations }: Findings) => calibrations),
    damaged: parts.flatMap(({ damaged }: Findings) => damaged),
    damagedSessions: parts.flatMap(({ damagedSessions }: Findings) => damagedSessions),
    loose: parts.flatMap(({ loose }: Findings) => loose),
  };
}

export async function openLogs(
  module: WebAssembly.Module,
  stored: readonly StoredLog[],
  options: OpenOptions = {},
): Promise<OpenLogs> {
  const [files, doubts] = await outlined(stored);
  const logs = await logsOf(files);
  const firstSessions: number[] = [];
  const intervalCounts: number[] = [];
  const summaryOf = async (index: number, given: readonly GivenDate[]): Promise<Findings> => {
    const parts: Findings[] = [];
    const asked = { limits: options, given, firstSession: firstSessions[index] };
    for await (const [found] of findingsIn(module, logs[index] ?? [], asked)) {
      for (const session of given.length > 0 ? [] : found.sessions) {
        intervalCounts.push(session.intervals.length);
        options.onSession?.(session);
      }
      parts.push({ ...found, sessions: found.sessions.map((session: Session) => ({ ...session, intervals: [] })) });
    }
    return joined(parts);
  };
  const meters: Findings[] = [];
  for (const index of logs.keys()) {
    firstSessions.push(intervalCounts.length);
    meters.push(await summaryOf(index, []));
  }
  const numbers = shiftNumbersOf(meters);
  let given: GivenDate[][];
  try {
    given = givenDatesOf(meters, numbers, options.dates ?? {});
    for (const [index, dates] of given.entries()) if (dates.length > 0) meters[index] = await summaryOf(index, dates);
  } catch (error: unknown) {
    throw ofFiles(stored, error);
  }
  return {
    summary: logOf(meters, numbers, doubts, [...repeatNotes(await repeatsIn(logs)), ...againNotes(options)]),
    intervalCounts,
    async *parts({ withOwnReadings } = {}): AsyncGenerator<NumberedPart> {
      let firstSession = 0;
      for (const [index, log] of logs.entries()) {
        const left = [...(numbers[index] ?? [])];
        const asked = { limits: options, given: given[index], withOwnReadings };
        for await (const [found, positions] of findingsIn(module, log, asked)) {
          yield { part: partOf(found, positions), firstSession, shiftNumbers: left.splice(0, found.shifts.length) };
          firstSession += found.sessions.length;
        }
      }
    },
  };
}
