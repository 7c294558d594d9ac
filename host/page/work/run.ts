// The page's side of the worker.
import { InputError } from "../../../lib/input-error.js";
import type { GivenDates } from "../../log/given-dates.js";
import { nameAfter, saveFile } from "../common/files.js";
import { pageParts } from "../common/parts.js";
import type { Job, JobNews, MadeReport, ReportRequest, Results } from "./jobs.js";

export interface JobOptions {
  /** Ends the worker at once, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (doneBytes: number) => void;
}

let scriptAddress: string | undefined;

async function runJob<Asked extends Job>(
  job: Asked,
  { signal, onProgress }: JobOptions = {},
): Promise<Results[Asked["kind"]]> {
  signal?.throwIfAborted();
  // A page that is opened from disk may start a worker only from a blob.
  scriptAddress ??= URL.createObjectURL(new Blob([pageParts().workerScript], { type: "text/javascript" }));
  const worker = new Worker(scriptAddress);
  try {
    return await new Promise((resolve, reject): void => {
      signal?.addEventListener("abort", (): void => reject(signal.reason));
      worker.addEventListener("error", (event: ErrorEvent): void => {
        event.preventDefault();
        reject(new Error(event.message || "its worker did not start"));
      });
      worker.addEventListener("message", ({ data: news }: MessageEvent<JobNews>): void => {
        if (news.kind === "progress") onProgress?.(news.doneBytes);
        else if (news.kind === "done") resolve(news.result as Results[Asked["kind"]]);
        else reject(new InputError(news.message));
      });
      worker.postMessage(job);
    });
  } finally {
    worker.terminate();
  }
}

export function reportOn(request: ReportRequest, options: JobOptions): Promise<MadeReport> {
  const { wasmBase64, reportAssets } = pageParts();
  return runJob({ kind: "report", ...request, wasmBase64, assets: reportAssets }, options);
}

export async function shiftLines(log: File): Promise<string[]> {
  const text = await runJob({ kind: "shifts", files: [log], dates: {}, wasmBase64: pageParts().wasmBase64 });
  return text.split("\n").filter(Boolean);
}

export async function saveCsv(logs: readonly File[], dates: GivenDates = {}): Promise<void> {
  const rows = await runJob({ kind: "csv", files: logs, dates, wasmBase64: pageParts().wasmBase64 });
  saveFile(new File([rows], nameAfter(logs, ".csv"), { type: "text/csv" }));
}
