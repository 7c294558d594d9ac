// Every shift of a person, a month to a table.
import type { Choice } from "../../../../lib/core/choices.js";
import { CHECK_NAMES, CHECK_TITLES, type CheckName } from "../../../../lib/core/names.js";
import { type Group, groupBy } from "../../../../lib/group.js";
import type { Doubt } from "../../../../lib/result/doubt.js";
import { rangeText } from "../../../../lib/result/uncertainty.js";
import { counted, lengthText } from "../../../../lib/text/amounts.js";
import { type Html, html } from "../../../report/common/html.js";
import { metresText } from "../../../report/plot/scale.js";
import { badge, limitsIfMixed, time } from "../../../report/sections/parts.js";
import type { TimeZone } from "../../../report/time-zone.js";
import type { RegisteredShift } from "../../rows.js";
import { meterText } from "../common/row.js";
import { type Figure, figuresOf, measuredText, valueText } from "../common/tally.js";
import { boundsOf, dayOf, minuteText, monthText } from "../common/when.js";

function figureText(figure: Figure, limits: readonly Choice[], zone: TimeZone): Html {
  const { row, name, check } = figure;
  const range = row.uncertainty?.ranges[name];
  const where = [
    check.time && minuteText(check.time, zone, dayOf(row, zone)),
    check.heightM !== null && metresText(check.heightM),
    limitsIfMixed(check, limits),
    check.guidance && "guidance",
  ].filter(Boolean);
  const isOver = check.maxRatio >= 1 && !check.guidance;
  return html`<div><small>${CHECK_TITLES[name]}</small><b${isOver && html` class="passed"`}>${valueText(figure)}</b><small>${where.join(", ")}${range && html`<br>Truth: ${rangeText(range)}`}</small></div>`;
}

function whenText(row: RegisteredShift, zone: TimeZone): Html {
  const { startTime, endTime } = row;
  const end = endTime && minuteText(endTime, zone, startTime === null ? "" : dayOf(row, zone));
  if (startTime === null) return html`${end ? html`Until ${time(end)}` : "Date unknown"}`;
  return html`${time(minuteText(startTime, zone))}${end && html` to ${time(end)}`}`;
}

function entry(row: RegisteredShift, limits: readonly Choice[], zone: TimeZone): Html {
  const order = ({ name }: { name: CheckName }): number => CHECK_NAMES.indexOf(name);
  const figures = figuresOf(row).sort((first: Figure, second: Figure): number => order(first) - order(second));
  const bounds = boundsOf(row, zone);
  const remarks = new Set([
    ...row.doubts.map(({ message }: Doubt): string => message),
    ...row.notes,
    ...(bounds ? [`It ${bounds}.`] : []),
    ...(row.wearer !== row.person ? [`Recorded as “${row.wearer}”.`] : []),
  ]);
  return html`<article id="shift-${row.id}"><p><b>${whenText(row, zone)}</b>
    <small>${lengthText(row.durationS)}${row.site && html`, <bdi>${row.site}</bdi>`}. ${meterText(row)}. Shift ${row.id}</small></p>${badge(row.verdict)}
    <div class="figures">${figures.map((figure: Figure): Html => figureText(figure, limits, zone))}</div>
    ${remarks.size > 0 && html`<p class="remarks">${[...remarks].join(" ")}</p>`}</article>\n`;
}

export function shiftsSection(rows: readonly RegisteredShift[], limits: readonly Choice[], zone: TimeZone): Html {
  const month = (own: Group<RegisteredShift>): Html =>
    html`<h3>${monthText(dayOf(own[0], zone))} <span class="number">${counted(own.length, "shift")}, ${measuredText(own)}</span></h3>
    ${own.map((row: RegisteredShift): Html => entry(row, limits, zone))}`;
  return html`<section id="shifts" class="part entries"><h2>Every shift</h2>
    <p class="lead">Under each figure stand its time, and the height of the strongest field behind it.</p>
    ${groupBy(rows, (row: RegisteredShift): string => monthText(dayOf(row, zone))).map(month)}</section>`;
}
