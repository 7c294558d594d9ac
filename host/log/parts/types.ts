// Reading more logs than fit in memory: a few shifts at a time, with the results of reading them whole.
import type { Doubt } from "../../../lib/result/doubt.js";
import type { Log } from "../log.js";
import type { Range } from "../ranges.js";
import type { JudgeOptions } from "../shifts/core.js";

/**
 * What places a file among others without its bytes. It is small and plain JSON, and a register stores it for good:
 * add to it, but change the meaning of nothing.
 */
export interface LogOutline {
  serialNumber: string | null;
  logId: number | null;
  /** From the first position that the file tells of, to just past the last. */
  positions: Range;
  /** The first position that the download asked for. */
  from: number;
  /** Checksums of stretches of its records, by which two logs of one meter are told apart. See sums.ts. */
  sums: number[];
  /** Whether any record gives a date. */
  isDated: boolean;
  /** The checksums of the wearers' names that it spells out, and of any that it tells of only by their checksum. */
  names: number[];
  unspelled?: number[];
  /** The furthest position that its Downloaded records give, and where its first Erased record is. */
  downloadedTo?: number;
  erasedAt?: number;
  /** Set unless it is a plain download with a good record at each position. header: some damage has no position. */
  flaws?: "records" | "header";
}

export interface OutlinedFile {
  /** For messages. */
  readonly name: string;
  readonly outline: LogOutline;
  load(): Promise<Uint8Array>;
}

/** Whole sessions of one meter's log, which hold whole shifts. Each `session` in it is an index in its own `sessions`. */
export interface LogPart extends Log {
  /** A log's parts follow one another with no position left out. The first begins at 0, and the last ends at Infinity. */
  positions: Range;
  /** Where each of its sessions' records lie. */
  sessionPositions: Range[];
  /** The doubts that belong to none of its shifts. */
  between: Doubt[];
  /** The same, by the session that each lies in or follows. Any before the log's first session go with that one. */
  sessionDoubts: Doubt[][];
  /** The session with which each of `damaged` goes, by the same rule. */
  damagedSessions: number[];
}

export interface PartOptions extends JudgeOptions {
  /** Gives only the parts whose results the records at these positions can change, with any that lie between those. */
  readonly changed?: Range | undefined;
  /** Gives only the parts that hold these positions. It does not go with `changed`. */
  readonly holding?: Range | undefined;
  readonly withOwnReadings?: boolean | undefined;
  /** A part is closed at the first end of a shift after this many records, which is 1 or more. */
  readonly leastRecords?: number | undefined;
}
