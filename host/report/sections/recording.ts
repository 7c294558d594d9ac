import { type Content, type Html, html } from "../common/html.js";
import type { Recording } from "../common/recording.js";
import { figure } from "../plot/figure.js";
import { caveatsPart } from "./caveats.js";
import { checksTable } from "./checks.js";
import { conditionsPart } from "./conditions.js";
import { alarmsPart, eventsPart, interruptionsPart } from "./events.js";
import { anchorOf, badge } from "./parts.js";
import { spanText } from "./summary.js";

function opening(recording: Recording, index: number, plot: Content): Html {
  return html`<div class="opening">
    <h2><span><span class="number">${index + 1}.</span> <bdi>${recording.name}</bdi></span>
    ${badge(recording.result.outcome)}</h2>
    <p class="lead">${spanText(recording)}</p>
    ${caveatsPart(recording.result.doubts, [recording])}
    ${checksTable(recording)}
    ${plot}</div>`;
}

/** For a report's only recording, the summary is its opening. */
export function recordingSection(recording: Recording, index: number, isAlone: boolean): Html {
  const plot = figure(recording);
  return html`<section id="${anchorOf(index)}" class="recording">
    ${isAlone ? plot && html`<h2>Over time</h2>${plot}` : opening(recording, index, plot)}
    ${alarmsPart(recording)}
    ${interruptionsPart(recording)}
    ${eventsPart(recording)}
    ${conditionsPart(recording)}
    </section>`;
}
