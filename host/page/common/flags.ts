// The readers' messages name the command's flags. The page names its own fields instead.
import { DECIMAL_MARKS } from "../../../lib/text/number.js";
import { DATE_ORDERS, TIME_UNITS, TIMINGS } from "../../../sim/trace/common/options.js";

export interface FlagField {
  /** The field's name in the markup. */
  readonly name: string;
  readonly label: string;
  readonly choices?: readonly string[];
}

export const FLAG_FIELDS: ReadonlyMap<string, FlagField> = new Map([
  ["--gain-db", { name: "gainDb", label: "Gain" }],
  ["--band", { name: "band", label: "Band" }],
  ["--unit", { name: "unit", label: "Unit" }],
  ["--date-order", { name: "dateOrder", label: "Date order", choices: DATE_ORDERS }],
  ["--decimal", { name: "decimal", label: "Decimal mark", choices: DECIMAL_MARKS }],
  ["--time-column", { name: "timeColumn", label: "Time column" }],
  ["--time-unit", { name: "timeUnit", label: "Time unit", choices: TIME_UNITS }],
  ["--timing", { name: "timing", label: "Timing", choices: TIMINGS }],
  ["--column", { name: "column", label: "Columns" }],
  ["--level-offset-db", { name: "levelOffsetDb", label: "Level offset" }],
  ["--interval", { name: "interval", label: "Interval" }],
  ["--sheet", { name: "sheet", label: "Sheet" }],
  ["--antenna-factor", { name: "antennaFactor", label: "Antenna factor" }],
]);

/** Text in quotes comes from the user, so it is matched whole and left alone. So is a flag in a file's name. */
const FLAG: RegExp = /"[^"]*"|(?<!\S)(--[a-z-]+)(?![\w/-]|\.\w)( [a-z-]+\b)?/g;
const EXAMPLES: RegExp = /such as (?:--[a-z-]+ (?:"[^"]*"|\S+) ?)+/g;

/** The fields that a message speaks of. */
export function fieldsNamedIn(message: string): FlagField[] {
  return [...new Set([...message.matchAll(FLAG)].flatMap(([, flag = ""]) => FLAG_FIELDS.get(flag) ?? []))];
}

export function inPageWords(message: string): string {
  return message
    .replace(EXAMPLES, (example: string): string => example.replace(/--\S+ /, "").replace(/ --\S+ /g, " and "))
    .replace(FLAG, (whole: string, flag: string = "", next: string = ""): string => {
      // This one is the meter's panel's.
      if (flag === "--all") return `“Whole log”${next}`;
      const field = FLAG_FIELDS.get(flag);
      if (!field) return whole;
      return field.choices?.includes(next.trim()) ? `“${field.label}:${next}”` : `“${field.label}”${next}`;
    });
}
