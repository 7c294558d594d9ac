// Where the field was: against height, and by position.
import { lengthText, percentText } from "../../../lib/text/amounts.js";
import type { Position } from "../../log/when-where.js";
import { timeText } from "../common/clock.js";
import { type Content, type Html, html } from "../common/html.js";
import type { NamedCheck } from "../common/outcome.js";
import type { Peaks, PlacedShift, Recording } from "../common/recording.js";
import { heightsOf, strongestOf } from "../common/strongest.js";
import { heightFigure } from "../plot/by-height.js";
import { metresText } from "../plot/scale.js";
import { folded, time } from "./parts.js";

const MOST_SHOWN_POSITIONS: number = 5;
/** A drive logs thousands. The CSV has them all. */
const MOST_POSITIONS: number = 100;
/** A barometer takes a moment to start, which is not worth a word. */
const LEAST_UNKNOWN_S: number = 60;

export function positionText({ latitudeDeg, longitudeDeg }: Position): string {
  const angle = (deg: number, signs: string): string => `${Math.abs(deg).toFixed(5)}° ${signs[deg < 0 ? 1 : 0]}`;
  return `${angle(latitudeDeg, "NS")}, ${angle(longitudeDeg, "EW")}`;
}

/** Where the field behind a check's highest value was strongest. It is no news if the wearer never climbed. */
export function checkHeight({ shift }: Recording, { name }: NamedCheck): Content {
  const heightM = shift?.checks[name]?.heightM ?? null;
  return shift?.hasClimbed && heightM !== null && time(`at ${metresText(heightM)}`);
}

/** An instant reading, with its height if the wearer climbed. */
export function readingText({ shift }: Recording, { highestInstant, heightM = null }: Peaks): Html {
  const height = shift?.hasClimbed && heightM !== null && html` ${time(`at ${metresText(heightM)}`)}`;
  return html`${time(percentText(highestInstant))}${height}`;
}

function noHeightText({ lacked, lost }: PlacedShift): string {
  if (lacked.includes("barometer")) return "The meter has no barometer, so there are no heights.";
  return lost.includes("barometer") ? "The barometer failed, so there are no heights." : "The log holds no heights.";
}

export function heightPart(recording: Recording): Content {
  const { shift, clock } = recording;
  if (!shift) return null;
  const { placed, unplaced } = heightsOf(recording);
  const highest = strongestOf(placed);
  if (!highest) return html`<h3>The field against height</h3><p>${noHeightText(shift)}</p>`;

  const other = unplaced.highestInstant;
  const isOtherHigher = other > highest.highestInstant;
  const unknown =
    (isOtherHigher || unplaced.lengthS >= LEAST_UNKNOWN_S) &&
    `For ${lengthText(unplaced.lengthS)} the height is not known, and the highest reading then was ${percentText(other)}.`;
  const { hasClimbed } = shift;
  const markers = shift.markers.flatMap(({ heightM, number }): [number, number][] =>
    heightM === null ? [] : [[heightM, number]],
  );
  return html`<h3>The field against height</h3>
    <p class="lead">The highest instant reading${isOtherHigher && " with a height"} was ${percentText(highest.highestInstant)},
    <b>${time(`at ${metresText(highest.heightM ?? 0)}`)}</b> (${time(timeText(clock, highest.fromS))}).
    Heights are above where the shift began. ${!hasClimbed && "The wearer stayed at that height."} ${unknown}</p>
    ${hasClimbed && heightFigure(placed, markers, recording.abridged?.isCoarse)}`;
}

export function positionsPart({ shift, clock, abridged }: Recording): Content {
  const positions = shift?.positions ?? [];
  if (positions.length === 0) return null;
  const step = Math.ceil(positions.length / MOST_POSITIONS);
  const rows = positions
    .filter((_, index: number): boolean => index % step === 0)
    .map((position): Content[] => [time(timeText(clock, position.atS)), positionText(position)]);
  return html`<h3>Positions</h3>
    ${step > 1 && html`<p class="lead">One in ${step} of the ${positions.length} that were logged.</p>`}
    <div class="events">${folded(["From", "Position"], rows, rows.slice(0, MOST_SHOWN_POSITIONS), "first", abridged?.mostRows)}</div>`;
}
