import { quote } from "../../../lib/text/quote.js";
import { Ambiguity, Flaw } from "../common/flaw.js";
import { DATE_ORDERS, type DateOrder } from "../common/options.js";
import type { Source } from "../common/source.js";
import { type DateReadings, formatStamp, parseDate, parseStamp, S_PER_DAY, S_PER_HOUR, type Stamp } from "./stamp.js";

const FLAG_HINT: string = "give --date-order day-first or --date-order month-first";

/** A format's own order gives way to the other if that makes the next day of what would be no date, or a month later. */
const LONGEST_PAUSE_DAYS: number = 7;
const LONGEST_STEP_S: number = 3 * S_PER_HOUR;

const opposite = (order: DateOrder): DateOrder => (order === "day-first" ? "month-first" : "day-first");

/** From 26/03/14 to 26/03/15 is a day. Read with the year last, it would pass for a year. */
function isShortYearFirst(earlier: string, later: string): boolean {
  return /^\d\d\D\d\d\D\d\d$/.test(later) && earlier.slice(0, -2) === later.slice(0, -2);
}

/** Turns the stamps of one file into seconds from its first. The order of day and month stays open until it matters. */
export class Calendar {
  /** The last stamp read. */
  last: Stamp | undefined;
  #first: Stamp | undefined;
  #order: DateOrder | undefined;
  #lastDate: DateReadings | undefined;
  #lastDateText: string | undefined;
  /** Days from the first row to the last real date, and to the last row. */
  #lastDateDay: number = 0;
  #day: number = 0;
  #rowsAgainstOrder: number = 0;

  constructor(
    private readonly source: Source,
    /** The stamp in a row's cells, for looking ahead. */
    private readonly stampIn: (cells: readonly string[]) => string,
    /** The order that the format is written in, though a spreadsheet may have changed it. */
    private usualOrder?: DateOrder,
  ) {
    this.#order = source.option("dateOrder");
  }

  /** The first row's date and time, unless its date is still in doubt. */
  get startTime(): string | undefined {
    const date = this.#lastDate;
    const order = this.#order ?? this.usualOrder;
    if (!date || !this.#first || (order === undefined && date["day-first"] !== date["month-first"])) return undefined;
    const day = date[order ?? "day-first"];
    return day === undefined ? undefined : formatStamp(day - this.#lastDateDay, this.#first);
  }

  elapsedS(text: string): number {
    const stamp = parseStamp(text);
    if (!stamp) throw new Flaw(`${quote(text)} is not a time: write it like 2026-03-04 13:00:00, or as a number`);
    const first = this.#first ?? stamp;
    if ((stamp.zoneS === undefined) !== (first.zoneS === undefined)) {
      throw new Flaw(`${quote(text)}: either every time has a zone, or none has`);
    }
    this.#day = stamp.date === this.#lastDateText ? this.#lastDateDay : this.#dayOf(stamp);
    if (stamp.date === this.#lastDateText) this.#rowsAgainstOrder = 0;
    this.#first = first;
    this.last = stamp;
    const wholeS = this.#day * S_PER_DAY + stamp.secondOfDay - first.secondOfDay;
    return wholeS - ((stamp.zoneS ?? 0) - (first.zoneS ?? 0)) + (stamp.fractionS - first.fractionS);
  }

  #dayOf(stamp: Stamp): number {
    if (stamp.date === "") return this.#dayByClock(stamp);
    const date = parseDate(stamp.date);
    if (!date) throw new Flaw(`${quote(stamp.date)} is not a date, such as 2026-03-04`);
    if (this.usualOrder === undefined && isShortYearFirst(this.#lastDateText ?? "", stamp.date)) {
      throw new Flaw(`${quote(stamp.date)} seems to start with its year: write years with four digits`);
    }
    // Dates with dots are written day first wherever they are used.
    if (/^\d\d?\.\d/.test(stamp.date)) this.usualOrder = "day-first";
    const order = this.#order ?? this.#chooseOrder(date, stamp);
    if (date[order] === undefined) return this.#dayDespite(stamp, date[opposite(order)] !== undefined);
    this.#lastDateDay = this.#lastDate ? this.#lastDateDay + this.#daysTo(date, order) : this.#dayByClock(stamp);
    this.#lastDate = date;
    this.#lastDateText = stamp.date;
    return this.#lastDateDay;
  }

  /** The order to read this date in, which is kept from now on if the choice made a difference. */
  #chooseOrder(date: DateReadings, stamp: Stamp): DateOrder {
    const usual = this.usualOrder ?? "day-first";
    const other = opposite(usual);
    const possible = DATE_ORDERS.filter((order) => date[order] !== undefined);
    const isSameStep = this.#lastDate === undefined || this.#daysTo(date, usual) === this.#daysTo(date, other);
    if (possible.length === 0 || (possible.length === 2 && isSameStep)) return usual;
    if (this.usualOrder !== undefined && this.#lastDate !== undefined) {
      const days = this.#daysTo(date, other);
      const stepS = days * S_PER_DAY + stamp.secondOfDay - (this.last?.secondOfDay ?? 0);
      const limitS = date[usual] === undefined ? LONGEST_PAUSE_DAYS * S_PER_DAY : LONGEST_STEP_S;
      this.#order = stepS >= 0 && stepS <= limitS ? other : usual;
    } else if (possible.length === 1) {
      this.#order = possible[0];
    } else {
      const cause = `${quote(stamp.date)} after ${quote(this.#lastDateText ?? "")} can be read two ways: ${FLAG_HINT}`;
      throw new Ambiguity(cause, (cells: readonly string[]): boolean => this.#learn(cells));
    }
    if (this.#order === other && this.usualOrder !== undefined)
      this.source.doubt("assumed", `the dates were read ${other}`);
    return this.#order ?? usual;
  }

  #learn(cells: readonly string[]): boolean {
    const date = parseDate(parseStamp(this.stampIn(cells))?.date ?? "");
    const possible = DATE_ORDERS.filter((order) => date?.[order] !== undefined);
    if (possible.length === 1) this.#order = possible[0];
    return possible.length === 1;
  }

  #daysTo(date: DateReadings, order: DateOrder): number {
    return (date[order] ?? Number.NaN) - (this.#lastDate?.[order] ?? Number.NaN);
  }

  /** One impossible date is a glitch, and its reading is kept. Several that fit the other order are no glitch. */
  #dayDespite(stamp: Stamp, fitsOtherOrder: boolean): number {
    if (fitsOtherOrder && (this.#first === undefined || ++this.#rowsAgainstOrder > 1)) {
      throw new Flaw(`${quote(stamp.date)} is not a ${this.#order} date: check --date-order`);
    }
    this.source.doubt("assumed", "the date is impossible, so the reading was placed by its time of day");
    return this.#dayByClock(stamp);
  }

  /** The last row's day, or the next if the time of day has come round. */
  #dayByClock(stamp: Stamp): number {
    const backS = (this.last?.secondOfDay ?? 0) - stamp.secondOfDay;
    return this.#day + (backS > S_PER_DAY / 2 ? 1 : 0);
  }
}
