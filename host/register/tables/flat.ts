// A register's shifts and sessions as rows of their tables, and back.
import type { CheckValues } from "../../../lib/core/check-values.js";
import { LOGGED_CHECKS } from "../../log/record.js";
import { columnName } from "../../text/csv-cells.js";
import type { RegisteredSession, RegisteredShift, RowSource } from "../rows.js";
import type { Cell, FlatRow } from "./parquet.js";

const timeCell = (time: string | null): Cell => (time === null ? null : Date.parse(time));

export function sourceCells({ id, positions }: RowSource): FlatRow {
  return { source_id: id, position: positions.from };
}

function checkCells(checks: CheckValues<{ maxRatio: number }>): FlatRow {
  return Object.fromEntries(LOGGED_CHECKS.map((check) => [columnName(check), checks[check]?.maxRatio ?? null]));
}

export function flatShift(shift: RegisteredShift): FlatRow {
  const { person, wearer, site, standard, population, verdict, complete, alarms } = shift;
  return {
    ...{ person, wearer, site, standard, population, verdict, complete },
    shift_id: shift.id,
    serial_number: shift.serialNumber,
    start_time: timeCell(shift.startTime),
    end_time: timeCell(shift.endTime),
    duration_s: shift.durationS,
    ...checkCells(shift.checks),
    highest_instant: shift.highestInstant,
    alarms: alarms.count,
    highest_alarm: alarms.highest,
    is_joined: shift.together !== null,
    detail: JSON.stringify(shift),
    ...sourceCells(shift.source),
  };
}

export function flatSession(session: RegisteredSession): FlatRow {
  return {
    serial_number: session.serialNumber,
    start_time: timeCell(session.startTime),
    end_time: timeCell(session.endTime),
    calibration_due: session.sensor?.calibration?.due ?? null,
    faults: session.faults.length,
    damaged: session.damaged.length,
    detail: JSON.stringify(session),
    ...sourceCells(session.source),
  };
}

export function detailOf<Row extends RegisteredShift | RegisteredSession>({ detail }: FlatRow): Row {
  return JSON.parse(String(detail));
}
