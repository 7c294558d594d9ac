import { nameKey } from "../../../lib/text/plain.js";
import { quote } from "../../../lib/text/quote.js";
import { Flaw } from "../common/flaw.js";
import type { TimeUnit } from "../common/options.js";
import type { Source } from "../common/source.js";
import { S_PER_DAY, S_PER_HOUR, S_PER_MINUTE } from "./stamp.js";

/** As a fraction, since 0.001 has no exact binary form but 1000 has. */
const SECONDS: Readonly<Record<TimeUnit, readonly [times: number, over: number]>> = {
  us: [1, 1e6],
  ms: [1, 1e3],
  s: [1, 1],
  min: [S_PER_MINUTE, 1],
  h: [S_PER_HOUR, 1],
  days: [S_PER_DAY, 1],
};

const UNIT_WORDS: Readonly<Record<TimeUnit, string>> = {
  us: "us|μs|microseconds?",
  ms: "ms|msec|millis|milliseconds?",
  s: "s|secs?|seconds?",
  min: "mins?|minutes?",
  h: "h|hrs?|hours?",
  days: "d|days",
};

const TIME_WORDS: string =
  "t|time|timestamp|stamp|date|datetime|dateandtime|datetimestamp|elapsed|elapsedtime|timeofday|epoch|unixtime|" +
  "zeit|uhrzeit|datum|zeitstempel|heure|temps|fecha|hora|tiempo|tijd";

/** Spreadsheets count days from 1900; these are the years 1954 to 2119. */
const SERIAL_DATES: readonly [number, number] = [20_000, 80_000];
/** No count of seconds from a shift's start, or from 1970, gets this far. */
const BEYOND_SECONDS: number = 1e11;
const MS_PER_S: number = 1000;

/** The unit that a name such as `time_s`, `Time (ms)` or `seconds` gives. */
function namedUnit(name: string): TimeUnit | undefined {
  const key = nameKey(name);
  const fits = (words: string): boolean => new RegExp(`^(?:(?:${TIME_WORDS})(?:in)?|(?=...))(?:${words})$`).test(key);
  return (Object.keys(UNIT_WORDS) as TimeUnit[]).find((unit) => fits(UNIT_WORDS[unit]));
}

const TIME_NAME: RegExp = new RegExp(
  `^(?:utc|local)?(?:${TIME_WORDS})(?:utc|local|iso)?$|^(?:(?:${TIME_WORDS})(?:in)?|(?=...))(?:${Object.values(UNIT_WORDS).join("|")})$`,
);

export function isTimeName(name: string): boolean {
  return name.length < 40 && TIME_NAME.test(nameKey(name));
}

/** The whole part and the fraction of a decimal, each rounded on its own. */
function splitDecimal(spelled: string): [whole: number, fraction: number] {
  const [, sign = "", before = "", after = "", exponent = "0"] =
    /^([+-]?)(\d*)\.?(\d*)(?:e(.+))?$/i.exec(spelled) ?? [];
  const digits = before + after;
  const pointAt = before.length + Number(exponent);
  if (pointAt <= 0) return [0, Number(spelled)];
  if (pointAt >= digits.length) return [Number(spelled), 0];
  return [Number(sign + digits.slice(0, pointAt)), Number(`${sign}0.${digits.slice(pointAt)}`)];
}

/** Turns a column of plain numbers into seconds from its first. At 1.7e9 s a float keeps no microseconds; digits do. */
export class Counter {
  readonly #origin: readonly [whole: number, fraction: number];
  readonly #unit: TimeUnit;

  constructor(name: string, first: string, source: Source) {
    this.#origin = splitDecimal(first);
    this.#unit = namedUnit(name) ?? source.option("timeUnit") ?? unstatedUnit(name, Number(first), source);
  }

  /** From a number as `TableNumbers` spells it. */
  elapsedS(spelled: string): number {
    const [whole, fraction] = splitDecimal(spelled);
    const [times, over] = SECONDS[this.#unit];
    const seconds = ((whole - this.#origin[0] + (fraction - this.#origin[1])) * times) / over;
    // A spreadsheet's day number is only good to the millisecond.
    return this.#unit === "days" ? Math.round(seconds * MS_PER_S) / MS_PER_S : seconds;
  }
}

function unstatedUnit(name: string, first: number, source: Source): TimeUnit {
  const isSerial = first >= SERIAL_DATES[0] && first < SERIAL_DATES[1];
  if (isSerial && (source.isWorkbook || /dat/i.test(name))) {
    source.doubt("assumed", `${quote(name)} was read as a spreadsheet's day numbers; --time-unit changes that`);
    return "days";
  }
  if (isSerial || first >= BEYOND_SECONDS) {
    const choices = isSerial ? "days (a spreadsheet's dates) or s" : "ms or us";
    throw new Flaw(`${quote(name)} holds the number ${first} and names no unit: give --time-unit ${choices}`);
  }
  source.doubt("assumed", `${quote(name)} names no unit and was read as seconds; --time-unit changes that`);
  return "s";
}
