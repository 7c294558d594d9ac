import { mkdirSync } from "node:fs";
import { basename, join } from "node:path";
import { InputError } from "../../../lib/input-error.js";
import { counted } from "../../../lib/text/amounts.js";
import { decodeText } from "../../../lib/text/decode.js";
import { openBytes } from "../../../sim/node/open-trace.js";
import { saveFile, writeError } from "../../node/save-file.js";
import { type IncidentOptions, incident } from "../../register/documents/incident.js";
import { overview } from "../../register/documents/overview.js";
import { shiftPages, shiftReport } from "../../register/documents/shift-report.js";
import { type StatementOptions, statement } from "../../register/documents/statement.js";
import { Holdings } from "../../register/holdings.js";
import type { Filter } from "../../register/questions/filter.js";
import { periodOf } from "../../register/questions/period.js";
import { readRegister } from "../../register/store/read.js";
import type { View } from "../../register/store/types.js";
import { checkHtmlPath } from "../run/html-path.js";
import { print } from "../terminal/output.js";
import { ProgressBar } from "../terminal/progress.js";
import type { DirFlags } from "./options.js";
import { checkOutsideRegister } from "./outside.js";

export interface ReportFlags extends DirFlags, Filter {
  output: string;
}

export type OverviewFlags = ReportFlags & { pages?: true };
export type StatementFlags = ReportFlags & StatementOptions;
/** `account` is a file's path here. */
export type IncidentFlags = ReportFlags & IncidentOptions & { accountText?: string };

const MOST_ACCOUNT_BYTES: number = 1 << 20;

/** Bad flags are refused before any work. */
function checkFlags(flags: ReportFlags, inputs: readonly string[] = []): void {
  checkOutsideRegister(flags.output, flags.dir);
  checkHtmlPath(flags.output, inputs);
  periodOf(flags);
}

async function write({ dir, output }: ReportFlags, make: (holdings: Holdings) => Promise<string>): Promise<void> {
  const [html, receipt] = await readRegister(
    dir,
    async (view: View) => [await make(new Holdings(view)), view.receipt] as const,
  );
  saveFile(output, html, true);
  print(`Wrote ${output}, from the register at receipt ${receipt}.`);
}

async function writePages(holdings: Holdings, filter: Filter, folder: string): Promise<number> {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error: unknown) {
    throw writeError(folder, error);
  }
  const bar = new ProgressBar();
  let done = 0;
  try {
    for await (const { id, html, count } of shiftPages(holdings, filter)) {
      saveFile(join(folder, `${id}.html`), html, true);
      bar.show(++done / count, `${done} of ${count} shifts`);
    }
  } finally {
    bar.clear();
  }
  return done;
}

export async function runOverview(flags: OverviewFlags): Promise<void> {
  checkFlags(flags);
  if (!flags.pages) return write(flags, (holdings: Holdings) => overview(holdings, flags));
  const folder = flags.output.replace(/\.html?$/i, "-shifts");
  checkOutsideRegister(folder, flags.dir);
  let count = 0;
  // The overview is saved last, so that none of its links leads nowhere.
  await write(flags, async (holdings: Holdings): Promise<string> => {
    const html = await overview(holdings, { ...flags, pagesFolder: basename(folder) });
    count = await writePages(holdings, flags, folder);
    return html;
  });
  print(`It links to ${counted(count, "report")} in ${folder}: keep the two together.`);
}

export function runStatement(flags: StatementFlags): Promise<void> {
  checkFlags(flags);
  return write(flags, (holdings: Holdings) => statement(holdings, flags));
}

async function readAccount(path: string): Promise<string> {
  const { name, bytes } = openBytes(path);
  const chunks: Uint8Array[] = [];
  let sizeBytes = 0;
  for await (const chunk of bytes) {
    sizeBytes += chunk.length;
    if (sizeBytes > MOST_ACCOUNT_BYTES)
      throw new InputError(`${name}: an account may have 1 MiB of plain text at most`);
    chunks.push(chunk.slice());
  }
  const text = decodeText(Buffer.concat(chunks));
  if (text.includes("\0") || /^(%PDF-|\{\\rtf)/.test(text))
    throw new InputError(`${name}: this is not plain text: save the account as a .txt file`);
  return text;
}

export async function runIncident(flags: IncidentFlags): Promise<void> {
  checkFlags(flags, flags.account === undefined ? [] : [flags.account]);
  const account = flags.account === undefined ? flags.accountText : await readAccount(flags.account);
  return write(flags, (holdings: Holdings) => incident(holdings, { ...flags, account }));
}

export function runReport(ids: readonly string[], flags: ReportFlags): Promise<void> {
  checkFlags(flags);
  return write(flags, (holdings: Holdings) => shiftReport(holdings, ids, flags));
}
