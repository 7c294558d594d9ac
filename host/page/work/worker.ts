// The worker's entry. It does one job, and the page then ends it.
import "../common/no-eval.js";
import { ShareColumns } from "../../log/csv-shares.js";
import { csvOf } from "../../log/many/csv.js";
import { openLogs, type StoredLog } from "../../log/many/open.js";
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

async function logResult({ kind, files, dates, wasmBase64 }: LogJob): Promise<Blob | string> {
  const stored = files.map((file: File): StoredLog => ({ name: file.name, load: () => bytesOf(file) }));
  const shares = new ShareColumns();
  const logs = await openLogs(await compileFirmware(wasmBase64), stored, {
    dates,
    onSession: shares.note.bind(shares),
  });
  if (kind === "shifts") return shiftsText(logs.summary.shifts);
  // A crew's rows are more than a string can hold.
  const pieces: Blob[] = [];
  for await (const text of csvOf(logs, shares)) pieces.push(new Blob([text]));
  return new Blob(pieces);
}

addEventListener("message", async ({ data: job }: MessageEvent<Job>): Promise<void> => {
  try {
    tell({ kind: "done", result: await (job.kind === "report" ? report(job) : logResult(job)) });
  } catch (error: unknown) {
    tell({ kind: "failed", message: messageOf(error) });
  }
});
