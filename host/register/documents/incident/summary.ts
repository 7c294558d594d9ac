// An incident file's first page: what the stretch came to, and what the records leave open.
import { CHECK_TITLES } from "../../../../lib/core/names.js";
import { type Group, groupBy } from "../../../../lib/group.js";
import type { Doubt } from "../../../../lib/result/doubt.js";
import { OUTCOMES, type Outcome } from "../../../../lib/result/verdict.js";
import { counted, lengthText, percentText } from "../../../../lib/text/amounts.js";
import { uncapitalised } from "../../../../lib/text/case.js";
import { utcText } from "../../../log/time.js";
import { episodesIn, severity } from "../../../report/common/alarms.js";
import { fullTimeText } from "../../../report/common/clock.js";
import { type Content, type Html, html } from "../../../report/common/html.js";
import { limitsIn, worstCheck } from "../../../report/common/outcome.js";
import type { Recording } from "../../../report/common/recording.js";
import { strongestOf } from "../../../report/common/strongest.js";
import { metresText } from "../../../report/plot/scale.js";
import { caveatsOf } from "../../../report/sections/caveats.js";
import { badge, folded, gauge, levelBadge, limitsIfMixed, list, table, time } from "../../../report/sections/parts.js";
import { radarPart } from "../../../report/sections/sensor.js";
import type { TimeZone } from "../../../report/time-zone.js";
import { limitWord, readsLow, verdictSentence } from "../../../text/verdict.js";
import type { Period } from "../../questions/period.js";
import type { RegisteredShift } from "../../rows.js";
import { meterText, nameOf } from "../common/row.js";
import { countOf, verdictBox } from "../common/tally.js";
import { wholeSpan } from "../common/when.js";
import { measuredIn, uncovered } from "./cover.js";
import type { CutShift } from "./shift.js";

export interface Incident {
  period: Period;
  shifts: CutShift[];
  /** Those with no date, or with a part that has none, which may lie in the period. */
  undated: RegisteredShift[];
  zone: TimeZone;
}

const MOST_DOUBTS: number = 6;
const MOST_UNDATED: number = 10;
const MOST_HOLES: number = 20;

function holesOf({ period, shifts }: Incident): [string, Period[]][] {
  return groupBy(shifts, ({ cut }: CutShift): string => cut.name)
    .map((own: Group<CutShift>): [string, Period[]] => [own[0].cut.name, uncovered(period, own.flatMap(measuredIn))])
    .filter(([, holes]): boolean => holes.length > 0);
}

const lengthOf = (periods: readonly Period[]): string =>
  lengthText(periods.reduce((sum: number, { fromMs, toMs }: Period): number => sum + toMs - fromMs, 0) / 1000);

export function periodText({ fromMs, toMs }: Period, zone: TimeZone): Html {
  return html`${time(zone.text(utcText(fromMs)))} to ${time(zone.text(utcText(toMs)))} ${time(`(${lengthOf([{ fromMs, toMs }])})`)}`;
}

function outcomeOf({ shifts }: Incident, isCovered: boolean): Outcome {
  const worst = OUTCOMES.find((it: Outcome): boolean => shifts.some(({ cut }: CutShift) => cut.result.outcome === it));
  return worst === undefined || (worst === "within" && !isCovered) ? "incomplete" : worst;
}

/** What a shift missed before the stretch is missing from its averages too, so these are the whole shifts' doubts. */
function doubtsPart(shifts: readonly CutShift[]): Content {
  const all = shifts.flatMap(({ cut }: CutShift, index: number): string[] =>
    cut.result.doubts.map(
      ({ message }: Doubt): string => `${shifts.length > 1 ? `Shift ${index + 1}` : "Of the shift"}: ${message}`,
    ),
  );
  const more = all.length > MOST_DOUBTS ? [`${all.length - MOST_DOUBTS} more stand under their shifts.`] : [];
  return list([...all.slice(0, MOST_DOUBTS), ...more]);
}

