// The worker's entry. It does one job, and the page then ends it.
import "../common/no-eval.js";
import { logToCsv } from "../../log/csv.js";
import { readLogFiles } from "../../log/whole/read.js";
import { bytesOf } from "../common/files.js";
import { compileFirmware } from "../common/module.js";
import { messageOf } from "../common/notice.js";
import type { Job, JobNews, LogJob, MadeReport, ReportJob } from "./jobs.js";
import { pageReport } from "./report.js";
import { shiftsText } from "./shifts-text.js";

const tell = (news: JobNews): void => postMessage(news);

function report(job: ReportJob): Promise<MadeReport> {
  let doneBytes = 0;
  return pageReport(job, (lengthBytes: number): void => {
    doneBytes += lengthBytes;
    tell({ kind: "progress", doneBytes });
  });
}

async function logText({ kind, files, dates, wasmBase64 }: LogJob): Promise<string> {
  const logs = files.map(async (file: File) => ({ name: file.name, bytes: await bytesOf(file) }));
  const log = readLogFiles(await compileFirmware(wasmBase64), await Promise.all(logs), { dates });
  return kind === "csv" ? logToCsv(log) : shiftsText(log.shifts);
}

addEventListener("message", async ({ data: job }: MessageEvent<Job>): Promise<void> => {
  try {
    tell({ kind: "done", result: await (job.kind === "report" ? report(job) : logText(job)) });
  } catch (error: unknown) {
    tell({ kind: "failed", message: messageOf(error) });
  }
});
