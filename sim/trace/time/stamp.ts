import { plainText } from "../../../lib/text/plain.js";
import type { DateOrder } from "../common/options.js";

export const S_PER_MINUTE: number = 60;
export const S_PER_HOUR: number = 3600;
export const S_PER_DAY: number = 86_400;

/** A date and time as written. The date stays text, since most rows repeat it. */
export interface Stamp {
  /** Empty where there is only a time of day. */
  readonly date: string;
  readonly secondOfDay: number;
  /** Apart from the whole seconds, so that microseconds survive a subtraction. */
  readonly fractionS: number;
  /** The smallest step that the stamp could show, but at least a second. */
  readonly resolutionS: number;
  readonly zoneS: number | undefined;
}

/** Days since 1970 under each order. Undefined where that order gives no real date. */
export type DateReadings = Readonly<Record<DateOrder, number | undefined>>;

const LONGEST_STAMP: number = 64;
const STAMP: RegExp =
  /^(?:(.*?)(?:t|,? |[_,-]))??(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:([ap])\.? ?m\.?)? ?(z|utc|gmt|bst|[wce]es?t|[ecmp][sd]t)? ?(?:([+-])(\d\d?):?(\d\d)?)?$/i;
const COMPACT_STAMP: RegExp = /^(\d{4})(\d\d)(\d\d)[t _](\d\d)(\d\d)(\d\d)/i;
const MONTHS: readonly string[] = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");

/** The zones of Europe and North America that go by a name. */
const ZONE_HOURS: Readonly<Record<string, number>> = {
  ...{ wet: 0, west: 1, bst: 1, cet: 1, cest: 2, eet: 2, eest: 3 },
  ...{ est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 },
};

/** A two-digit year from here up is of the last century. */
const CENTURY_PIVOT: number = 70;

function matchStamp(text: string): Stamp | undefined {
  const match = STAMP.exec(text);
  if (!match) return undefined;
  const [, date = "", hours, minutes, seconds, fraction, half, zoneName, sign, zoneHours, zoneMinutes] = match;
  const hour = half === undefined ? Number(hours) : (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0);
  const secondOfDay = hour * S_PER_HOUR + Number(minutes) * S_PER_MINUTE + Number(seconds ?? 0);
  if (secondOfDay > S_PER_DAY || Number(minutes) >= 60 || Number(seconds) > 60) return undefined;
  const offsetS = Number(zoneHours ?? 0) * S_PER_HOUR + Number(zoneMinutes ?? 0) * S_PER_MINUTE;
  const zoneS = (sign === "-" ? -offsetS : offsetS) + (ZONE_HOURS[zoneName?.toLowerCase() ?? ""] ?? 0) * S_PER_HOUR;
  return {
    date,
    secondOfDay,
    fractionS: fraction === undefined ? 0 : Number(`0.${fraction}`),
    resolutionS: seconds === undefined ? S_PER_MINUTE : 1,
    zoneS: (zoneName ?? sign) === undefined ? undefined : zoneS,
  };
}

export function parseStamp(text: string): Stamp | undefined {
  if (text.length > LONGEST_STAMP) return undefined;
  const stamp = matchStamp(text) ?? matchStamp(plainText(text).replace(COMPACT_STAMP, "$1-$2-$3 $4:$5:$6"));
  if (stamp) return stamp;
  // Spreadsheets drop the time from a stamp at midnight.
  return parseDate(text) && { date: text, secondOfDay: 0, fractionS: 0, resolutionS: S_PER_DAY, zoneS: undefined };
}

function dayNumber(yearText: string, month: number, day: number): number | undefined {
  const written = Number(yearText);
  const year = yearText.length > 2 ? written : written + (written < CENTURY_PIVOT ? 2000 : 1900);
  const date = new Date(Date.UTC(year, month - 1, day));
  const isReal = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return isReal ? date.getTime() / 1000 / S_PER_DAY : undefined;
}

const certain = (day: number | undefined): DateReadings => ({ "day-first": day, "month-first": day });

/** Undefined for text that is not shaped like a date. Month 50 is shaped like one, but has no reading. */
export function parseDate(text: string): DateReadings | undefined {
  const parts = plainText(text)
    .toLowerCase()
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /, "")
    .split(/[-/., ]+/)
    .filter((part: string): boolean => part !== "");
  const [first = "", second = "", third = ""] = parts;
  const monthAt = parts.findIndex((part: string): boolean => /^[a-z]+$/.test(part));
  if (
    parts.length !== 3 ||
    parts.some((part: string, at: number): boolean => at !== monthAt && !/^(\d\d?|\d{4})$/.test(part))
  )
    return undefined;
  const named = MONTHS.indexOf(parts[monthAt]?.slice(0, 3) ?? "") + 1;
  if (monthAt === 2 || (monthAt >= 0 && named === 0)) return undefined;
  if (monthAt === 0) return certain(dayNumber(third, named, Number(second)));
  if (first.length === 4) return certain(dayNumber(first, named || Number(second), Number(third)));
  if (third.length === 1) return undefined;
  if (monthAt === 1) return certain(dayNumber(third, named, Number(first)));
  return {
    "day-first": dayNumber(third, Number(second), Number(first)),
    "month-first": dayNumber(third, Number(first), Number(second)),
  };
}

/** ISO 8601, to the second. */
export function formatStamp(day: number, { secondOfDay, zoneS }: Stamp): string {
  const iso = (seconds: number): string => new Date(seconds * 1000).toISOString();
  const local = iso(day * S_PER_DAY + secondOfDay).replace(".000Z", "");
  if (zoneS === undefined) return local;
  return zoneS === 0 ? `${local}Z` : `${local}${zoneS < 0 ? "-" : "+"}${iso(Math.abs(zoneS)).slice(11, 16)}`;
}
