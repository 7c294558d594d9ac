// The report's opening.
import { CHECK_TITLES } from "../../../lib/core/names.js";
import type { ReplayResult } from "../../../lib/result/result.js";
import { totalS } from "../../../lib/result/stretches.js";
import { counted, lengthText, percentText } from "../../../lib/text/amounts.js";
import { uncapitalised } from "../../../lib/text/case.js";
import { decidingLimits, levelWord, limitWord, verdictSentence } from "../../text/verdict.js";
import { fullTimeText, momentAt } from "../common/clock.js";
import { type Content, type Html, html } from "../common/html.js";
import { limitsIn, worstCheck } from "../common/outcome.js";
import type { Findings, Recording } from "../common/recording.js";
import { caveatsPart } from "./caveats.js";
import { checksTable, highestOfAllTable } from "./checks.js";
import { facts, limitsIfMixed, limitsText, OUTCOME_SIGNS, time } from "./parts.js";

const distinct = (texts: readonly string[]): string[] => [...new Set(texts)];

export function titleOf(recordings: readonly Recording[]): string {
  const names = distinct(recordings.map(({ name }: Recording): string => name));
  if (names.length <= 1) return names[0] ?? "No sessions";
  return recordings.some(({ trace }) => trace) ? `${recordings.length} recordings` : `Crew of ${names.length}`;
}

export function spanText({ clock, span }: Recording): Html {
  const length = lengthText(span.toS - span.fromS);
  if (clock.length === 0) return html`${length}, date unknown: times count from the start`;
  return html`${time(fullTimeText(clock, span.fromS))} to ${time(fullTimeText(clock, span.toS))} ${time(`(${length})`)}`;
}

function periodText(recordings: readonly Recording[]): string {
  const dated = recordings.filter(({ clock }: Recording): boolean => clock.length > 0);
  const dates = dated
    .flatMap(({ clock, span }: Recording): string[] =>
      [span.fromS, span.toS].map((atS: number): string => momentAt(clock, atS).date),
    )
    .sort();
  const undated = recordings.length - dated.length;
  return [
    `${counted(recordings.length, "recording")}, ${lengthText(totalS(recordings.map(({ span }) => span)))} in all`,
    distinct([dates[0] ?? "", dates.at(-1) ?? ""]).join(" to "),
    undated > 0 ? `${undated} of unknown date` : "",
  ]
    .filter((part: string): boolean => part !== "")
    .join("; ");
}

function highestText(recordings: readonly Recording[]): Content {
  const [first] = recordings;
  const check = first && worstCheck(first);
  if (!first || !check) return null;
  const who = recordings.length > 1 && html`<bdi>${first.name}</bdi>, `;
  const { outcome, ifHeld, standard } = first.result;
  if (outcome === "tooShort" && ifHeld) {
    return html`If it held: ${who}${percentText(ifHeld.ratio)} of the ${levelWord(standard, ifHeld.check)}.`;
  }
  const value = `${first.result.overRange ? "at least " : ""}${percentText(check.maxRatio)}`;
  const which = [uncapitalised(CHECK_TITLES[check.name]), limitsIfMixed(check, limitsIn(recordings))]
    .filter(Boolean)
    .join("; ");
  return html`${recordings.length > 1 ? "Worst" : "Highest"}: ${who}${value} of the ${levelWord(check.standard, check.name)} (${which}).`;
}

export function findingsSentence({ recordings, verdict }: Findings): string {
  const results = recordings.map(({ result }: Recording): ReplayResult => result);
  const exceeded = results.filter((result: ReplayResult): boolean => result.verdict === "exceeded").length;
  const share = recordings.length > 1 ? ` in ${exceeded} of ${recordings.length} recordings` : "";
  return verdictSentence(verdict, limitWord(decidingLimits(results)), share);
}

function verdict(findings: Findings): Html {
  const { outcome, doubts } = findings.verdict;
  return html`<div class="verdict ${outcome}"><span class="sign" aria-hidden="true">${OUTCOME_SIGNS[outcome]}</span><div>
    <strong>${findingsSentence(findings)}</strong>
    <p>${highestText(findings.recordings)}</p>
    ${caveatsPart(doubts, findings.recordings)}</div></div>`;
}

export function summarySection(findings: Findings): Html {
  const { recordings } = findings;
  const only = recordings.length === 1 ? recordings[0] : undefined;
  const limits = limitsIn(recordings);
  const limit = limitWord(limits);
  const checks = only ? checksTable(only) : highestOfAllTable(recordings);
  const hasOffsets = recordings.some(({ clock }: Recording): boolean => Boolean(clock[0]?.offset));
  return html`<header>
    <h1><small>RF exposure report</small> <bdi>${titleOf(recordings)}</bdi></h1>
    ${facts([
      ["Covers", only ? spanText(only) : periodText(recordings)],
      ["Limits", distinct(limits.map(limitsText)).join("; ")],
      ["Time zone", hasOffsets && findings.timeZone],
    ])}
    </header>
    <section id="summary">
    ${verdict(findings)}
    ${
      checks &&
      html`<h2>Against each ${limit}</h2>${checks}
      <p class="aside">100 % is the ${limit}, in terms of power. Values are rounded up.</p>`
    }
    </section>`;
}
