// From logs to recordings, a part at a time, so that only what the report shows is ever kept.
import type { Doubt } from "../../lib/result/doubt.js";
import type { Session } from "../log/log.js";
import { type LogFile, readLogFiles } from "../log/whole/read.js";
import type { Findings } from "./common/recording.js";
import { Rewording } from "./common/reword.js";
import type { Budget } from "./long/budget.js";
import type { FindingOptions } from "./options.js";
import { shiftRecordings } from "./shift/recording.js";
import type { TimeZone } from "./time-zone.js";

export const LOGS_KEEP_LIMITS: string =
  "The standard, population and gain that were asked for apply to traces only: a log is shown as its meter judged it.";

export type LogFindings = Pick<Findings, "verdict" | "recordings" | "calibrations" | "looseDamage" | "notes">;

function differsFromRequest(session: Session, { standard, population, gainDb }: FindingOptions): boolean {
  const isSame = (standard ?? session.standard) === session.standard;
  return !isSame || (population ?? session.population) !== session.population || Boolean(gainDb);
}

export async function readLogs(
  files: readonly LogFile[],
  options: FindingOptions,
  zone: TimeZone,
  budget: Budget,
): Promise<LogFindings> {
  const log = readLogFiles(options.module, files, { dates: options.dates, withOwnReadings: true });
  const words = new Rewording(zone.localise.bind(zone));
  const { recordings, looseDamage } = shiftRecordings(log, zone, words);
  budget.add(recordings);
  const { verdict, outcome, complete, doubts } = log;
  const differs = log.sessions.some((session: Session): boolean => differsFromRequest(session, options));
  return {
    verdict: { verdict, outcome, complete, doubts: doubts.map((doubt: Doubt): Doubt => words.doubt(doubt)) },
    recordings,
    calibrations: log.calibrations.map((it) => ({ ...it, startText: it.startTime && zone.text(it.startTime) })),
    looseDamage,
    notes: [...log.notes, ...(differs ? [LOGS_KEEP_LIMITS] : [])],
  };
}