function verdict(incident: Incident, holes: readonly [string, Period[]][]): Html {
  const { shifts, undated } = incident;
  const cuts = shifts.map(({ cut }: CutShift): Recording => cut);
  const isCovered = holes.length === 0;
  const outcome = outcomeOf(incident, isCovered && undated.length === 0);
  const complete = isCovered && cuts.every(({ result }: Recording): boolean => result.complete);
  const limit = limitWord(limitsIn(cuts));
  const sentence = verdictSentence({ verdict: "within", outcome, complete, doubts: [] }, limit);
  const elsewhere = shifts.filter(({ row, cut }: CutShift) => row.verdict !== cut.result.outcome).map(({ row }) => row);
  const others = (["exceeded", "uncertain"] as const).flatMap((it): string[] =>
    countOf(elsewhere, it) > 0
      ? [`Taken whole, ${counted(countOf(elsewhere, it), "shift")} ${countOf(elsewhere, it) > 1 ? "are" : "is"} ${it}.`]
      : [],
  );
  const overUndated = countOf(undated, "exceeded") + countOf(undated, "uncertain");
  const caveats = caveatsOf(cuts, true);
  const cautions = [
    ...others,
    caveats.length > 0 && `Read with care: ${caveats.join("; ")}.`,
    !isCovered && "The records do not cover all of the stretch.",
    undated.length > 0 &&
      `${counted(undated.length, "shift")} with no full date may lie in it${overUndated > 0 ? `, ${overUndated} of them exceeded or uncertain` : ""}.`,
  ].filter(Boolean);
  return verdictBox(
    outcome,
    `In this stretch: ${uncapitalised(sentence)}`,
    html`<p>${cautions.join(" ")}</p>${doubtsPart(shifts)}${radarPart(cuts)}`,
  );
}

function fieldCell({ peaks, clock }: Recording): Content {
  const top = strongestOf(peaks);
  const height = typeof top?.heightM === "number" && `, at ${metresText(top.heightM)}`;
  return (
    top &&
    html`${time(`${percentText(top.highestInstant)}${height || ""}`)}<small>${fullTimeText(clock, top.fromS)}</small>`
  );
}

function shiftRow({ row, cut }: CutShift, index: number, all: readonly CutShift[]): Content[] {
  const check = worstCheck(cut);
  const limits = check && limitsIfMixed(check, limitsIn(all.map((it: CutShift): Recording => it.cut)));
  const episodes = episodesIn(cut);
  const [gravest] = episodes.map(({ highest }) => highest.level).sort((a, b): number => severity(b) - severity(a));
  return [
    html`<a href="#shift-${row.id}"><bdi>${cut.name}</bdi></a> <span class="number">(${index + 1})</span><small>${meterText(row)}</small>`,
    check &&
      html`${gauge(check.maxRatio, readsLow(cut.result))}<small>${CHECK_TITLES[check.name]}${limits && `; ${limits}`}</small>`,
    fieldCell(cut),
    gravest ? html`${levelBadge(gravest)}<small>${counted(episodes.length, "alarm")}</small>` : "None",
    badge(cut.result.outcome),
  ];
}

function coverPart({ undated, zone }: Incident, holes: readonly [string, Period[]][]): Html {
  const personal = ([name, periods]: [string, Period[]]): Html => {
    const more =
      periods.length > MOST_HOLES ? [`${periods.length - MOST_HOLES} more, which stand under the shifts.`] : [];
    return html`<p class="holes"><bdi>${name}</bdi> has no readings for <b>${lengthOf(periods)}</b> of the stretch. Any exposure then is not counted.</p>
      ${list([...periods.slice(0, MOST_HOLES).map((it: Period): Html => periodText(it, zone)), ...more])}`;
  };
  const undatedRow = (row: RegisteredShift): Content[] => [
    html`<bdi>${nameOf(row)}</bdi><small>Shift ${row.id}</small>`,
    html`${wholeSpan(row, zone)}<small>${meterText(row)}</small>`,
    badge(row.verdict),
  ];
  const rows = undated.map(undatedRow);
  return html`<h2>What the records cover</h2>
    ${holes.length > 0 ? holes.map(personal) : html`<p>There are readings for the whole stretch.</p>`}
    ${
      undated.length > 0 &&
      html`<h3>Undated shifts that may lie in the stretch</h3>
      <p class="lead">What has no date is in none of the figures above. <code>fieldbadge register report</code> shows a shift by its id.</p>
      <div class="undated-list">${folded(["Wearer", "What is known", "Result"], rows, rows.slice(0, MOST_UNDATED), "first")}</div>`
    }`;
}

export function summarySection(incident: Incident): Html {
  const holes = holesOf(incident);
  const headings = ["Wearer", "Highest", "Strongest field", "Alarms", "Result"];
  return html`<section id="summary">${verdict(incident, holes)}
    <h2>In the stretch</h2>${table(headings, incident.shifts.map(shiftRow))}
    <p class="aside">The strongest field is the highest instant reading, against the whole-body level. A logged interval that reaches
    over an end of the stretch counts whole.</p>
    ${coverPart(incident, holes)}</section>`;
}
