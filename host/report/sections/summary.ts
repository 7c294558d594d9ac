// The report's opening.
import { CHECK_TITLES } from "../../../lib/core/names.js";
import type { ReplayResult } from "../../../lib/result/result.js";
import type { Outcome } from "../../../lib/result/verdict.js";
import { counted, lengthText, percentText } from "../../../lib/text/amounts.js";
import { uncapitalised } from "../../../lib/text/case.js";
import { decidingLimits, levelWord, limitWord, readsLow, verdictSentence } from "../../text/verdict.js";
import { firstDated, fullTimeText } from "../common/clock.js";
import { type Content, type Html, html } from "../common/html.js";
import { firstExceededS, limitsIn, measuredS, worstCheck, worstFirst } from "../common/outcome.js";
import type { Findings, Recording } from "../common/recording.js";
import { abridgedPart } from "./abridged.js";
import { alarmsLine } from "./alarms-line.js";
import { caveatsPart } from "./caveats.js";
import { checksTable, highestOfAllTable } from "./checks.js";
import { checkHeight } from "./heights.js";
import { facts, limitsIfMixed, limitsText, linkTo, nounOf, OUTCOME_SIGNS, time } from "./parts.js";
import { carriedRatioOf, reasonText } from "./reason.js";
import { radarPart, uncertaintyAside } from "./sensor.js";
import { datesText, spanText } from "./when.js";

const distinct = (texts: readonly string[]): string[] => [...new Set(texts)];

/** People are counted by name. A shift with none may be anyone's. */
export function titleOf(recordings: readonly Recording[]): string {
  const names = distinct(recordings.map(({ name }: Recording): string => name));
  if (names.length <= 1) return names[0] ?? "No shifts";
  if (recordings.some(({ trace }) => trace)) return `${recordings.length} recordings`;
  const named = recordings.flatMap(({ shift }: Recording) => shift?.wearer ?? []);
  const [wearers, nameless] = [distinct(named), recordings.length - named.length];
  if (wearers.length === 0) return counted(names.length, "meter");
  const crew = wearers.length > 1 ? `Crew of ${wearers.length}` : wearers.join();
  return nameless > 0 ? `${crew}, and ${counted(nameless, "shift")} with no name` : crew;
}

function periodText(recordings: readonly Recording[]): string {
  const undated = recordings.filter(({ clock }: Recording): boolean => clock.length === 0).length;
  const given = recordings.filter(({ shift }: Recording): boolean => shift?.datedBy === "given").length;
  return [
    `${counted(recordings.length, nounOf(recordings))}, ${lengthText(measuredS(recordings))} in all`,
    datesText(recordings),
    given > 0 ? `${given} with a given date` : "",
    undated > 0 ? `${undated} of unknown date` : "",
  ]
    .filter((part: string): boolean => part !== "")
    .join("; ");
}

function highestText(recordings: readonly Recording[]): Content {
  const [first] = worstFirst(recordings);
  const check = first && worstCheck(first);
  if (!first || !check) return null;
  const who = recordings.length > 1 && html`<bdi>${first.name}</bdi>, `;
  const { outcome, ifHeld, standard } = first.result;
  if (outcome === "tooShort" && ifHeld) {
    return html`If it held: ${who}${percentText(ifHeld.ratio)} of the ${levelWord(standard, ifHeld.check)}.`;
  }
  const value = `${readsLow(first.result) ? "at least " : ""}${percentText(check.maxRatio)}`;
  const which = [uncapitalised(CHECK_TITLES[check.name]), limitsIfMixed(check, limitsIn(recordings))]
    .filter(Boolean)
    .join("; ");
  const [height, meterRatio] = [checkHeight(first, check), carriedRatioOf(first, check)];
  const where = [
    outcome === "uncertain" && meterRatio && ` With what was carried over, the meter read ${percentText(meterRatio)}.`,
    height && html` The strongest field behind it was ${height}.`,
  ];
  return html`${recordings.length > 1 ? "Worst" : "Highest"}: ${who}${value} of the ${levelWord(check.standard, check.name)} (${which}).${where}`;
}

/** Infinite if it has no date. */
function firstExceededMs({ shift }: Recording): number {
  const times = Object.values(shift?.checks ?? {}).flatMap(({ firstExceeded }) => firstExceeded?.time ?? []);
  return Math.min(...times.map(Date.parse));
}

/** Of the earliest, as far as dates tell. A shift that is alone says this in its reason. */
function firstPassedText(recordings: readonly Recording[]): Content {
  const [first] = recordings
    .filter(({ result }: Recording): boolean => result.outcome === "exceeded")
    .sort((a: Recording, b: Recording): number => firstExceededMs(a) - firstExceededMs(b) || 0);
  const atS = first && firstExceededS(first);
  if (!first || atS === undefined || (first.shift && recordings.length === 1)) return null;
  const who = recordings.length > 1 ? linkTo(first, recordings) : "It";
  return html`<p>${who} first passed the ${limitWord(limitsIn([first]))} at ${time(fullTimeText(first.clock, atS))}.</p>`;
}

export function findingsSentence({ recordings, verdict }: Findings): string {
  const results = recordings.map(({ result }: Recording): ReplayResult => result);
  const countOf = (wanted: Outcome): number => results.filter(({ outcome }: ReplayResult) => outcome === wanted).length;
  const share =
    recordings.length > 1 ? ` in ${countOf(verdict.outcome)} of ${recordings.length} ${nounOf(recordings)}s` : "";
  const uncertain = verdict.outcome === "exceeded" ? countOf("uncertain") : 0;
  const more = uncertain > 0 ? ` ${uncertain} more ${uncertain > 1 ? "are" : "is"} uncertain.` : "";
  return verdictSentence(verdict, limitWord(decidingLimits(results)), share) + more;
}

function verdict(findings: Findings): Html {
  const { outcome, doubts } = findings.verdict;
  const [first, second] = findings.recordings;
  const reason = first && !second && reasonText(first);
  return html`<div class="verdict ${outcome}"><span class="sign" aria-hidden="true">${OUTCOME_SIGNS[outcome]}</span><div>
    <strong>${findingsSentence(findings)}</strong>
    <p>${highestText(findings.recordings)}</p>
    ${reason && html`<p>${reason}</p>`}${firstPassedText(findings.recordings)}${alarmsLine(findings.recordings)}
    ${caveatsPart(doubts, findings.recordings)}${radarPart(findings.recordings)}</div></div>`;
}

export function summarySection(findings: Findings): Html {
  const { recordings } = findings;
  const only = recordings.length === 1 ? recordings[0] : undefined;
  const limits = limitsIn(recordings);
  const limit = limitWord(limits);
  const checks = only ? checksTable(only) : highestOfAllTable(recordings);
  const sites = distinct(recordings.flatMap(({ shift }: Recording) => shift?.site ?? []));
  const hasOffsets = recordings.some(({ clock }: Recording): boolean => Boolean(firstDated(clock)?.offset));
  return html`<header>
    <h1><small>RF exposure report</small> <bdi>${titleOf(recordings)}</bdi></h1>
    ${facts([
      ["Site", sites.length > 0 && html`<bdi>${sites.join("; ")}</bdi>`],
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
      <p class="aside">100 % is the ${limit}, in terms of power. Values are rounded up.
      ${uncertaintyAside(recordings)}</p>`
    }${abridgedPart(recordings)}
    </section>`;
}
