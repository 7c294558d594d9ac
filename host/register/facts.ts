// What a register's chain says besides its files. The tables follow from these and the originals alone.
import type { Choice } from "../../lib/core/choices.js";
import type { ReadOptions } from "../../sim/trace/common/options.js";
import type { LogOutline } from "../log/parts/types.js";

interface KeptFile {
  /** In the register. It is made from the hash, never from a name. */
  path: string;
  sha256: string;
  sizeBytes: number;
  /** What the file was called when it was first added, without its folders. */
  name: string;
  /** Files that hold records of one log, or the same export, share this. */
  sourceId: string;
}

export interface LogOriginal extends KeptFile {
  kind: "log";
  outline: LogOutline;
}

/** Another monitor's export, with what the officer said of it. A later fact of the same file corrects the earlier. */
export interface ExportOriginal extends KeptFile, Choice {
  kind: "export";
  wearer: string;
  site: string | null;
  serialNumber: string | null;
  /** For times that name no zone. */
  timeZone: string;
  read: ReadOptions;
  records: ExportRecords;
}

/** What an export holds, however it is written. By this a second copy or a longer download is known. */
export interface ExportRecords {
  /** As the file gives it. */
  startTime: string | null;
  /** Where its last row begins. */
  lastRowS: number;
  /** A CRC-32 of its channels and rows. */
  checksum: number;
}

export type Original = LogOriginal | ExportOriginal;

/** From now on this spelling means that person. One that names itself stands alone again. */
export interface Alias {
  kind: "alias";
  spelling: string;
  person: string;
}

export type Fact = Original | Alias;
