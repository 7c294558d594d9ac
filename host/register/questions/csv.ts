// The answers as CSV. Times are in UTC, and a list in one cell is parted by " | ".
import { CHECK_NAMES, type CheckName } from "../../../lib/core/names.js";
import { SHIFT_VERDICTS, type ShiftVerdict } from "../../../lib/result/verdict.js";
import { asText, type CsvColumn } from "../../log/csv-text.js";
import { LOGGED_CHECKS } from "../../log/record.js";
import { checkColumns, SHIFT_COLUMNS } from "../../log/shifts-csv.js";
import { columnName, ratioCell } from "../../text/csv-cells.js";
import type { RegisteredShift } from "../rows.js";
import type { Meter, MeterFault, MeterHole } from "./meter.js";
import type { Person, ShiftInBrief } from "./people.js";

const textCell = (text: string | null | undefined): string => asText(text ?? "");
const listCell = (texts: readonly string[]): string => asText(texts.join(" | "));

/** Those of `log --shifts-csv` in their places, with the id for the number. An export may have checks that no log has. */
export const REGISTERED_SHIFT_COLUMNS: readonly CsvColumn<RegisteredShift>[] = [
  ["shift", ({ id }) => id],
  ...SHIFT_COLUMNS.slice(1),
  ["person", ({ person }) => textCell(person)],
  ["source", ({ source }) => source.kind],
  ["alarms", ({ alarms }) => alarms.count],
  ["highest_alarm", ({ alarms }) => alarms.highest],
  ["highest_instant_ratio", ({ highestInstant }) => ratioCell(highestInstant)],
  ["over_range", ({ overRange }) => Number(overRange)],
  ["judged_with", ({ together }) => listCell(together?.shifts ?? [])],
  ...CHECK_NAMES.filter((check: CheckName): boolean => !LOGGED_CHECKS.includes(check)).flatMap(checkColumns),
];

function highestColumns(check: CheckName): CsvColumn<Person>[] {
  const name = columnName(check);
  return [
    [`max_${name}_ratio`, ({ checks }) => ratioCell(checks[check]?.maxRatio)],
    [`${name}_utc`, ({ checks }) => checks[check]?.time],
    [`${name}_site`, ({ checks }) => textCell(checks[check]?.site)],
    [`${name}_height_m`, ({ checks }) => checks[check]?.heightM],
  ];
}

const overLimitText = ({ startTime, verdict }: ShiftInBrief): string => `${startTime ?? "undated"} ${verdict}`;

export const PERSON_COLUMNS: readonly CsvColumn<Person>[] = [
  ["wearer", ({ wearer }) => textCell(wearer)],
  ["spellings", ({ spellings }) => listCell(spellings)],
  ["first_utc", ({ firstTime }) => firstTime],
  ["last_utc", ({ lastTime }) => lastTime],
  ["shifts", ({ shifts }) => shifts],
  ["undated_shifts", ({ undatedShifts }) => undatedShifts],
  ["measured_s", ({ durationS }) => durationS],
  ...SHIFT_VERDICTS.map((verdict: ShiftVerdict): CsvColumn<Person> => [verdict, ({ verdicts }) => verdicts[verdict]]),
  ["alarms", ({ alarms }) => alarms],
  ["sites", ({ sites }) => listCell(sites)],
  ["meters", ({ meters }) => listCell(meters)],
  ["over_limit", ({ overLimit }) => listCell(overLimit.map(overLimitText))],
  ["may_read_low", ({ checks }) => Number(Object.values(checks).some(({ isAtLeast }) => isAtLeast))],
  ...CHECK_NAMES.flatMap(highestColumns),
];

const faultText = ({ time, fault }: MeterFault): string => `${time ?? "undated"} ${fault}`;
const holeText = ({ time, kind, records }: MeterHole): string => `${time ?? "undated"} ${kind} ${records ?? ""}`.trim();

export const METER_COLUMNS: readonly CsvColumn<Meter>[] = [
  ["serial_number", ({ serialNumber }) => textCell(serialNumber)],
  ["attention", ({ attention }) => listCell(attention)],
  ["sensor", ({ sensor }) => textCell(sensor)],
  ["calibration", ({ calibration }) => calibration.state],
  ["calibrated_on", ({ calibration }) => calibration.date],
  ["calibration_due", ({ calibration }) => calibration.due],
  ["traceable", ({ calibration }) => Number(calibration.isTraceable)],
  ["laboratory", ({ calibration }) => textCell(calibration.laboratory)],
  ["certificate", ({ calibration }) => textCell(calibration.certificate)],
  ["instrument", ({ calibration }) => textCell(calibration.instrument)],
  ["firmware", ({ firmwareVersion }) => firmwareVersion],
  ["last_wearer", ({ lastWearer }) => textCell(lastWearer)],
  ["last_record_utc", ({ lastDownload }) => lastDownload.time],
  ["last_added_utc", ({ lastDownload }) => lastDownload.addedTime],
  ["shifts", ({ shifts }) => shifts],
  ["faults", ({ faults }) => faults.length],
  ["holes", ({ holes }) => holes.length],
  ["fault_list", ({ faults }) => listCell(faults.map(faultText))],
  ["hole_list", ({ holes }) => listCell(holes.map(holeText))],
];
