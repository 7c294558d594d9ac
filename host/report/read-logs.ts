// From logs to recordings, a part at a time, so that only what the report shows is ever kept.
import type { Doubt } from "../../lib/result/doubt.js";
import type { Damage, Log, Session } from "../log/log.js";
import { openLogs, type StoredLog } from "../log/many/open.js";
import { type LogFile, readLogFiles } from "../log/whole/read.js";
import type { Findings, Recording } from "./common/recording.js";
import { Rewording } from "./common/reword.js";
import type { Budget } from "./long/budget.js";
import type { FindingOptions } from "./options.js";
import { shiftRecordings } from "./shift/recording.js";
import type { TimeZone } from "./time-zone.js";

export const LOGS_KEEP_LIMITS: string =
  "The standard, population and gain that were asked for apply to traces only: a log is shown as its meter judged it.";

export type LogFindings = Pick<Findings, "verdict" | "recordings" | "calibrations" | "looseDamage" | "notes">;

/** A little more than a full log of 2 MiB. */
const MOST_WHOLE_BYTES: number = 3 * 1024 * 1024;

export type HeldLog = LogFile & Pick<StoredLog, "outline">;

interface NumberedLog {
  part: Log;
  shiftNumbers: readonly number[];
}

interface Opened {
  summary: Log;
  parts: Iterable<NumberedLog> | AsyncIterable<NumberedLog>;
}

function differsFromRequest(session: Session, { standard, population, gainDb }: FindingOptions): boolean {
  const isSame = (standard ?? session.standard) === session.standard;
  return !isSame || (population ?? session.population) !== session.population || Boolean(gainDb);
}

/** Reading in parts takes two passes, so what is small is read at once, as a single part. */
async function open(
  files: readonly HeldLog[],
  { module, dates }: FindingOptions,
  mostWholeBytes: number,
): Promise<Opened> {
  if (files.reduce((sum: number, { bytes }: LogFile): number => sum + bytes.length, 0) <= mostWholeBytes) {
    const log = readLogFiles(module, files, { dates, withOwnReadings: true });
    return {
      summary: log,
      parts: [{ part: log, shiftNumbers: log.shifts.map((_, index: number): number => index + 1) }],
    };
  }
  const stored = files.map(({ bytes, ...file }: HeldLog) => ({
    ...file,
    load: async (): Promise<Uint8Array> => bytes,
  }));
  const logs = await openLogs(module, stored, { dates });
  return { summary: logs.summary, parts: logs.parts({ withOwnReadings: true }) };
}

export async function readLogs(
  files: readonly HeldLog[],
  options: FindingOptions,
  zone: TimeZone,
  budget: Budget,
  mostWholeBytes: number = MOST_WHOLE_BYTES,
): Promise<LogFindings> {
  const { summary, parts } = await open(files, options, mostWholeBytes);
  const words = new Rewording(zone.localise.bind(zone));
  const recordings: Recording[] = [];
  const looseDamage: Damage[][] = [];
  /** A doubt beside the verdict is known for a recording's by being the same object. */
  const owned = new Map<Doubt | undefined, Doubt>();
  for await (const { part, shiftNumbers } of parts) {
    const found = shiftRecordings(part, zone, words);
    for (const [index, recording] of found.recordings.entries()) {
      const number = shiftNumbers[index] ?? 0;
      if (recording.shift) recording.shift.number = number;
      recordings[number - 1] = recording;
      for (const [at, doubt] of recording.result.doubts.entries())
        owned.set(summary.shifts[number - 1]?.doubts[at], doubt);
    }
    looseDamage.push(found.looseDamage);
    budget.add(found.recordings);
  }
  const { verdict, outcome, complete, doubts, calibrations, sessions, notes } = summary;
  const differs = sessions.some((session: Session): boolean => differsFromRequest(session, options));
  return {
    verdict: { verdict, outcome, complete, doubts: doubts.map((it: Doubt): Doubt => owned.get(it) ?? words.doubt(it)) },
    recordings,
    calibrations: calibrations.map((it) => ({ ...it, startText: it.startTime && zone.text(it.startTime) })),
    looseDamage: looseDamage.flat(),
    notes: [...notes, ...(differs ? [LOGS_KEEP_LIMITS] : [])],
  };
}
