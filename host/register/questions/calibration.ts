// Where a meter's calibration stands on a given day.
import { lackedForTracing } from "../../../lib/setup/calibration.js";
import type { RegisteredSession } from "../rows.js";

export const DUE_SOON_DAYS: number = 30;
export const DAY_MS: number = 24 * 3600 * 1000;

export interface CalibrationState {
  /** unknown: no record says, as with another maker's monitor. */
  state: "overdue" | "none" | "unknown" | "dueSoon" | "valid";
  date: string | null;
  /** The last day on which it holds. */
  due: string | null;
  isTraceable: boolean;
  laboratory: string | null;
  certificate: string | null;
  instrument: string | null;
}

/** `today` is a date, such as 2026-06-03. */
export function calibrationState(sensor: RegisteredSession["sensor"], today: string): CalibrationState {
  const calibration = sensor?.calibration;
  const { date = null, due = null, laboratory = null, certificate = null, instrument = null } = calibration ?? {};
  const isTraceable = calibration ? lackedForTracing(calibration).length === 0 : false;
  const record = { date, due, isTraceable, laboratory, certificate, instrument };
  if (due === null) return { state: sensor ? "none" : "unknown", ...record };
  const daysLeft = (Date.parse(due) - Date.parse(today)) / DAY_MS;
  return { state: daysLeft < 0 ? "overdue" : daysLeft <= DUE_SOON_DAYS ? "dueSoon" : "valid", ...record };
}
