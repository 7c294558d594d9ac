import type { PopulationName, StandardId } from "../../lib/core/names.js";
import type { ReadOptions } from "../../sim/trace/common/options.js";

export interface ReportOptions {
  /** The next four are for traces. A log keeps the limits that its meter applied. */
  readonly standard?: StandardId | undefined;
  readonly population?: PopulationName | undefined;
  readonly gainDb?: number | undefined;
  readonly read?: ReadOptions | undefined;
  /** Such as Europe/Oslo. The default is this computer's. */
  readonly timeZone?: string | undefined;
}
