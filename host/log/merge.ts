import { lossesOf } from "./losses.js";
import type { LogRecord } from "./record.js";
import type { Unpacked } from "./unpack.js";

/** One meter's log, from all the files that hold a part of it. */
export type MeterLog = Pick<Unpacked, "serialNumber" | "from" | "records" | "losses">;

interface Joined extends Pick<Unpacked, "serialNumber" | "logId" | "records"> {
  files: Unpacked[];
}

/** Joins the files that come from one log, so that each record is there once. */
export function mergeFiles(files: readonly Unpacked[]): MeterLog[] {
  const logs: Joined[] = [];
  // A file that has lost its serial number is known by its records, so the others must be in place first.
  const isNameless = ({ serialNumber }: Unpacked): number => Number(serialNumber === null);
  for (const file of files.toSorted((a: Unpacked, b: Unpacked): number => isNameless(a) - isNameless(b))) {
    if (!logs.some((log: Joined): boolean => tryToJoin(log, file))) logs.push({ ...file, files: [file] });
  }
  return logs.map(({ serialNumber, records, files: parts }: Joined): MeterLog => {
    const from = Math.min(...parts.map((part: Unpacked): number => part.from));
    return { serialNumber, from, records, losses: lossesOf(parts, records, from) };
  });
}

function tryToJoin(log: Joined, file: Unpacked): boolean {
  if (log.logId !== file.logId || (file.serialNumber !== null && log.serialNumber !== file.serialNumber)) return false;
  const records = union(log.records, file.records);
  if (records === undefined) return false;
  const sharesRecords = records.length < log.records.length + file.records.length;
  if (log.serialNumber !== file.serialNumber && !sharesRecords) return false;
  log.records = records;
  log.files.push(file);
  return true;
}

/** Undefined if the two differ at any position, as two runs of one simulated meter do: then they are two logs. */
function union(first: readonly LogRecord[], second: readonly LogRecord[]): LogRecord[] | undefined {
  const records: LogRecord[] = [];
  for (const record of [...first, ...second].sort(
    (one: LogRecord, other: LogRecord): number => one.position - other.position,
  )) {
    const last = records.at(-1);
    if (last?.position !== record.position) records.push(record);
    else if (!last.says(record)) return undefined;
  }
  return records;
}
