// What passes between the page and its worker, which does whatever may take long.
import type { PopulationName, StandardId } from "../../../lib/core/names.js";
import type { ReadOptions } from "../../../sim/trace/common/options.js";
import type { GivenDates } from "../../log/given-dates.js";
import type { ReportAssets } from "../../report/assets.js";
import type { LeftOut } from "../../report/folder-names.js";

export interface ReportChoices {
  readonly standard: StandardId;
  readonly population: PopulationName;
  readonly gainDb: number;
  readonly read: ReadOptions;
}

/** A file under its path, or why it cannot be read. */
export type Input =
  | { readonly name: string; readonly file: File; readonly isLog: boolean }
  | { readonly name: string; readonly refusal: string };

export interface Chosen {
  readonly inputs: readonly Input[];
  readonly leftOut: readonly LeftOut[];
  /** On what the browser may not have shown. */
  readonly notes: readonly string[];
}

export interface ReportRequest extends Chosen {
  /** Null where there are only logs. */
  readonly choices: ReportChoices | null;
  readonly dates: GivenDates;
}

export interface MadeReport {
  readonly html: string;
  readonly hasUndatedShift: boolean;
  /** The logs that could be read. */
  readonly logs: readonly File[];
  /** Why each bad file could not be. These still speak of flags. */
  readonly refusals: readonly string[];
}

export interface ReportJob extends ReportRequest {
  readonly kind: "report";
  readonly wasmBase64: string;
  readonly assets: ReportAssets;
}

/** `shifts` gives a line of text for each. */
export interface LogJob {
  readonly kind: "csv" | "shifts";
  readonly dates: GivenDates;
  readonly wasmBase64: string;
  readonly files: readonly File[];
}

export type Job = ReportJob | LogJob;

export interface Results {
  report: MadeReport;
  csv: Blob;
  shifts: string;
}

export type JobNews =
  | { readonly kind: "progress"; readonly doneBytes: number }
  | { readonly kind: "done"; readonly result: Results[Job["kind"]] }
  | { readonly kind: "failed"; readonly message: string };
