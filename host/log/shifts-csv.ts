import type { CheckName } from "../../lib/core/names.js";
import type { Doubt } from "../../lib/result/doubt.js";
import { columnName, lowRatioCell, ratioCell } from "../text/csv-cells.js";
import { driversText } from "../text/sensor.js";
import { asText, type CsvColumn, csvHeader, csvRow } from "./csv-text.js";
import type { Log } from "./log.js";
import { LOGGED_CHECKS } from "./record.js";
import type { Shift } from "./shift.js";

type Column = CsvColumn<Shift>;

export function checkColumns(check: CheckName): Column[] {
  const name = columnName(check);
  return [
    [`max_${name}_ratio`, ({ checks }) => ratioCell(checks[check]?.maxRatio)],
    [`${name}_utc`, ({ checks }) => checks[check]?.time],
    [`${name}_height_m`, ({ checks }) => checks[check]?.heightM],
  ];
}

/** An end that a range lacks is an empty cell. */
function sensorColumns(check: CheckName): Column[] {
  const name = columnName(check);
  return [
    [`${name}_low_ratio`, ({ uncertainty }) => lowRatioCell(uncertainty?.ranges[check]?.lowRatio ?? undefined)],
    [`${name}_high_ratio`, ({ uncertainty }) => ratioCell(uncertainty?.ranges[check]?.highRatio ?? undefined)],
    [`${name}_driven_by`, ({ drivers }) => driversText(drivers?.checks[check])],
  ];
}

export const SHIFT_COLUMNS: readonly Column[] = [
  ["shift", (_, index) => index + 1],
  ["wearer", ({ wearer }) => asText(wearer ?? "")],
  ["serial_number", ({ serialNumber }) => asText(serialNumber)],
  ["site", ({ site }) => asText(site ?? "")],
  ["start_utc", ({ startTime }) => startTime],
  ["end_utc", ({ endTime }) => endTime],
  ["dated_by", ({ datedBy }) => datedBy],
  ["not_before_utc", ({ notBefore }) => notBefore],
  ["not_after_utc", ({ notAfter }) => notAfter],
  ["measured_s", ({ durationS }) => durationS],
  ["verdict", ({ verdict }) => verdict],
  ["standard", ({ standard }) => standard],
  ["population", ({ population }) => population],
  ...LOGGED_CHECKS.flatMap(checkColumns),
  ["danger_in_field_s", ({ danger }) => danger.inFieldS],
  ["danger_waiting_s", ({ danger }) => danger.waitingS],
  ["calibration_overdue_since", ({ calibrationOverdueSince }) => calibrationOverdueSince],
  ["doubts", ({ doubts }) => asText(doubts.map(({ message }: Doubt): string => message).join(" "))],
  ["notes", ({ notes }) => asText(notes.join(" "))],
  ["pulses", ({ pulseStretches }) => Number(pulseStretches.length > 0)],
  ["not_for_radar", ({ notForRadar }) => notForRadar],
  ["reads_low_db", ({ uncertainty }) => uncertainty?.readsLowDb],
  ["reads_high_db", ({ uncertainty }) => uncertainty?.readsHighDb],
  ["spans_limit", ({ uncertainty }) => uncertainty && Number(uncertainty.spansLimit)],
  ["driven_by", ({ drivers }) => driversText(drivers?.overall)],
  ...LOGGED_CHECKS.flatMap(sensorColumns),
];

/** A row for each shift. */
export function shiftsToCsv({ shifts }: Pick<Log, "shifts">): string {
  const rows = shifts.map((shift: Shift, index: number): string => csvRow(SHIFT_COLUMNS, shift, index));
  return csvHeader(SHIFT_COLUMNS) + rows.join("");
}
