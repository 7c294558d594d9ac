// Pieces that several sections use.

import type { Choice } from "../../../lib/core/choices.js";
import type { AlarmLevelName } from "../../../lib/core/names.js";
import type { Stretch } from "../../../lib/result/result.js";
import type { Outcome } from "../../../lib/result/verdict.js";
import { percentText } from "../../../lib/text/amounts.js";
import { CATALOGUE } from "../../limits/catalogue.js";
import { OUTCOME_LABELS } from "../../text/verdict.js";
import { severity } from "../common/alarms.js";
import { type Content, type Html, html } from "../common/html.js";
import type { Recording } from "../common/recording.js";

/** Each has its own sign and words, so that none relies on its colour. */
export const OUTCOME_SIGNS: Readonly<Record<Outcome, string>> = {
  exceeded: "▲",
  uncertain: "△",
  overRange: "◆",
  tooShort: "◔",
  incomplete: "◐",
  within: "○",
  empty: "□",
};

/** Where the limit stands in a bar's width, in percent. */
const LIMIT_AT: number = 80;

export function badge(outcome: Outcome): Html {
  return html`<span class="badge ${outcome}"><span aria-hidden="true">${OUTCOME_SIGNS[outcome]}</span> ${OUTCOME_LABELS[outcome]}</span>`;
}

/** A value, and a bar with a stroke at the limit. */
export function gauge(ratio: number, isOverRange: boolean): Html {
  const width = Math.min(ratio * LIMIT_AT, 100).toFixed(1);
  return html`<span class="gauge"><b>${isOverRange && "≥ "}${percentText(ratio)}</b><svg aria-hidden="true">
    <rect class="track" y="20%" width="${LIMIT_AT}%" height="60%"/>
    <rect class="${ratio >= 1 ? "over" : "under"}" y="20%" width="${width}%" height="60%"/>
    <line x1="${LIMIT_AT}%" x2="${LIMIT_AT}%" y2="100%"/></svg></span>`;
}

type Row = readonly Content[];

/** On a narrow screen each row becomes a card, in which each cell carries its heading. */
export function table(headings: readonly string[], rows: readonly Row[], isFolded?: (row: Row) => boolean): Html {
  const cell = (content: Content, index: number): Html =>
    index === 0
      ? html`<th scope="row">${content}</th>`
      : html`<td data-heading="${headings[index]}">${content && html`<div>${content}</div>`}</td>`;
  const line = (row: Row): Html => html`<tr${isFolded?.(row) && html` class="more"`}>${row.map(cell)}</tr>\n`;
  return html`<table><thead><tr>${headings.map((heading: string): Html => html`<th scope="col">${heading}</th>`)}</tr></thead>
    <tbody>${rows.map(line)}</tbody></table>`;
}

/** Leaves out a fact that has no value. */
export function facts(entries: readonly (readonly [string, Content])[]): Html {
  return html`<dl>${entries.map(([term, value]) => value && html`<dt>${term}</dt><dd>${value}</dd>`)}</dl>`;
}

export function list(items: readonly Content[]): Content {
  return items.length > 0 && html`<ul>${items.map((item: Content): Html => html`<li>${item}</li>`)}</ul>`;
}

export function time(text: string): Html {
  return html`<span class="time">${text}</span>`;
}

export function limitsText({ standard, population }: Choice): string {
  return `${CATALOGUE[standard].title}, ${population}`;
}

/** Names the limits that a value was measured against, wherever those of its neighbours may be others. */
export function limitsIfMixed({ standard, population }: Choice, all: readonly Choice[]): string | false {
  const isMixed = all.some((other: Choice): boolean => other.standard !== standard || other.population !== population);
  return isMixed && `${standard}, ${population}`;
}

export function nounOf(recordings: readonly Recording[]): string {
  return recordings.every(({ shift }: Recording) => shift) ? "shift" : "recording";
}

/**
 * Of a long list, a screen shows the rows in `shown` until it is asked for all, which needs no script. Paper has all.
 * A list of over `mostRows` has only those that are shown.
 */
export function folded(
  headings: readonly string[],
  rows: readonly Row[],
  shown: readonly Row[],
  which: string,
  mostRows: number = Number.POSITIVE_INFINITY,
): Html {
  if (shown.length === rows.length) return table(headings, rows);
  const some = `These are the ${which} ${shown.length} of ${rows.length}.`;
  if (rows.length > mostRows)
    return html`${table(headings, shown)}<p class="aside">${some} A report on fewer files lists all.</p>`;
  const kept = new Set(shown);
  return html`<div class="folded">${table(headings, rows, (row: Row): boolean => !kept.has(row))}
    <details><summary><span class="if-folded">${some} <span class="action">Show all</span></span>
    <span class="if-unfolded action">Show fewer</span></summary></details></div>`;
}

/** How many rows of a list to show, where a short report shows `most`. */
export function shownRows({ abridged }: Recording, most: number): number {
  return Math.min(most, abridged?.mostRows ?? most);
}

export function levelBadge(level: AlarmLevelName): Html {
  return html`<span class="badge ${level}"><span aria-hidden="true">${"!".repeat(severity(level))}</span> ${level}</span>`;
}

export function anchorOf(index: number): string {
  return `recording-${index + 1}`;
}

/** A link to a recording's own section, if it has one. */
export function linkTo(recording: Recording, all: readonly Recording[]): Html {
  const index = all.indexOf(recording);
  const name = html`<bdi>${recording.name}</bdi>`;
  return html`${recording.hasNoSection ? name : html`<a href="#${anchorOf(index)}">${name}</a>`} <span class="number">(${index + 1})</span>`;
}

/** A time that leads to the plot with this id, if there is one. The viewer zooms to the stretch, and reads out `atS`. */
export function timeInPlot(
  text: string,
  { fromS, toS }: Stretch,
  plotId: string | undefined,
  atS: number = fromS,
): Html {
  if (plotId === undefined) return time(text);
  return html`<span class="time"><a href="#${plotId}" data-stretch="${[fromS, toS, atS].map((it: number): number => Number(it.toFixed(3))).join(" ")}">${text}</a></span>`;
}
