// A person's shifts, a month to a line and a day to a column. Each is a link.
import { type Group, groupBy } from "../../../../lib/group.js";
import { SHIFT_VERDICTS, type ShiftVerdict } from "../../../../lib/result/verdict.js";
import { counted } from "../../../../lib/text/amounts.js";
import { type Html, html } from "../../../report/common/html.js";
import type { TimeZone } from "../../../report/time-zone.js";
import { OUTCOME_LABELS } from "../../../text/verdict.js";
import type { RegisteredShift } from "../../rows.js";
import { nameOf } from "../common/row.js";
import { figuresOf, highestOf, valueText, verdictCounts } from "../common/tally.js";
import { dayOf, monthText } from "../common/when.js";

interface Dated {
  row: RegisteredShift;
  day: string;
}

function cell({ row, day }: Dated): Html {
  const highest = highestOf(figuresOf(row));
  const number = Number(day.slice(-2));
  return html`<a href="#shift-${row.id}" class="${row.verdict} d${number}" title="${OUTCOME_LABELS[row.verdict]}${highest && `, ${valueText(highest)}`}">${number || "?"}</a>`;
}

function calendar(rows: Group<RegisteredShift>, index: number, zone: TimeZone): Html {
  const months = groupBy(
    rows.map((row: RegisteredShift): Dated => ({ row, day: dayOf(row, zone) })),
    ({ day }: Dated): string => day.slice(0, "2026-06".length),
  ).sort(([first], [second]): number => ((first.day || "~") < (second.day || "~") ? -1 : 1));
  const month = (own: Group<Dated>): Html =>
    html`<div class="month"><span>${monthText(own[0].day)}</span><div>${own.map(cell)}</div></div>\n`;
  return html`<div class="calendar" id="person-${index + 1}">
    <h3><bdi>${nameOf(rows[0])}</bdi> <span class="number">${counted(rows.length, "shift")}: ${verdictCounts(rows)}</span></h3>${months.map(month)}</div>`;
}

export function calendarsSection(people: readonly Group<RegisteredShift>[], zone: TimeZone): Html {
  const key = (verdict: ShiftVerdict): Html => html`<span><i class="${verdict}"></i> ${OUTCOME_LABELS[verdict]}</span>`;
  return html`<section id="calendars" class="part"><h2>Each person's shifts</h2>
    <p class="lead">A shift stands on the day on which it began. A day with none has no record.</p>
    <p class="day-key">${SHIFT_VERDICTS.map(key)}</p>
    ${people.map((rows, index: number): Html => calendar(rows, index, zone))}</section>`;
}
