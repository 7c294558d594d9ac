import type { Band } from "../../../lib/text/frequency.js";
import type { DecimalMark } from "../../../lib/text/number.js";

export const DATE_ORDERS = ["day-first", "month-first"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const TIME_UNITS = ["us", "ms", "s", "min", "h", "days"] as const;
export type TimeUnit = (typeof TIME_UNITS)[number];

export const TIMINGS = ["hold", "instrument"] as const;
export type Timing = (typeof TIMINGS)[number];

export interface ColumnChoice {
  /** The column's name in the file, or its number from 1. */
  readonly column: string;
  /** What it holds, as a native header would say: `E 88-108MHz (V/m)`. Without it, the name, `band` and `unit` say. */
  readonly channel?: string | undefined;
}

export interface AntennaPoint {
  readonly frequencyHz: number;
  readonly dbPerM: number;
}

/** What a file may leave unsaid. Each has a command-line flag, mostly of the same name. */
export interface ReadOptions {
  readonly band?: Band | undefined;
  readonly unit?: string | undefined;
  readonly dateOrder?: DateOrder | undefined;
  readonly decimal?: DecimalMark | undefined;
  /** A name or a number from 1; or two joined by `+`, where the date and the time of day stand apart. */
  readonly timeColumn?: string | undefined;
  readonly timeUnit?: TimeUnit | undefined;
  /** The columns to read, and no others. */
  readonly columns?: readonly ColumnChoice[] | undefined;
  /** Whether a table's rows hold until the next, or follow an instrument's rules on gaps and clock changes. */
  readonly timing?: Timing | undefined;
  /** For spectrum sweeps: dB/m, or a table of them by rising frequency. */
  readonly antennaFactor?: number | readonly AntennaPoint[] | undefined;
  /** For spectrum sweeps: the decibels that turn the receiver's levels into dBm at the antenna. */
  readonly levelOffsetDb?: number | undefined;
  /** For spectrum sweeps without times: from one to the next. Its flag is --interval. */
  readonly intervalS?: number | undefined;
  /** For a workbook with several tables: a sheet's name, or its number from 1. */
  readonly sheet?: string | undefined;
}
