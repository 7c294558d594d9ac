// What some shifts come to.
import type { Choice } from "../../../../lib/core/choices.js";
import { CHECK_TITLES, type CheckName } from "../../../../lib/core/names.js";
import { type Outcome, plainVerdict, SHIFT_VERDICTS, type ShiftVerdict } from "../../../../lib/result/verdict.js";
import { counted, lengthText, percentText } from "../../../../lib/text/amounts.js";
import type { ShiftCheck } from "../../../log/shift.js";
import { type Content, type Html, html } from "../../../report/common/html.js";
import { badge, gauge, limitsIfMixed, OUTCOME_SIGNS } from "../../../report/sections/parts.js";
import type { TimeZone } from "../../../report/time-zone.js";
import { limitWord, readsLow, verdictSentence } from "../../../text/verdict.js";
import type { RegisteredShift } from "../../rows.js";
import { dayOf } from "./when.js";

export interface Figure {
  row: RegisteredShift;
  name: CheckName;
  check: ShiftCheck & { guidance?: true };
}

export function figuresOf(row: RegisteredShift): Figure[] {
  return (Object.entries(row.checks) as [CheckName, ShiftCheck][]).map(
    ([name, check]): Figure => ({ row, name, check }),
  );
}

/** Levels that are only guidance are left out. */
export function highestOf(figures: readonly Figure[]): Figure | undefined {
  let highest: Figure | undefined;
  for (const figure of figures) {
    if (!figure.check.guidance && figure.check.maxRatio > (highest?.check.maxRatio ?? -1)) highest = figure;
  }
  return highest;
}

export function valueText({ row, check }: Figure): string {
  return `${readsLow(row) ? "≥ " : ""}${percentText(check.maxRatio)}`;
}

/** Each of the limits that these shifts were measured against, once. */
export function limitsOf(rows: readonly RegisteredShift[]): Choice[] {
  const all = new Map<string, Choice>();
  for (const row of rows) {
    for (const { standard, population } of [row, ...Object.values(row.checks)])
      all.set(`${standard} ${population}`, { standard, population });
  }
  return [...all.values()];
}

export function highestCell(rows: readonly RegisteredShift[], limits: readonly Choice[]): Content {
  const figure = highestOf(rows.flatMap(figuresOf));
  if (!figure) return "No readings";
  const mixed = limitsIfMixed(figure.check, limits);
  return html`${gauge(figure.check.maxRatio, rows.some(readsLow))}<small>${CHECK_TITLES[figure.name]}${mixed && `; ${mixed}`}</small>`;
}

export function countOf(rows: readonly RegisteredShift[], wanted: ShiftVerdict): number {
  return rows.filter(({ verdict }: RegisteredShift): boolean => verdict === wanted).length;
}

export function measuredText(rows: readonly RegisteredShift[]): string {
  return lengthText(rows.reduce((sum: number, { durationS }: RegisteredShift): number => sum + durationS, 0));
}

export function verdictCounts(rows: readonly RegisteredShift[]): Content {
  return SHIFT_VERDICTS.map((verdict: ShiftVerdict): Content => {
    const count = countOf(rows, verdict);
    return count > 0 && html`<span class="count">${count} ${badge(verdict)}</span> `;
  });
}

export function daysText(rows: readonly RegisteredShift[], zone: TimeZone): string {
  const days = rows
    .map((row: RegisteredShift): string => dayOf(row, zone))
    .filter(Boolean)
    .sort();
  const undated = rows.length - days.length;
  return [[...new Set([days[0], days.at(-1)])].join(" to "), undated > 0 && `${undated} of unknown date`]
    .filter(Boolean)
    .join("; ");
}

export function coverText(rows: readonly RegisteredShift[], zone: TimeZone): string {
  return `${counted(rows.length, "shift")}, ${measuredText(rows)} in all; ${daysText(rows, zone)}`;
}

export function worstVerdict(rows: readonly RegisteredShift[]): ShiftVerdict {
  return SHIFT_VERDICTS.find((verdict: ShiftVerdict): boolean => countOf(rows, verdict) > 0) ?? "within";
}

export function rowsSentence(rows: readonly RegisteredShift[]): string {
  const outcome = worstVerdict(rows);
  const complete = rows.every((row: RegisteredShift): boolean => row.complete);
  const share = rows.length > 1 ? ` in ${countOf(rows, outcome)} of ${rows.length} shifts` : "";
  const uncertain = outcome === "exceeded" ? countOf(rows, "uncertain") : 0;
  const verdict = plainVerdict(outcome);
  const sentence = verdictSentence({ verdict, outcome, complete, doubts: [] }, limitWord(limitsOf(rows)), share);
  return uncertain > 0 ? `${sentence} ${uncertain} more ${uncertain > 1 ? "are" : "is"} uncertain.` : sentence;
}

export function verdictBox(outcome: Outcome, sentence: string, details: Content): Html {
  return html`<div class="verdict ${outcome}"><span class="sign" aria-hidden="true">${OUTCOME_SIGNS[outcome]}</span><div>
    <strong>${sentence}</strong>${details}</div></div>`;
}
