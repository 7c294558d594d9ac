// Who was over what, and when.
import type { Choice } from "../../../../lib/core/choices.js";
import { CHECK_TITLES } from "../../../../lib/core/names.js";
import { percentText } from "../../../../lib/text/amounts.js";
import { type Content, html } from "../../../report/common/html.js";
import { metresText } from "../../../report/plot/scale.js";
import { badge, folded, limitsIfMixed } from "../../../report/sections/parts.js";
import type { TimeZone } from "../../../report/time-zone.js";
import type { RegisteredShift } from "../../rows.js";
import { nameOf } from "./row.js";
import { type Figure, figuresOf, highestOf, valueText } from "./tally.js";
import { minuteText } from "./when.js";

const MOST_SHOWN: number = 12;
/** It keeps the overview of a very bad year small. */
const MOST_LISTED: number = 600;

/** Those that were exceeded come first, and within each verdict the highest. */
export function overRows(rows: readonly RegisteredShift[]): RegisteredShift[] {
  const ratio = (row: RegisteredShift): number => highestOf(figuresOf(row))?.check.maxRatio ?? 0;
  return ["exceeded", "uncertain"].flatMap((wanted: string): RegisteredShift[] =>
    rows
      .filter(({ verdict }: RegisteredShift): boolean => verdict === wanted)
      .sort((a, b): number => ratio(b) - ratio(a)),
  );
}

function overText(row: RegisteredShift, highest: Figure | undefined, limits: readonly Choice[]): Content {
  if (!highest) return null;
  const figures = figuresOf(row).filter(({ check }: Figure): boolean => !check.guidance);
  const others = figures.filter(({ name, check }: Figure): boolean => check.maxRatio >= 1 && name !== highest.name);
  const meterRatio = Math.max(...figures.map(({ check }: Figure): number => check.meterRatio));
  const asides = [
    others.map((it: Figure): string => `${CHECK_TITLES[it.name]} ${valueText(it)}`).join("; "),
    highest.check.maxRatio < 1 && meterRatio >= 1 && `The meter read ${percentText(meterRatio)}`,
    limitsIfMixed(highest.check, limits),
  ];
  return html`${CHECK_TITLES[highest.name]} <b>${valueText(highest)}</b>${asides.map((text): Content => text && html`<small>${text}</small>`)}`;
}

export function overTable(
  rows: readonly RegisteredShift[],
  limits: readonly Choice[],
  zone: TimeZone,
  hasNames: boolean,
): Content {
  const over = overRows(rows);
  if (over.length === 0) return null;
  const line = (row: RegisteredShift): Content[] => {
    const figures = figuresOf(row);
    const highest = highestOf(figures);
    const firsts = figures.flatMap(({ check }: Figure) => (check.guidance ? [] : (check.firstExceeded?.time ?? [])));
    const when = firsts.sort()[0] ?? row.startTime;
    const heightM = highest?.check.heightM ?? null;
    return [
      ...(hasNames ? [html`<bdi>${nameOf(row)}</bdi>`] : []),
      html`<a href="#shift-${row.id}">${when ? minuteText(when, zone) : "Date unknown"}</a>`,
      overText(row, highest, limits),
      (row.site !== null || heightM !== null) &&
        html`<bdi>${row.site}</bdi>${heightM !== null && html`<small>At ${metresText(heightM)}</small>`}`,
      badge(row.verdict),
    ];
  };
  const lines = over.slice(0, MOST_LISTED).map(line);
  const headings = [...(hasNames ? ["Who"] : []), "When", "What", "Where", "Result"];
  return html`<p class="lead">Worst first. The time is when a figure first reached 100 %, or else the shift's start.
    ${over.length > lines.length && html`<b>These are the worst ${lines.length} of ${over.length}</b>: the others stand among all the shifts below.`}</p>
    <div class="over-list">${folded(headings, lines, lines.slice(0, MOST_SHOWN), "worst")}</div>`;
}
