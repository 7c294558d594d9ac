// Reading more logs than fit in memory: a few shifts at a time, with the results of reading them whole.
import type { Doubt } from "../../../lib/result/doubt.js";
import type { Log } from "../log.js";
import type { Range } from "../ranges.js";
import type { JudgeOptions } from "../shifts/core.js";

/** What places a file among others without its bytes. It is small and plain JSON, since a register stores it. */
export interface LogOutline {
  serialNumber: string | null;
  logId: number | null;
  /** From the first position that the file tells of, to just past the last. */
  positions: Range;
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
}

export interface PartOptions extends JudgeOptions {
  /** Gives only the parts whose results the records at these positions can change, with any that lie between those. */
  readonly changed?: Range | undefined;
  /** Gives only the parts that hold these positions. */
  readonly holding?: Range | undefined;
  readonly withOwnReadings?: boolean | undefined;
}
