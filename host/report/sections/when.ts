// When a recording was made, as far as that is known.
import { lengthText } from "../../../lib/text/amounts.js";
import { firstDated, fullTimeText, momentAt } from "../common/clock.js";
import { type Content, type Html, html } from "../common/html.js";
import type { PlacedShift, Recording } from "../common/recording.js";
import { time } from "./parts.js";

const TICK_S: number = 0.001;

export function startText({ clock, span, shift }: Recording): string {
  const { date, time } = momentAt(clock, span.fromS);
  if (date === "") return clock.length > 0 ? "Start unknown" : "Date unknown";
  return `${date} ${time.slice(0, "00:00".length)}${shift?.datedBy === "given" ? " (given)" : ""}`;
}

/** The first and the last day. Empty if none is known. */
export function datesText(recordings: readonly Recording[]): string {
  const dates = recordings
    .flatMap(({ clock, span }: Recording): string[] =>
      [span.fromS, firstDated(clock)?.fromS ?? span.fromS, span.toS].map(
        (atS: number): string => momentAt(clock, atS).date,
      ),
    )
    .filter(Boolean)
    .sort();
  return [...new Set([dates[0], dates.at(-1)])].join(" to ");
}

/** What the dated neighbours of a shift say of the ends that have no date. */
export function boundsText({ startTime, endTime, bounds: { notBefore, notAfter } }: PlacedShift): Content {
  const [after, before] = [startTime === null && notBefore, endTime === null && notAfter];
  return (
    (after || before) &&
    html`${after && html`began after ${time(after)}`}${after && before && ", "}${before && html`ended before ${time(before)}`}`
  );
}

function lengthsText({ span, shift }: Recording): string {
  const length = lengthText(span.toS - span.fromS);
  if (!shift?.pauses.length) return length;
  const measured = `${lengthText(shift.durationS)} measured`;
  return shift.pauses.some(({ lengthS }) => lengthS === null) ? measured : `${length}; ${measured}`;
}

export function spanText(recording: Recording): Html {
  const { clock, span, shift } = recording;
  const bounds = shift && boundsText(shift);
  const bounded = bounds && html`. It ${bounds}`;
  const first = firstDated(clock);
  if (!first) return html`${lengthsText(recording)}, date unknown: times count from the start${bounded}`;
  const given = shift?.datedBy === "given" && ". The date was given, and is not the meter's";
  const last = clock.findLastIndex(({ wallMs }): boolean => wallMs !== null);
  // A dated part ends just before the next begins.
  const [fromS, toS] = [first.fromS, last + 1 < clock.length ? (clock[last + 1]?.fromS ?? 0) - TICK_S : span.toS];
  const dates = html`${time(fullTimeText(clock, fromS))} to ${time(fullTimeText(clock, toS))}`;
  if (clock.every(({ wallMs }) => wallMs !== null))
    return html`${dates} ${shift?.pauses.length ? `(${lengthsText(recording)})` : time(`(${lengthsText(recording)})`)}${given}`;
  return html`${lengthsText(recording)}, dated only in part: ${dates}${given}${bounded}. Times with a + count from the start`;
}
