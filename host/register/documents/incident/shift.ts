// One shift's part of an incident file.
import { CHECK_TITLES, type CheckName } from "../../../../lib/core/names.js";
import type { Doubt } from "../../../../lib/result/doubt.js";
import type { Stretch } from "../../../../lib/result/result.js";
import { percentText } from "../../../../lib/text/amounts.js";
import { uncapitalised } from "../../../../lib/text/case.js";
import { timeText } from "../../../report/common/clock.js";
import { type Content, type Html, html } from "../../../report/common/html.js";
import type { Peaks, Recording } from "../../../report/common/recording.js";
import { figure } from "../../../report/plot/figure.js";
import { alarmsPart } from "../../../report/sections/alarms.js";
import { checksTable } from "../../../report/sections/checks.js";
import { conditionsPart } from "../../../report/sections/conditions.js";
import { heightPart, positionsPart } from "../../../report/sections/heights.js";
import { interruptionsPart } from "../../../report/sections/interruptions.js";
import { badge, list, time } from "../../../report/sections/parts.js";
import { reasonText } from "../../../report/sections/reason.js";
import type { TimeZone } from "../../../report/time-zone.js";
import { ALONE_IN_PLOTS, asRegistered, raisedChecks, type Shown } from "../common/opened.js";
import { meterText, rowRecording } from "../common/row.js";
import { wholeSpan } from "../common/when.js";
import { cutRecording } from "./cut.js";
import { responsePart } from "./response.js";

export interface CutShift extends Shown {
  cut: Recording;
}

/** These hold no earlier exposure. */
const UNAVERAGED: readonly CheckName[] = ["peak", "contactCurrent"];

/** The register has a joint figure only at its highest. */
const JOINT_DOUBT: Doubt = {
  kind: "unread",
  message:
    "The shift is judged as one with others of this person. The stretch's figures hold their exposure only where they are the whole shift's, and may otherwise be too low.",
};

export function cutShift(shown: Shown, span: Stretch): CutShift {
  const whole = asRegistered(shown);
  const cut = cutRecording(whole, span);
  const isWhole = (name: CheckName): boolean =>
    cut.result.checks[name]?.maxRatio === whole.result.checks[name]?.maxRatio;
  if (raisedChecks(shown.row).every(isWhole)) return { ...shown, cut };
  const result = { ...whole.result, complete: false, doubts: [JOINT_DOUBT, ...whole.result.doubts] };
  return { ...shown, cut: cutRecording({ ...whole, result }, span) };
}

function carriedInText({ row, recording, cut }: CutShift): Content {
  const { fromS } = cut.span;
  // If the meter was off at the start, the averages have only fallen since its last interval.
  const opening = recording.peaks.findLast((it: Peaks): boolean => it.fromS < fromS) ?? cut.peaks[0];
  if (!opening) return null;
  const values = (Object.entries(opening.highest) as [CheckName, number][])
    .filter(([name]): boolean => !UNAVERAGED.includes(name))
    .map(([name, ratio]): string => `${uncapitalised(CHECK_TITLES[name])} ${percentText(ratio)}`);
  const when =
    fromS > recording.span.fromS
      ? "The averages reach back up to 30 minutes, so they hold exposure from before the stretch. As it began"
      : "The shift began within the stretch, and its averages may hold the same wearer's earlier exposure. In its first interval";
  const meter =
    opening.carriedRatio &&
    ` With exposure that is not this wearer's, the meter read ${percentText(opening.carriedRatio)}.`;
  return (
    values.length > 0 &&
    html`<p class="carried-in"><b>Carried in.</b> ${when} they stood${row.together && ", on this meter alone,"} at no more than: ${values.join(", ")}.${meter || ""}</p>`
  );
}

function meterReadText({ peaks }: Recording): Content {
  const ratio = peaks.reduce((most: number, { carriedRatio = 0 }: Peaks): number => Math.max(most, carriedRatio), 0);
  return (
    ratio > 0 &&
    html`<p>With exposure that is not counted as this wearer's, the meter read up to <b>${percentText(ratio)}</b> in the stretch.</p>`
  );
}

export function shiftSection(shift: CutShift, index: number, zone: TimeZone): Html {
  const { row, recording, cut } = shift;
  const plotId = `plot-${index + 1}`;
  const whole = rowRecording(row, zone);
  const at = (atS: number): Html => time(timeText(cut.clock, atS));
  const doubts = row.doubts.map(({ message }: Doubt): string => message);
  return html`<section id="shift-${row.id}" class="recording shift">
    <div class="opening"><h2><span><span class="number">${index + 1}.</span> <bdi>${cut.name}</bdi>${row.site && html`<span class="site">, <bdi>${row.site}</bdi></span>`}</span></h2>
    <p class="lead">${meterText(row)}, from ${at(cut.span.fromS)} to ${at(cut.span.toS)}. Starts and lengths are cut to that.</p>
    <h3>Highest in the stretch</h3>${checksTable(cut) || html`<p>Nothing was measured.</p>`}
    ${meterReadText(cut)}${carriedInText(shift)}</div>
    <div class="conditions"><h3>The field against time</h3>${raisedChecks(row).length > 0 && html`<p>${ALONE_IN_PLOTS.message}</p>`}${figure(cut, plotId) || html`<p>Nothing was measured.</p>`}</div>
    ${cut.shift ? heightPart(cut) : html`<h3>The field against height</h3><p>An export has no heights.</p>`}
    ${alarmsPart(cut, plotId)}${responsePart(recording, cut.span)}${interruptionsPart(cut, plotId)}${positionsPart(cut)}
    <div class="conditions"><h3>The whole shift, ${row.id}</h3>
    <p class="lead">${wholeSpan(row, zone)}.</p>
    <p class="lead">${badge(row.verdict)} ${reasonText(whole)}</p>${list(doubts)}${checksTable(whole)}</div>
    ${conditionsPart(cut)}</section>`;
}
