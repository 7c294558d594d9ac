import { resolve } from "node:path";
import type { OtherLimits } from "../../../lib/core/choices.js";
import { InputError } from "../../../lib/input-error.js";
import { readSmallFile } from "../../../lib/node/read-file.js";
import { isInFile } from "../../log/damage.js";
import { MAX_LOG_BYTES } from "../../log/file-layout.js";
import { parseGivenDates } from "../../log/given-dates.js";
import type { Log } from "../../log/log.js";
import { logSummary } from "../../log/text/summary.js";
import { readLogs } from "../../node/log.js";
import { checkOutputPath, saveFile } from "../../node/save-file.js";
import { EXCEEDED_STATUS, jsonText, warn } from "../terminal/output.js";

export interface LogFlags extends OtherLimits {
  json?: true;
  csv?: string;
  shiftsCsv?: string;
  date?: string[];
  events?: true;
  failOnExceed?: true;
}

/** The intervals are many, and are what the CSV is for. */
function withoutIntervals(log: Log): object {
  const sessions = log.sessions.map(({ intervals, ...session }) => ({ ...session, intervalCount: intervals.length }));
  return { ...log, sessions };
}

function checkCsvPath(flag: string, path: string | undefined, inputs: readonly string[]): void {
  if (path === undefined) return;
  if (/\.fblog$/i.test(path)) throw new InputError(`${path}: ${flag} needs the name of a CSV file, not of a log`);
  checkOutputPath(path, inputs);
}

async function saveCsvFiles(log: Log, { csv, shiftsCsv }: LogFlags, inputs: readonly string[]): Promise<void> {
  checkCsvPath("--csv", csv, inputs);
  checkCsvPath("--shifts-csv", shiftsCsv, inputs);
  if (csv !== undefined && shiftsCsv !== undefined && resolve(csv) === resolve(shiftsCsv)) {
    throw new InputError(`${csv}: --csv and --shifts-csv need a file each`);
  }
  if (csv !== undefined) saveFile(csv, (await import("../../log/csv.js")).logToCsv(log), true);
  if (shiftsCsv !== undefined) saveFile(shiftsCsv, (await import("../../log/shifts-csv.js")).shiftsToCsv(log), true);
}

export async function runLog(paths: string[], flags: LogFlags): Promise<void> {
  const dates = parseGivenDates(flags.date ?? []);
  const log = readLogs(
    paths.map((name) => ({ name, bytes: readSmallFile(name, MAX_LOG_BYTES) })),
    { dates, standard: flags.standard, population: flags.population },
  );
  await saveCsvFiles(log, flags, paths);
  process.stdout.write(flags.json ? jsonText(withoutIntervals(log)) : logSummary(log, flags.events === true));
  if (log.damaged.some(isInFile)) warn("the log is damaged; all that could be read is shown");
  else if (!log.complete) warn("the record is incomplete");
  if (flags.failOnExceed && log.verdict === "exceeded") process.exitCode = EXCEEDED_STATUS;
}
