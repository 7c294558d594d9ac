// The command's report, in the page's words.
import { InputError } from "../../../lib/input-error.js";
import type { Findings, Recording } from "../../report/common/recording.js";
import type { ReportFile } from "../../report/input-file.js";
import { readFindings } from "../../report/read-files.js";
import { renderReport } from "../../report/report.js";
import { piecesOf } from "../common/files.js";
import { inPageWords } from "../common/flags.js";
import { compileFirmware } from "../common/module.js";
import type { Input, MadeReport, ReportJob } from "./jobs.js";

async function* bytesOf(input: Input, onRead: (lengthBytes: number) => void): AsyncGenerator<Uint8Array> {
  if ("refusal" in input) throw new InputError(input.refusal);
  yield* piecesOf(input.file, onRead);
}

/** In place, as the report tells whose a doubt is by its identity. */
function reword(findings: Findings): void {
  const results = findings.recordings.map(({ result }: Recording) => result);
  for (const { doubts } of [findings.verdict, ...results]) {
    for (const doubt of doubts) doubt.message = inPageWords(doubt.message);
  }
  for (const owner of [findings, ...results]) owner.notes = owner.notes.map(inPageWords);
  for (const columns of results.flatMap((result) => result.columns ?? []))
    columns.leftOut = columns.leftOut.map((column) => ({ ...column, reason: inPageWords(column.reason) }));
}

export async function pageReport(job: ReportJob, onRead: (lengthBytes: number) => void): Promise<MadeReport> {
  const { inputs, leftOut, choices, dates, wasmBase64, assets } = job;
  // There is no command line to correct and give again, so a bad file never stops the rest.
  const sources = inputs.map(
    (input: Input): ReportFile => ({ name: input.name, bytes: bytesOf(input, onRead), isFromFolder: true }),
  );
  const findings = await readFindings(sources, {
    ...choices,
    dates,
    leftOut,
    module: await compileFirmware(wasmBase64),
  });
  reword(findings);
  findings.notes.push(...job.notes);
  return {
    html: renderReport(findings, assets),
    hasUndatedShift: findings.recordings.some(({ shift }: Recording): boolean => shift?.startTime === null),
    logs: inputs.flatMap((input, index) =>
      "file" in input && findings.files[index]?.kind === "log" ? input.file : [],
    ),
    refusals: findings.unread.map(({ message }): string => message),
  };
}
