import { resolve } from "node:path";
import type { Choice } from "../../../lib/core/choices.js";
import { loadModule } from "../../../lib/node/load-module.js";
import type { ReadFlags } from "../../../sim/trace/typed-options.js";
import { isInFile } from "../../log/damage.js";
import { parseGivenDates } from "../../log/given-dates.js";
import { loadReportAssets } from "../../node/report.js";
import { openReportFiles } from "../../node/report-files.js";
import { saveFile } from "../../node/save-file.js";
import type { Findings, Recording } from "../../report/common/recording.js";
import { type LeftOut, leftOutSentence } from "../../report/folder-names.js";
import { readFindings } from "../../report/read-files.js";
import { LOGS_KEEP_LIMITS } from "../../report/read-logs.js";
import { renderReport } from "../../report/report.js";
import { findingsSentence } from "../../report/sections/summary.js";
import { radarWarnings } from "../../text/sensor.js";
import { EXCEEDED_STATUS, print, warn } from "../terminal/output.js";
import { ProgressBar } from "../terminal/progress.js";
import { checkHtmlPath } from "./html-path.js";
import { toReadOptions } from "./read-flags.js";

export interface ReportFlags extends Partial<Choice>, ReadFlags {
  output: string;
  gainDb: number;
  timeZone?: string;
  date?: string[];
  failOnExceed?: true;
}

const MOST_DOUBTS: number = 8;

async function readAll(paths: readonly string[], flags: ReportFlags): Promise<Findings> {
  const { standard, population, gainDb, timeZone } = flags;
  const dates = parseGivenDates(flags.date ?? []);
  const options = { module: loadModule(), standard, population, gainDb, timeZone, dates, read: toReadOptions(flags) };
  const progress = new ProgressBar();
  const { files, leftOut: found } = openReportFiles(paths, progress.draw.bind(progress));
  // The report that is being replaced is no news, and a second run gives the same bytes.
  const leftOut = found.filter(({ path }: LeftOut): boolean => resolve(path) !== resolve(flags.output));
  const findings = await readFindings(files, { ...options, leftOut }).finally((): void => progress.clear());
  const passedOver = leftOutSentence(leftOut);
  if (passedOver) warn(passedOver);
  for (const { message } of findings.unread) warn(message);
  if (findings.notes.includes(LOGS_KEEP_LIMITS)) warn(LOGS_KEEP_LIMITS);
  const isDamaged = ({ damaged }: Recording): boolean => damaged.some(isInFile);
  if (findings.looseDamage.some(isInFile) || findings.recordings.some(isDamaged)) {
    warn("a log is damaged; the report says where, and shows all that could be read");
  }
  return findings;
}

function warnOfDoubts({ verdict: { doubts }, recordings }: Findings): void {
  for (const doubt of doubts.slice(0, MOST_DOUBTS)) {
    const owner = recordings.find(({ result }: Recording): boolean => result.doubts.includes(doubt));
    warn(owner ? `${owner.name}: ${doubt.message}` : doubt.message);
  }
  if (doubts.length > MOST_DOUBTS) warn(`the report has ${doubts.length - MOST_DOUBTS} more such doubts`);
}

export async function runReport(paths: string[], flags: ReportFlags): Promise<void> {
  checkHtmlPath(flags.output, paths);
  const findings = await readAll(paths, flags);
  saveFile(flags.output, renderReport(findings, loadReportAssets()), true);
  print(
    `Wrote ${flags.output}. ${findingsSentence(findings)}`,
    ...radarWarnings(findings.recordings.flatMap(({ shift }: Recording) => shift ?? [])),
  );
  warnOfDoubts(findings);
  if (flags.failOnExceed && findings.verdict.verdict === "exceeded") process.exitCode = EXCEEDED_STATUS;
}
