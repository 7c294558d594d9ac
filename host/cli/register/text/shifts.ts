// Shifts as a table.
import { CHECK_NAMES, CHECK_TITLES, type CheckName } from "../../../../lib/core/names.js";
import type { Doubt } from "../../../../lib/result/doubt.js";
import { isOver } from "../../../../lib/result/verdict.js";
import { counted } from "../../../../lib/text/amounts.js";
import type { ShiftInBrief } from "../../../register/questions/people.js";
import { count, emptyTally, type Tally } from "../../../register/questions/tally.js";
import type { RegisteredShift } from "../../../register/rows.js";
import type { TimeZone } from "../../../report/time-zone.js";
import { labelledLines, type TableColumn, tableLines, wrapped } from "../../../text/table.js";
import { readsLow } from "../../../text/verdict.js";
import {
  checkWord,
  highestOf,
  hoursText,
  minuteText,
  NO_NAME,
  ratioText,
  verdictsText,
  zoneSentence,
} from "./cells.js";

export interface ShiftsLayout {
  /** Each shift's id stands in place of its meter. */
  ids?: true;
  why?: true;
}

const columnsOf = ({ ids }: ShiftsLayout): TableColumn[] => [
  { title: "Start" },
  { title: "Hours", kind: "figure" },
  { title: "Wearer", kind: "words" },
  { title: "Site", kind: "words" },
  { title: ids ? "Shift" : "Meter", kind: "words", leastWidth: 16 },
  { title: "Highest", kind: "figure" },
  { title: "Check", kind: "words" },
  { title: "Verdict" },
];

function rowOf(shift: ShiftInBrief, zone: TimeZone, { ids }: ShiftsLayout = {}): string[] {
  const highest = highestOf(shift.checks);
  return [
    minuteText(zone, shift.startTime),
    hoursText(shift.durationS),
    shift.person ?? NO_NAME,
    shift.site ?? "",
    ids ? shift.id : shift.serialNumber,
    highest ? ratioText(highest[1].maxRatio, readsLow(shift)) : "",
    highest ? checkWord(...highest) : "",
    `${isOver(shift) ? shift.verdict.toUpperCase() : shift.verdict}${shift.together ? "*" : ""}`,
  ];
}

const TOGETHER_NOTE: string = "* Judged together with the same person's shift on another meter.";

export function shiftLines(shifts: readonly ShiftInBrief[], zone: TimeZone): string[] {
  const rows = shifts.map((shift: ShiftInBrief): string[] => rowOf(shift, zone));
  return [...tableLines(columnsOf({}), rows), ...(shifts.some(({ together }) => together) ? [TOGETHER_NOTE] : [])];
}

function whyLines(shift: RegisteredShift, zone: TimeZone): string[] {
  const { id, startTime, person, verdict, checks, doubts } = shift;
  const over = CHECK_NAMES.flatMap((name: CheckName): [string, string][] => {
    const check = checks[name];
    if (!check?.firstExceeded) return [];
    const since = check.firstExceeded.time && `, over from ${minuteText(zone, check.firstExceeded.time)}`;
    return [[CHECK_TITLES[name], `${ratioText(check.maxRatio, readsLow(shift))}${since ?? ""}`]];
  });
  return [
    ...wrapped(`${minuteText(zone, startTime)}, ${person ?? NO_NAME}: ${verdict} (shift ${id})`),
    ...labelledLines([...over, ...doubts.map(({ message }: Doubt): [string, string] => ["Doubt", message])]),
    "",
  ];
}

/** It keeps only each row's few words, so that 30 years of them are small. */
export async function* shiftsText(
  shifts: AsyncIterable<RegisteredShift>,
  zone: TimeZone,
  layout: ShiftsLayout,
): AsyncGenerator<string> {
  const rows: string[][] = [];
  const why: string[] = [];
  const tally: Tally = emptyTally();
  const limits = new Set<string>();
  let [hasTogether, hasLow] = [false, false];
  for await (const shift of shifts) {
    rows.push(rowOf(shift, zone, layout));
    count(tally, shift);
    if (layout.why && shift.verdict !== "within") why.push(...whyLines(shift, zone));
    for (const { standard, population } of [shift, ...Object.values(shift.checks)])
      limits.add(`${standard}, ${population}`);
    hasTogether ||= shift.together !== null;
    hasLow ||= readsLow(shift);
  }
  if (rows.length === 0) return yield "No shifts.";
  yield* tableLines(columnsOf(layout), rows);
  yield "";
  yield* why;
  if (hasTogether) yield TOGETHER_NOTE;
  if (hasLow) yield "≥ The field was beyond the sensor's range, so the truth is higher.";
  yield `${counted(tally.shifts, "shift")}: ${verdictsText(tally.verdicts)}.`;
  yield* wrapped(`Limits: ${[...limits].join("; ")}. ${zoneSentence(zone)}`);
}
