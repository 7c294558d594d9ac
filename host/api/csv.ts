// The CSV files of `fieldbadge log`, as text.
import { InputError } from "../../lib/input-error.js";
import { logToCsv as intervalRows } from "../log/csv.js";
import type { Log, Session } from "../log/log.js";
import { shiftsToCsv as shiftRows } from "../log/shifts-csv.js";

function checked(log: Log): Log {
  const hasLists = [log?.sessions, log?.shifts, log?.calibrations].every(Array.isArray);
  if (hasLists && log.sessions.every((session: Session): boolean => Array.isArray(session?.intervals))) return log;
  throw new InputError("a CSV is made from what readLog or readLogs gave, with its intervals");
}

/** A row for each interval, as `fieldbadge log --csv` writes. */
export function logToCsv(log: Log): string {
  return intervalRows(checked(log));
}

/** A row for each shift, as `fieldbadge log --shifts-csv` writes. */
export function shiftsToCsv(log: Log): string {
  return shiftRows(checked(log));
}
