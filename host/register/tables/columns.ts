// The columns of a register's Parquet tables. docs/register-format.md lists them from here.
import type { Column } from "./parquet.js";

const SHIFT_ID: Column = { name: "shift_id", type: "STRING", help: "The shift's `id`", isRepetitive: true };
const SERIAL_NUMBER: Column = { name: "serial_number", type: "STRING", help: "The meter's" };
const AT_S: Column = { name: "at_s", type: "DOUBLE", help: "The same in seconds from the shift's start" };
const HEIGHT_M: Column = { name: "height_m", type: "DOUBLE", help: "Above where the shift began", isRepetitive: true };

/** A later download replaces rows by these. */
const SOURCE: readonly Column[] = [
  { name: "source_id", type: "STRING", help: "The log or export that the row comes from", isRepetitive: true },
  { name: "position", type: "DOUBLE", help: "Where in that its first session begins" },
];

const checkColumns = (help: string): Column[] =>
  ["whole_body", "local", "brief", "peak"].map(
    (name: string): Column => ({ name, type: "DOUBLE", help, isRepetitive: true }),
  );

export const SHIFT_COLUMNS: readonly Column[] = [
  SHIFT_ID,
  { name: "person", type: "STRING", help: "The wearer, once spellings are made one" },
  { name: "wearer", type: "STRING", help: "As the meter had it" },
  SERIAL_NUMBER,
  { name: "site", type: "STRING", help: "The one that was named for longest" },
  { name: "start_time", type: "TIMESTAMP", help: "Null if it has no date" },
  { name: "end_time", type: "TIMESTAMP", help: "Null if it has no date" },
  { name: "duration_s", type: "DOUBLE", help: "The time measured" },
  { name: "standard", type: "STRING", help: "The last limits in force" },
  { name: "population", type: "STRING", help: "The last limits in force" },
  { name: "verdict", type: "STRING", help: "`exceeded`, `uncertain`, `incomplete` or `within`" },
  { name: "complete", type: "BOOLEAN", help: "False if part of it is missing or may read low" },
  ...checkColumns("Each check's `maxRatio`"),
  { name: "highest_instant", type: "DOUBLE", help: "The highest instant reading" },
  { name: "alarms", type: "INT32", help: "How many there were" },
  { name: "highest_alarm", type: "STRING", help: "`clear` if there was none" },
  { name: "is_joined", type: "BOOLEAN", help: "Whether it is judged as one with another shift" },
  { name: "detail", type: "STRING", help: "The whole row as JSON" },
  ...SOURCE,
];

export const INTERVAL_COLUMNS: readonly Column[] = [
  SHIFT_ID,
  { name: "time", type: "TIMESTAMP", help: "When it ended" },
  AT_S,
  { name: "length_s", type: "DOUBLE", help: "How long it was", isRepetitive: true },
  { name: "mean", type: "DOUBLE", help: "The mean whole-body ratio. Null for an export", isRepetitive: true },
  { name: "highest_instant", type: "DOUBLE", help: "The highest instant reading", isRepetitive: true },
  ...checkColumns("Each check's highest value: the wearer's own, on this meter alone"),
  HEIGHT_M,
  { name: "alarm", type: "STRING", help: "The highest level within it", isRepetitive: true },
  { name: "reads_low", type: "BOOLEAN", help: "Whether the field was over range, or had pulses above the range" },
];

export const EVENT_COLUMNS: readonly Column[] = [
  SHIFT_ID,
  { name: "time", type: "TIMESTAMP", help: "When it happened" },
  AT_S,
  { name: "kind", type: "STRING", help: "`alarm` for a change of level, or as in `log --json`", isRepetitive: true },
  { name: "level", type: "STRING", help: "An alarm's", isRepetitive: true },
  { name: "cause", type: "STRING", help: "An alarm's", isRepetitive: true },
  { name: "message", type: "STRING", help: "Any other event in words", isRepetitive: true },
  ...SOURCE,
];

export const SESSION_COLUMNS: readonly Column[] = [
  SERIAL_NUMBER,
  { name: "start_time", type: "TIMESTAMP", help: "Null if it has no date" },
  { name: "end_time", type: "TIMESTAMP", help: "Null if it has no date" },
  { name: "calibration_due", type: "STRING", help: "A day, such as `2027-03-31`. Null if it was uncalibrated" },
  { name: "faults", type: "INT32", help: "How many stretches of fault it had" },
  { name: "damaged", type: "INT32", help: "How many holes and damaged places it has" },
  { name: "detail", type: "STRING", help: "The whole row as JSON" },
  ...SOURCE,
];

/** The tables with a file for each meter and month. The intervals have one for each shift. */
export const MONTHLY_TABLES = { shifts: SHIFT_COLUMNS, sessions: SESSION_COLUMNS, events: EVENT_COLUMNS } as const;
export type MonthlyTable = keyof typeof MONTHLY_TABLES;
