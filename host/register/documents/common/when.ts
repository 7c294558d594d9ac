// A row's times in words.
import { lengthText } from "../../../../lib/text/amounts.js";
import { type Moment, momentAt } from "../../../report/common/clock.js";
import { type Content, type Html, html } from "../../../report/common/html.js";
import { time } from "../../../report/sections/parts.js";
import type { TimeZone } from "../../../report/time-zone.js";
import type { RegisteredShift } from "../../rows.js";

export function momentOf(isoTime: string, zone: TimeZone): Moment {
  return momentAt(zone.traceClock(isoTime, 0), 0);
}

/** Such as 2026-06-03 08:00. The date is left out if it is `onDate`. */
export function minuteText(isoTime: string, zone: TimeZone, onDate: string = ""): string {
  const { date, time: ofDay } = momentOf(isoTime, zone);
  return `${date === onDate ? "" : date} ${ofDay.slice(0, "00:00".length)}`.trim();
}

/** The day on which a shift began, or else ended. Empty if it has neither date. */
export function dayOf({ startTime, endTime }: RegisteredShift, zone: TimeZone): string {
  const known = startTime ?? endTime;
  return known === null ? "" : momentOf(known, zone).date;
}

const MONTH: Intl.DateTimeFormat = new Intl.DateTimeFormat("en-US", {
  month: "short",
  year: "numeric",
  timeZone: "UTC",
});

/** Such as Jun 2026, of a day as `dayOf` gives it. */
export function monthText(day: string): string {
  const atMs = Date.parse(day);
  return Number.isNaN(atMs) ? "No date" : MONTH.format(atMs);
}

/** What the dated neighbours of a shift say of the ends that have no date. */
export function boundsOf({ startTime, endTime, notBefore, notAfter }: RegisteredShift, zone: TimeZone): string {
  return [
    startTime === null && notBefore && `began after ${zone.text(notBefore)}`,
    endTime === null && notAfter && `ended before ${zone.text(notAfter)}`,
  ]
    .filter(Boolean)
    .join(", ");
}

export function wholeSpan(row: RegisteredShift, zone: TimeZone): Html {
  const { startTime, endTime, durationS, datedBy } = row;
  const end = (isoTime: string | null): Content => (isoTime === null ? "an unknown time" : time(zone.text(isoTime)));
  const bounds = boundsOf(row, zone);
  return html`${startTime === null && endTime === null ? "Date unknown" : html`From ${end(startTime)} to ${end(endTime)}`};
    ${lengthText(durationS)} measured${bounds && `. It ${bounds}`}${datedBy === "given" && ". The date was given, and is not the meter's"}`;
}
