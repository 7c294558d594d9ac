import { CHECK_NAMES, type CheckName } from "../../lib/core/names.js";
import type { TimelineRow } from "../../lib/result/result.js";
import { columnName, ratioCell } from "../text/csv-cells.js";

// The first seven columns are fixed, so later ones go after them.
const FIRST_CHECKS: readonly CheckName[] = CHECK_NAMES.slice(0, 3);
const OTHER_CHECKS: readonly CheckName[] = CHECK_NAMES.slice(3);

export const TIMELINE_HEADER: string = `${[
  "time_s",
  "instant",
  ...FIRST_CHECKS.map(columnName),
  "time_left_s",
  "alarm",
  "highest_instant",
  ...OTHER_CHECKS.map(columnName),
].join(",")}\n`;

export function timelineLine(row: TimelineRow): string {
  const checkCell = (check: CheckName): string => ratioCell(row.checks[check]);
  return `${[
    row.timeS,
    ratioCell(row.instant),
    ...FIRST_CHECKS.map(checkCell),
    row.timeLeftS ?? "",
    row.alarm,
    ratioCell(row.highestInstant),
    ...OTHER_CHECKS.map(checkCell),
  ].join(",")}\n`;
}
