// Meters as a table, and then what is wrong with each.
import { counted } from "../../../../lib/text/amounts.js";
import type { CalibrationState } from "../../../register/questions/calibration.js";
import type { Meter, MeterFault, MeterHole } from "../../../register/questions/meter.js";
import { faultText, holeText } from "../../../register/questions/trouble-words.js";
import type { TimeZone } from "../../../report/time-zone.js";
import { labelledLines, type TableColumn, tableLines, wrapped } from "../../../text/table.js";
import { dayText, minuteText, NO_NAME, zoneSentence } from "./cells.js";

const COLUMNS: readonly TableColumn[] = [
  { title: "Meter", kind: "words", leastWidth: 16 },
  { title: "Calibration" },
  { title: "Due" },
  { title: "Last record" },
  { title: "Last wearer", kind: "words" },
  { title: "Shifts", kind: "figure" },
  { title: "Faults", kind: "figure" },
  { title: "Holes", kind: "figure" },
];

/** A loose battery can make hundreds. */
const MOST_LISTED: number = 3;

const STATE_WORDS: Readonly<Record<CalibrationState["state"], string>> = {
  overdue: "OVERDUE",
  none: "NONE",
  unknown: "not known",
  dueSoon: "DUE SOON",
  valid: "valid",
};

function calibrationText({ state, date, due, isTraceable, laboratory, certificate }: CalibrationState): string {
  if (date === null) return STATE_WORDS[state];
  const tracing = isTraceable ? `traceable to ${laboratory}, certificate ${certificate}` : "not traceable";
  return `${date}, ${state === "overdue" ? "OVERDUE since" : "due"} ${due}; ${tracing}`;
}

const isUntraceable = ({ calibration }: Meter): boolean => calibration.date !== null && !calibration.isTraceable;

function troubleRows(label: string, lines: readonly string[], listsAll: boolean): [string, string][] {
  const earlier = listsAll ? 0 : Math.max(lines.length - MOST_LISTED, 0);
  const shown = earlier > 0 ? [`${earlier} earlier`, ...lines.slice(earlier)] : lines;
  return shown.map((line: string, at: number): [string, string] => [at === 0 ? label : "", line]);
}

function detailLines(meter: Meter, zone: TimeZone, listsAll: boolean): string[] {
  const { time, addedTime } = meter.lastDownload;
  const faults = meter.faults.map((it: MeterFault): string => `${minuteText(zone, it.time)}: ${faultText(it)}`);
  const holes = meter.holes.map((it: MeterHole): string => `${minuteText(zone, it.time)}: ${holeText(it)}`);
  return [
    "",
    ...wrapped(meter.serialNumber),
    ...labelledLines([
      [
        "Sensor",
        [meter.sensor, meter.firmwareVersion && `firmware ${meter.firmwareVersion}`].filter(Boolean).join("; "),
      ],
      ["Calibration", calibrationText(meter.calibration)],
      ["Last record", `${minuteText(zone, time)}; added ${minuteText(zone, addedTime)}`],
      ...troubleRows("Faults", faults, listsAll),
      ...troubleRows("Holes", holes, listsAll),
    ]),
  ];
}

/** With `listsAll`, every meter has its details. Otherwise only those that need attention do. */
export function meterLines(meters: readonly Meter[], zone: TimeZone, listsAll: boolean): string[] {
  if (meters.length === 0) return ["No meters."];
  const rows = meters.map((meter: Meter): string[] => [
    meter.serialNumber,
    `${STATE_WORDS[meter.calibration.state]}${isUntraceable(meter) ? "*" : ""}`,
    meter.calibration.due ?? "",
    dayText(zone, meter.lastDownload.time),
    meter.lastWearer ?? NO_NAME,
    ...[meter.shifts, meter.faults.length, meter.holes.length].map(String),
  ]);
  const inNeed = meters.filter(({ attention }: Meter): boolean => attention.length > 0);
  return [
    ...tableLines(COLUMNS, rows),
    ...(meters.some(isUntraceable) ? ["* Not traceable."] : []),
    ...(listsAll ? meters : inNeed).flatMap((meter: Meter): string[] => detailLines(meter, zone, listsAll)),
    "",
    `${inNeed.length} of ${counted(meters.length, "meter")} ${inNeed.length === 1 ? "needs" : "need"} attention. ${zoneSentence(zone)}`,
    ...(listsAll ? [] : ["--meter SERIAL gives the details of any one."]),
  ];
}
