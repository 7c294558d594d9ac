// A recording's figure: a still picture for paper and for readers that run no scripts, and the data for the viewer.
import { lengthText } from "../../../lib/text/amounts.js";
import { type Content, type Html, html, jsonElement } from "../common/html.js";
import { checksOf } from "../common/outcome.js";
import type { Recording, Thinned } from "../common/recording.js";
import { lineColumns, runsOf, type View } from "./columns.js";
import { frame, layers, strokeOf } from "./frame.js";
import { plotOf } from "./pack.js";
import type { Lane, Line, Panel, Plot } from "./plot.js";
import { scaleOf } from "./scale.js";

const COLUMNS: number = 600;
const FEWER_COLUMNS: number = 120;
const ROWS: number = 500;
const MOST_TICKS: number = 6;

const LANE_MEANINGS: Readonly<Partial<Record<Lane["kind"], string>>> = {
  waiting: "at danger, but out of the field while the average fell.",
  pulses: "above the sensor's range, so the lines are too low there.",
  carried: "the meter's reading and alarms held exposure that is not counted as this wearer's.",
  unknown: "the meter was off for an unknown time, which takes no room here.",
  estimate: "the last seconds before a loss of power, counted at the higher level on either side.",
  calibration: "in no one's record.",
};

function path(plot: Plot, panel: Panel, line: Line, view: View): string {
  const { heightOf } = scaleOf(panel);
  const rows = lineColumns(plot, line, view).map((ratio: number | null): number | null =>
    ratio === null ? null : Math.floor(ROWS * (1 - heightOf(ratio))),
  );
  const steps = runsOf(rows).map(({ from, to, value }, index, runs): string => {
    if (value === null) return "";
    const isJoined = (runs[index - 1]?.value ?? null) !== null;
    return isJoined ? `V${value}H${to}` : `M${from} ${value}H${to}`;
  });
  return steps.join("");
}

function caption({ lanes }: Plot, thinned: Thinned | undefined): Content {
  const keys = lanes.flatMap(({ kind, title }: Lane): Html[] =>
    LANE_MEANINGS[kind] ? [html`<b>${title}:</b> ${LANE_MEANINGS[kind]} `] : [],
  );
  const steps = thinned && `Each step of ${lengthText(thinned.stepS)} is drawn at its highest value.`;
  return (keys.length > 0 || steps) && html`<figcaption>${keys}${steps}</figcaption>`;
}

export function figure(recording: Recording, id?: string): Content {
  const { peaks, span, abridged, thinned } = recording;
  if (peaks.length === 0 || span.toS <= span.fromS || checksOf(recording).length === 0) return null;
  const plot = plotOf(recording);
  const view = { ...plot.span, columns: abridged?.isCoarse ? FEWER_COLUMNS : COLUMNS };
  const lines = (panel: Panel): Html => html`<svg class="lines" viewBox="0 0 ${view.columns} ${ROWS}"
    preserveAspectRatio="none">
    ${panel.lines.map((line: Line): Html => html`<path ${strokeOf(line)} d="${path(plot, panel, line, view)}"/>`)}</svg>`;
  return html`<figure class="plot"${id && html` id="${id}"`}><div class="still">${frame(plot, layers(plot, view, MOST_TICKS), lines)}</div>
    ${caption(plot, thinned)}${jsonElement(plot)}</figure>`;
}
