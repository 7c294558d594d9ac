import { type Content, type Html, html } from "../common/html.js";
import type { Recording } from "../common/recording.js";
import { figure } from "../plot/figure.js";
import { alarmsPart } from "./alarms.js";
import { alarmsLine } from "./alarms-line.js";
import { caveatsPart } from "./caveats.js";
import { checksTable } from "./checks.js";
import { conditionsPart } from "./conditions.js";
import { eventsPart } from "./events.js";
import { heightPart, positionsPart } from "./heights.js";
import { interruptionsPart } from "./interruptions.js";
import { anchorOf, badge } from "./parts.js";
import { reasonText } from "./reason.js";
import { driversPart, radarPart } from "./sensor.js";
import { spanText } from "./when.js";

function opening(recording: Recording, index: number, plot: Content): Html {
  const [site, reason] = [recording.shift?.site, reasonText(recording)];
  return html`<div class="opening">
    <nav><a href="#overview">↑ Back to the overview</a></nav>
    <h2><span><span class="number">${index + 1}.</span> <bdi>${recording.name}</bdi>${site && html`<span class="site">, <bdi>${site}</bdi></span>`}</span>
    ${badge(recording.result.outcome)}</h2>
    <p class="lead">${spanText(recording)}</p>
    ${reason && html`<p class="reason">${reason}</p>`}${alarmsLine([recording])}${caveatsPart(recording.result.doubts, [recording])}${recording.shift && radarPart([recording])}
    ${checksTable(recording)}
    ${plot}</div>`;
}

/** For a report's only recording, the summary is its opening. */
export function recordingSection(recording: Recording, index: number, isAlone: boolean): Html {
  const id = `plot-${index + 1}`;
  const plot = figure(recording, id);
  const plotId = plot ? id : undefined;
  // The page offers to date such a shift.
  const isUndated = recording.shift?.startTime === null;
  return html`<section id="${anchorOf(index)}" class="recording${recording.shift && " shift"}${isUndated && " undated"}"${
    recording.abridged?.isCoarse && " data-deferred"
  }>
    ${isAlone ? plot && html`<h2>Over time</h2>${plot}` : opening(recording, index, plot)}
    ${driversPart(recording)}${heightPart(recording)}${alarmsPart(recording, plotId)}
    ${interruptionsPart(recording, plotId)}
    ${eventsPart(recording, plotId)}${positionsPart(recording)}
    ${conditionsPart(recording)}
    </section>`;
}
