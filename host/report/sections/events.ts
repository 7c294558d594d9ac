// A shift's markers, and what else happened in it.
import type { Marker } from "../../log/shift.js";
import { timeText } from "../common/clock.js";
import { type Content, type Html, html } from "../common/html.js";
import type { Recording } from "../common/recording.js";
import { metresText } from "../plot/scale.js";
import { positionText } from "./heights.js";
import { folded, shownRows, timeInPlot } from "./parts.js";

const MOST_EVENTS: number = 15;
/** Markers do not count among those, as the plots refer to them. */
const MOST_MARKERS: number = 50;

export function markerText({ number, heightM, position }: Marker): Html {
  return html`<b>Marker ${number}</b>${heightM !== null && `, at ${metresText(heightM)}`}${position && `, ${positionText(position)}`}`;
}

export function eventsPart(recording: Recording, plotId?: string): Content {
  const { shift, clock, abridged } = recording;
  if (!shift) return null;
  const entry = (atS: number, text: Content, isShown: boolean) => ({
    atS,
    isShown,
    row: [timeInPlot(timeText(clock, atS), { fromS: atS, toS: atS }, plotId), text],
  });
  const entries = [
    ...shift.events.map(({ atS, message }, index: number) =>
      entry(atS, message, index < shownRows(recording, MOST_EVENTS)),
    ),
    ...shift.markers.map((marker: Marker, index: number) =>
      entry(marker.atS, markerText(marker), index < MOST_MARKERS),
    ),
  ].sort((first, second): number => first.atS - second.atS);
  if (entries.length === 0) return null;
  const [rows, shown] = [entries, entries.filter(({ isShown }) => isShown)].map((some) => some.map(({ row }) => row));
  const hasMarkers = shift.markers.length > 0;
  return html`<h3>${hasMarkers ? "Markers and other" : "Other"} events</h3>
    <div class="events">${folded(["Time", "Event"], rows ?? [], shown ?? [], hasMarkers ? "markers and the first events:" : "first", abridged?.mostRows)}</div>`;
}
