import { resolve } from "node:path";
import type { OtherLimits } from "../../../lib/core/choices.js";
import { InputError } from "../../../lib/input-error.js";
import { loadModule } from "../../../lib/node/load-module.js";
import { checkedLimits } from "../../log/again/asked.js";
import { ShareColumns } from "../../log/csv-shares.js";
import { isInFile } from "../../log/damage.js";
import { parseGivenDates } from "../../log/given-dates.js";
import type { Session } from "../../log/log.js";
import { type OpenLogs, openLogs } from "../../log/many/open.js";
import { logSummary } from "../../log/text/summary.js";
import { logPathsOf, storedLog } from "../../node/log-files.js";
import { checkOutputPath, saveFile, saveStream } from "../../node/save-file.js";
import { type LeftOut, leftOutSentence } from "../../report/folder-names.js";
import { printLongJson } from "../terminal/long-json.js";
import { EXCEEDED_STATUS, warn } from "../terminal/output.js";

export interface LogFlags extends OtherLimits {
  json?: true;
  csv?: string;
  shiftsCsv?: string;
  date?: string[];
  events?: true;
  failOnExceed?: true;
}

/** The intervals are many, and are what the CSV is for. */
function withoutIntervals({ summary, intervalCounts }: OpenLogs): object {
  const sessions = summary.sessions.map(({ intervals: _, ...session }: Session, index: number) => ({
    ...session,
    intervalCount: intervalCounts[index],
  }));
  return { ...summary, sessions };
}

function checkCsvPath(flag: string, path: string | undefined, inputs: readonly string[]): void {
  if (path === undefined) return;
  if (/\.fblog$/i.test(path)) throw new InputError(`${path}: ${flag} needs the name of a CSV file, not of a log`);
  checkOutputPath(path, inputs);
}

function checkCsvPaths({ csv, shiftsCsv }: LogFlags, inputs: readonly string[]): void {
  checkCsvPath("--csv", csv, inputs);
  checkCsvPath("--shifts-csv", shiftsCsv, inputs);
  if (csv !== undefined && shiftsCsv !== undefined && resolve(csv) === resolve(shiftsCsv)) {
    throw new InputError(`${csv}: --csv and --shifts-csv need a file each`);
  }
}

export async function runLog(given: string[], flags: LogFlags): Promise<void> {
  const { csv, shiftsCsv } = flags;
  const options = { dates: parseGivenDates(flags.date ?? []), ...checkedLimits(loadModule(), flags) };
  const leftOut: LeftOut[] = [];
  const paths = logPathsOf(given, (it: LeftOut): void => void leftOut.push(it));
  const files = paths.map(storedLog);
  checkCsvPaths(flags, paths);
  const shares = new ShareColumns();
  const onSession = csv === undefined ? undefined : shares.note.bind(shares);
  const logs = await openLogs(loadModule(), files, { ...options, onSession });
  const log = logs.summary;
  if (csv !== undefined) await saveStream(csv, (await import("../../log/many/csv.js")).csvOf(logs, shares));
  if (shiftsCsv !== undefined) saveFile(shiftsCsv, (await import("../../log/shifts-csv.js")).shiftsToCsv(log), true);
  if (flags.json) await printLongJson(withoutIntervals(logs));
  else process.stdout.write(logSummary(log, flags.events === true));
  const notRead = leftOutSentence(leftOut);
  if (notRead !== undefined) warn(notRead);
  if (log.damaged.some(isInFile)) warn("the log is damaged; all that could be read is shown");
  else if (!log.complete) warn("the record is incomplete");
  if (flags.failOnExceed && log.verdict === "exceeded") process.exitCode = EXCEEDED_STATUS;
}
