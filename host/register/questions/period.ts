// The stretch of time that a question asks about.
import { InputError } from "../../../lib/input-error.js";
import { quote } from "../../../lib/text/quote.js";
import { parseDate, parseStamp, S_PER_DAY } from "../../../sim/trace/time/stamp.js";
import type { Shift } from "../../log/shift.js";
import { TimeZone } from "../../report/time-zone.js";

/** In milliseconds since 1970, with both ends included. An open end is infinite. */
export interface Period {
  fromMs: number;
  toMs: number;
}

export type Dates = Pick<Shift, "startTime" | "endTime" | "notBefore" | "notAfter">;

const DAY_MS: number = S_PER_DAY * 1000;

const dayNumber = (date: string): number | undefined => parseDate(date)?.["day-first"];

/** A year, a month or a day, as a clock shows its first moment and that of the next. */
function calendarSpanMs(text: string): [number, number] | undefined {
  const [, year, month, day] = /^(\d{4})(?:-(\d\d?)(?:-(\d\d?))?)?$/.exec(text) ?? [];
  const first = year === undefined ? undefined : dayNumber(`${year}-${month ?? 1}-${day ?? 1}`);
  if (first === undefined) return undefined;
  return [first * DAY_MS, day ? (first + 1) * DAY_MS : Date.UTC(Number(year), Number(month ?? 12))];
}

/** All that a text names. That is one moment for a time, unless the clocks went back and showed it twice. */
function spanOf(name: string, given: string, zone: TimeZone): Period {
  const text = given.trim();
  const calendar = calendarSpanMs(text);
  if (calendar) return { fromMs: zone.momentsMs(calendar[0])[0], toMs: zone.momentsMs(calendar[1])[0] - 1 };
  const stamp = /^\d{4}/.test(text) ? parseStamp(text) : undefined;
  const day = stamp && dayNumber(stamp.date);
  if (stamp === undefined || day === undefined) {
    throw new InputError(
      `--${name} ${quote(given)} is not a date or a time, such as 2026-06-03, 2026-06 or 2026-06-03T08:00+02:00`,
    );
  }
  const wallMs = day * DAY_MS + Math.round((stamp.secondOfDay + stamp.fractionS) * 1000);
  if (stamp.zoneS !== undefined) return { fromMs: wallMs - stamp.zoneS * 1000, toMs: wallMs - stamp.zoneS * 1000 };
  const [fromMs, toMs] = zone.momentsMs(wallMs);
  return { fromMs, toMs };
}

export function periodOf({
  from,
  to,
  timeZone,
}: Partial<Record<"from" | "to" | "timeZone", string | undefined>>): Period {
  const zone = new TimeZone(timeZone);
  const fromMs = from === undefined ? -Infinity : spanOf("from", from, zone).fromMs;
  const toMs = to === undefined ? Infinity : spanOf("to", to, zone).toMs;
  if (fromMs > toMs) throw new InputError(`--from ${quote(from ?? "")} is later than --to ${quote(to ?? "")}`);
  return { fromMs, toMs };
}

export const lacksDate = ({ startTime, endTime }: Dates): boolean => startTime === null || endTime === null;

/** True if any of it lies in the period. Where a date is lacking, true unless its bounds rule that out. */
export function mayLieIn({ fromMs, toMs }: Period, { startTime, endTime, notBefore, notAfter }: Dates): boolean {
  const [earliest, latest] = [startTime ?? notBefore, endTime ?? notAfter];
  const endsMs = [
    earliest === null ? -Infinity : Date.parse(earliest),
    latest === null ? Infinity : Date.parse(latest),
  ];
  // A clock that was set back can put the end before the start.
  return Math.min(...endsMs) <= toMs && Math.max(...endsMs) >= fromMs;
}
