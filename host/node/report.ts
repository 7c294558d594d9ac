import { readFileSync } from "node:fs";
import { InputError } from "../../lib/input-error.js";
import { loadModule } from "../../lib/node/load-module.js";
import { packageFile } from "../../lib/node/package-file.js";
import type { ReportAssets } from "../report/assets.js";
import type { ReportFile } from "../report/input-file.js";
import type { ReportOptions as CheckedOptions } from "../report/options.js";
import { checkedReadOptions, checkIsObject, type GivenReadOptions, isBytes, refuseUnknown } from "./api-options.js";
import { openReportFiles } from "./report-files.js";

export interface ReportOptions extends Omit<CheckedOptions, "read"> {
  readonly read?: GivenReadOptions | undefined;
}

export function loadReportAssets(): ReportAssets {
  return JSON.parse(readFileSync(packageFile("dist/report/assets.json"), "utf8"));
}

/** The HTML of a report on logs and traces, each given by its path or by its content. A path may be a folder's. */
export async function report(files: readonly (string | ReportFile)[], options: ReportOptions = {}): Promise<string> {
  const isFile = (file: string | ReportFile | undefined): boolean =>
    typeof file === "string" || (typeof file?.name === "string" && isBytes(file.bytes));
  if (!Array.isArray(files) || !files.every(isFile))
    throw new InputError("the files must be a list, of paths or of { name, bytes }");
  checkIsObject(options);
  const { standard, population, gainDb, timeZone, dates, read: given = {} } = options;
  const read = checkedReadOptions(given);
  refuseUnknown(given, read);
  refuseUnknown(options, { standard, population, gainDb, timeZone, dates, read });
  (await import("./log.js")).checkLogOptions({ dates });
  const { makeReport } = await import("../report/report.js");
  const { files: opened, leftOut } = openReportFiles(files);
  return makeReport(opened, { ...options, read, leftOut, module: loadModule(), assets: loadReportAssets() });
}
