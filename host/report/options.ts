import type { PopulationName, StandardId } from "../../lib/core/names.js";
import type { ReadOptions } from "../../sim/trace/common/options.js";
import type { GivenDates } from "../log/given-dates.js";
import type { LeftOut } from "./folder-names.js";

export interface ReportOptions {
  /** The next four are for traces. A log keeps the limits that its meter applied. */
  readonly standard?: StandardId | undefined;
  readonly population?: PopulationName | undefined;
  readonly gainDb?: number | undefined;
  readonly read?: ReadOptions | undefined;
  /** For logs: the starts of shifts that have no date. */
  readonly dates?: GivenDates | undefined;
  /** Such as Europe/Oslo. The default is this computer's. */
  readonly timeZone?: string | undefined;
}

export interface FindingOptions extends ReportOptions {
  readonly module: WebAssembly.Module;
  /** What was passed over in the folders that were given. The report lists it. */
  readonly leftOut?: readonly LeftOut[] | undefined;
}
