// What a link to a shift shows.
import type { Doubt } from "../../../../lib/result/doubt.js";
import { counted, lengthText, percentText } from "../../../../lib/text/amounts.js";
import { type Content, type Html, html } from "../../../report/common/html.js";
import { checksTable } from "../../../report/sections/checks.js";
import { facts, levelBadge, limitsText, list, time } from "../../../report/sections/parts.js";
import { reasonText } from "../../../report/sections/reason.js";
import type { TimeZone } from "../../../report/time-zone.js";
import { uncertaintyText } from "../../../text/sensor.js";
import { otherNotes } from "../../../text/verdict.js";
import type { RegisteredShift } from "../../rows.js";
import { meterText, rowRecording } from "../common/row.js";
import { rowsSentence, verdictBox } from "../common/tally.js";
import { wholeSpan } from "../common/when.js";

export interface CardContext {
  zone: TimeZone;
  receipt: string | null;
  /** The shifts that the overview has. */
  ids: ReadonlySet<string>;
  /** The folder beside the overview that has each shift's full report. */
  pagesFolder: string | undefined;
}

function alarmsText(
  { alarms: { count, highest, time: highestTime }, danger }: RegisteredShift,
  zone: TimeZone,
): Content {
  if (count === 0) return "None";
  const { inFieldS, waitingS } = danger;
  return html`${counted(count, "alarm")}, up to ${levelBadge(highest)}${highestTime && html` at ${time(zone.text(highestTime))}`}${
    inFieldS + waitingS > 0 &&
    html`<small>At danger for ${lengthText(inFieldS)} in the field, and ${lengthText(waitingS)} out of it</small>`
  }`;
}

function reportLink({ id }: RegisteredShift, { pagesFolder }: CardContext): Html {
  return pagesFolder === undefined
    ? html`<code>fieldbadge register report ${id} --dir REGISTER --output shift.html</code>`
    : html`<a href="./${encodeURIComponent(pagesFolder)}/${id}.html">Open it, with its plots</a>`;
}

export function card(row: RegisteredShift, context: CardContext): Html {
  const { zone, ids } = context;
  const recording = rowRecording(row, zone);
  const doubts = row.doubts.map(({ message }: Doubt): string => message);
  const details = html`<p>${reasonText(recording)}</p>${list(doubts)}${row.notForRadar && html`<p class="radar">${row.notForRadar}</p>`}`;
  const joined = row.together?.shifts
    .filter((id: string): boolean => id !== row.id)
    .map((id: string): Content => (ids.has(id) ? html`<a href="#shift-${id}">${id}</a> ` : `${id} `));
  return html`<div><a class="back" href="#">← Back to the overview</a>
    <h2><span><bdi>${recording.name}</bdi>${row.site && html`<span class="site">, <bdi>${row.site}</bdi></span>`}</span></h2>
    <p>${wholeSpan(row, zone)}.</p>
    ${verdictBox(row.verdict, rowsSentence([row]), details)}${checksTable(recording)}
    ${facts([
      ["Alarms", alarmsText(row, zone)],
      ["Strongest field", `${percentText(row.highestInstant)} of the whole-body level`],
      ["Markers", row.markers.length > 0 && String(row.markers.length)],
      ["Recorded by", meterText(row)],
      ["Recorded as", row.wearer !== row.person && row.wearer !== null && html`<bdi>${row.wearer}</bdi>`],
      ["Limits", limitsText(row)],
      ["Uncertainty", row.source.kind === "log" && uncertaintyText(row.uncertainty)],
      ["Judged with", joined],
      ["Notes", list(otherNotes(recording.result))],
      ["Receipt", html`<code>${context.receipt}</code>`],
      ["Full report", reportLink(row, context)],
    ])}</div>`;
}
