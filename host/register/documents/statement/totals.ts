// What a person's shifts come to.
import type { Choice } from "../../../../lib/core/choices.js";
import { CHECK_NAMES, CHECK_TITLES, type CheckName } from "../../../../lib/core/names.js";
import { groupBy } from "../../../../lib/group.js";
import { rangeText } from "../../../../lib/result/uncertainty.js";
import { capitalised } from "../../../../lib/text/case.js";
import { type Content, type Html, html } from "../../../report/common/html.js";
import { metresText } from "../../../report/plot/scale.js";
import { badge, gauge, limitsIfMixed, table, time } from "../../../report/sections/parts.js";
import type { TimeZone } from "../../../report/time-zone.js";
import { limitWord, readsLow } from "../../../text/verdict.js";
import type { RegisteredShift } from "../../rows.js";
import { overTable } from "../common/over.js";
import { type Figure, figuresOf, highestCell, highestOf, measuredText, verdictCounts } from "../common/tally.js";
import { dayOf, minuteText } from "../common/when.js";

function highestTable(rows: readonly RegisteredShift[], limits: readonly Choice[], zone: TimeZone): Html {
  const figures = rows.flatMap(figuresOf);
  const line = ({ row, name, check }: Figure): Content[] => {
    const range = row.uncertainty?.ranges[name];
    const asides = [limitsIfMixed(check, limits), range && `Truth: ${rangeText(range)}`];
    const where = [
      row.site && html`<bdi>${row.site}</bdi>`,
      row.site && check.heightM !== null && ", ",
      check.heightM !== null && `at ${metresText(check.heightM)}`,
    ];
    return [
      CHECK_TITLES[name],
      [gauge(check.maxRatio, readsLow(row)), asides.map((text): Content => text && html`<small>${text}</small>`)],
      html`<a href="#shift-${row.id}">${check.time ? minuteText(check.time, zone) : "Date unknown"}</a><small>${where}</small>`,
      badge(row.verdict),
    ];
  };
  const highest = CHECK_NAMES.flatMap(
    (name: CheckName) => highestOf(figures.filter((it: Figure): boolean => it.name === name)) ?? [],
  );
  return table([capitalised(limitWord(limits)), "Highest", "Reached", "That shift"], highest.map(line));
}

export function totalsPart(rows: readonly RegisteredShift[], limits: readonly Choice[], zone: TimeZone): Html {
  const yearOf = (row: RegisteredShift): string => dayOf(row, zone).slice(0, "2026".length) || "No date";
  const line = (title: string, own: readonly RegisteredShift[]): Content[] => [
    title,
    own.length,
    time(measuredText(own)),
    highestCell(own, limits),
    verdictCounts(own),
  ];
  const years = groupBy(rows, yearOf).map((own): Content[] => line(yearOf(own[0]), own));
  const over = overTable(rows, limits, zone, false);
  return html`<h2>Totals</h2>
    <div class="totals">${table(["Year", "Shifts", "Measured", "Highest", "Results"], years.length > 1 ? [...years, line("In all", rows)] : years)}</div>
    <h2>The highest against each ${limitWord(limits)}</h2>${highestTable(rows, limits, zone)}
    ${over && html`<h2>Exceeded or uncertain</h2>${over}`}`;
}
