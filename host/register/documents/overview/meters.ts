// The meters, with those that need attention first.
import { counted } from "../../../../lib/text/amounts.js";
import { isoDate } from "../../../../lib/text/date.js";
import { type Content, type Html, html } from "../../../report/common/html.js";
import { folded, time } from "../../../report/sections/parts.js";
import type { TimeZone } from "../../../report/time-zone.js";
import type { Holdings } from "../../holdings.js";
import { type CalibrationState, DUE_SOON_DAYS } from "../../questions/calibration.js";
import type { Filter } from "../../questions/filter.js";
import type { Meter } from "../../questions/meter.js";
import { RECENT_DAYS } from "../../questions/meter-history.js";
import { metersOf } from "../../questions/meters.js";
import { faultText, holeText } from "../../questions/trouble-words.js";
import { minuteText } from "../common/when.js";

const MOST_TROUBLES: number = 1;
const LEAST_SHOWN: number = 5;

/** Each with the class of its badge, if it has one. */
const STATES: Readonly<Record<CalibrationState["state"], [words: string, tone?: string]>> = {
  overdue: ["Overdue", "exceeded"],
  none: ["Uncalibrated", "warning"],
  dueSoon: ["Due soon", "caution"],
  unknown: ["Not known"],
  valid: ["Valid"],
};

const needsAttention = ({ attention }: Meter): boolean => attention.length > 0;

function calibrationCell({ state, due, isTraceable }: CalibrationState): Html {
  const [words, tone] = STATES[state];
  return html`${tone ? html`<span class="badge ${tone}">${words}</span>` : words}${due && html`<small>Due on ${time(due)}</small>${!isTraceable && html`<small>Not traceable</small>`}`}`;
}

function meterRow(meter: Meter, zone: TimeZone): Content[] {
  const when = (at: string | null): string => (at === null ? "No date" : minuteText(at, zone));
  const troubles = <Trouble extends { time: string | null }>(
    all: readonly Trouble[],
    noun: string,
    words: (it: Trouble) => string,
  ): Content =>
    all.length > 0 && [
      html`<div>${counted(all.length, noun)}${all.length > MOST_TROUBLES && ", the last:"}</div>`,
      all.slice(-MOST_TROUBLES).map((it: Trouble): Html => html`<small>${when(it.time)}: ${words(it)}</small>`),
    ];
  const { faults, holes, lastDownload, lastWearer } = meter;
  return [
    html`<bdi>${meter.serialNumber}</bdi>`,
    calibrationCell(meter.calibration),
    html`${time(when(lastDownload.time))}<small><bdi>${lastWearer}</bdi></small>`,
    faults.length + holes.length > 0
      ? [troubles(faults, "fault", faultText), troubles(holes, "hole", holeText)]
      : "None",
  ];
}

export async function metersOverview(
  holdings: Holdings,
  filter: Filter,
  zone: TimeZone,
): Promise<{ sentence: string; section: Html }> {
  const nowMs = Date.now();
  const meters = await metersOf(holdings, filter, nowMs);
  const inNeed = meters.filter(needsAttention).length;
  const sentence =
    inNeed > 0 ? `${inNeed} of ${counted(meters.length, "meter")} ${inNeed > 1 ? "need" : "needs"} attention.` : "";
  const rows = meters.map((meter: Meter): Content[] => meterRow(meter, zone));
  const headings = ["Meter", "Calibration", "Last record", "Faults and holes"];
  const section = html`<section id="meters" class="part meters"><h2>Meters, on ${isoDate(zone.wallMs(nowMs))}</h2>
    <p class="lead">${sentence || "None needs attention."} A meter does if it has no calibration, one that is overdue or due within ${DUE_SOON_DAYS}
    days, or a fault or a hole in the last ${RECENT_DAYS} days of its records. Those come first.</p>
    ${rows.length > 0 && folded(headings, rows, rows.slice(0, Math.max(inNeed, LEAST_SHOWN)), "first")}</section>`;
  return { sentence, section };
}
