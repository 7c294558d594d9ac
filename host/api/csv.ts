// The CSV files of `fieldbadge log`, as text.
import { InputError } from "../../lib/input-error.js";
import { logToCsv as intervalRows } from "../log/csv.js";
import type { Log } from "../log/log.js";
import type { Shift } from "../log/shift.js";
import { shiftsToCsv as shiftRows } from "../log/shifts-csv.js";

/** A row for each interval, as `fieldbadge log --csv` writes. */
export function logToCsv(log: Log): string {
  const isWhole =
    [log?.sessions, log?.shifts, log?.calibrations].every(Array.isArray) &&
    log.sessions.every((session): boolean => Array.isArray(session?.intervals));
  if (!isWhole) throw new InputError("logToCsv takes what readLog or readLogs gave, with its intervals");
  return intervalRows(log);
}

/** A row for each shift, as `fieldbadge log --shifts-csv` writes. */
export function shiftsToCsv(shifts: readonly Shift[]): string {
  if (!Array.isArray(shifts) || !shifts.every((shift: Shift): boolean => Array.isArray(shift?.stretches)))
    throw new InputError("shiftsToCsv takes a list of shifts, such as a log's or a register's");
  return shiftRows({ shifts });
}
