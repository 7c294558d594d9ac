// Which files are of one log, and what they say of it together.
import { RECORDS_PER_SECTOR } from "../../firmware/contract/log.js";
import type { Earlier } from "./doubts.js";
import { lossesOf } from "./losses.js";
import { compareSpans, joinSpans } from "./spans.js";
import type { FileShape, Unpacked } from "./unpack.js";

export type Identity = Pick<FileShape, "serialNumber" | "logId">;

/** One meter's log, from all the files that hold a part of it. */
export interface MeterLog extends Pick<FileShape, "serialNumber" | "from" | "losses"> {
  /** What became of the records before `from`. */
  earlier: Earlier;
}

export interface Joined extends Identity, Pick<Unpacked, "spans"> {
  files: Unpacked[];
}

/** A file that has lost its serial number is known by its records, so the others must be in place first. */
export function namelessLast<File>(files: readonly File[], identityOf: (file: File) => Identity): File[] {
  const isNameless = (file: File): number => Number(identityOf(file).serialNumber === null);
  return files.toSorted((first: File, second: File): number => isNameless(first) - isNameless(second));
}

export function mayBeOneLog(first: Identity, second: Identity): boolean {
  const isEitherNameless = first.serialNumber === null || second.serialNumber === null;
  return first.logId === second.logId && (isEitherNameless || first.serialNumber === second.serialNumber);
}

/** Two runs of one simulated meter differ at some position, and so are two logs. */
export function isOneLog(first: Identity, second: Identity, records: ReturnType<typeof compareSpans>): boolean {
  return records === "alike" || (records === "apart" && first.serialNumber === second.serialNumber);
}

/** Joins the files that come from one log, so that each record is there once. */
export function mergeFiles(files: readonly Unpacked[]): Joined[] {
  const logs: Joined[] = [];
  for (const file of namelessLast(files, (it: Unpacked): Identity => it)) {
    const log = logs.find(
      (it: Joined): boolean => mayBeOneLog(it, file) && isOneLog(it, file, compareSpans(file.spans, it.spans)),
    );
    if (log) log.spans = joinSpans([...log.spans, ...file.spans]);
    if (!log?.files.push(file)) logs.push({ ...file, files: [file] });
  }
  return logs;
}

/**
 * A download that starts where the last one ended holds the record of that one. One that starts at a sector's edge
 * with no such record starts at the oldest sector of a log that has come round.
 */
export function earlierOf(files: readonly Pick<FileShape, "downloadedTo" | "erasedAt">[], from: number): Earlier {
  if (from % RECORDS_PER_SECTOR !== 0) return "downloaded";
  if (from === 0) return "lost";
  if (files.some(({ erasedAt }): boolean => erasedAt !== undefined && erasedAt < from + RECORDS_PER_SECTOR))
    return "erased";
  return files.some(({ downloadedTo = 0 }): boolean => downloadedTo >= from) ? "downloaded" : "lost";
}

export const firstAskedOf = (files: readonly Pick<FileShape, "from">[]): number =>
  files.reduce((first: number, { from }): number => Math.min(first, from), Number.POSITIVE_INFINITY);

/** `files` are those of one log, with the nameless last. */
export function meterLogOf(files: readonly FileShape[]): MeterLog {
  const from = firstAskedOf(files);
  const serialNumber = files[0]?.serialNumber ?? null;
  return { serialNumber, from, losses: lossesOf(files, from), earlier: earlierOf(files, from) };
}
