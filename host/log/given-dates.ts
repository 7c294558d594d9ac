// The dates that an officer gives to shifts that have none.
import { InputError } from "../../lib/input-error.js";
import { quote } from "../../lib/text/quote.js";

/** When each shift began, by its number from 1, such as `{ 2: "2026-06-03T06:00Z" }`. */
export type GivenDates = Readonly<Record<number, string>>;

const EXAMPLE: string = "2026-06-03T06:00Z";
const ISO_TIME: RegExp = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?) ?(Z|[+-]\d\d:\d\d)$/i;

/** Reads the values of `--date`, such as `2=2026-06-03T06:00Z`. */
export function parseGivenDates(texts: readonly string[]): GivenDates {
  const dates: Record<number, string> = {};
  for (const text of texts) {
    const [, number, time] = /^\s*([1-9]\d{0,8})\s*=(.*)$/s.exec(text) ?? [];
    if (number === undefined || time === undefined) {
      throw new InputError(`${quote(text)} is not a shift's number and its start, such as 2=${EXAMPLE}`);
    }
    if (Number(number) in dates) throw new InputError(`shift ${number} is given two dates`);
    givenUtcMs(Number(number), time.trim());
    dates[Number(number)] = time.trim();
  }
  return dates;
}

export function givenUtcMs(number: number, time: string): number {
  return zonedUtcMs(`the date for shift ${number}`, time);
}

/** A time with no zone is refused, as it would mean another moment on another computer. */
export function zonedUtcMs(what: string, time: string): number {
  const [, day, clock, zone = ""] = ISO_TIME.exec(time) ?? [];
  const utcMs = Date.parse(`${day}T${clock}${zone.toUpperCase()}`);
  // Date.parse() takes 30 February for a day in March.
  if (!Number.isNaN(utcMs) && new Date(`${day}T00:00Z`).toJSON()?.startsWith(`${day}`)) return utcMs;
  throw new InputError(
    `${what}, ${quote(time)}, is not a date and time with its zone, such as ${EXAMPLE} or 2026-06-03T08:00+02:00`,
  );
}
