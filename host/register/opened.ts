// A registered shift, read again from its originals, for what the tables do not hold.
import type { LogPart } from "../log/parts/types.js";
import type { Shift } from "../log/shift.js";
import type { Recording } from "../report/common/recording.js";
import type { ExportOriginal } from "./facts.js";
import type { RegisteredShift } from "./rows.js";

export interface OpenedLogShift {
  kind: "log";
  row: RegisteredShift;
  /** It may hold other people's shifts too. */
  part: LogPart;
  /** One of the part's, as its meter alone has it, with its `ownReadings`. */
  shift: Shift;
}

export interface OpenedExport {
  kind: "export";
  row: RegisteredShift;
  original: ExportOriginal;
  bytes: Uint8Array;
  /** Its replay. Time 0 is the row's `startTime`. */
  recording: Recording;
}

export type OpenedShift = OpenedLogShift | OpenedExport;
