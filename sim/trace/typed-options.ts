// Read options as a person types them, after a flag or into a field.
import { InputError } from "../../lib/input-error.js";
import { parseSeconds } from "../../lib/text/measures.js";
import { parseNumber } from "../../lib/text/number.js";
import type { ColumnChoice, ReadOptions } from "./common/options.js";
import { parseUnit } from "./common/units.js";
import { parseSpacedBand } from "./table/band-in-name.js";

export interface ReadFlags
  extends Pick<ReadOptions, "unit" | "dateOrder" | "decimal" | "timeColumn" | "timeUnit" | "timing" | "sheet"> {
  readonly band?: string;
  readonly column?: readonly string[];
  readonly antennaFactor?: string;
  readonly levelOffsetDb?: string;
  readonly interval?: string;
}

export const withoutDbPerM = (text: string): string => text.replace(/\s*db(\/m)?$/i, "");

function parseColumn(text: string): ColumnChoice {
  const at = text.lastIndexOf("=");
  return at < 0 ? { column: text } : { column: text.slice(0, at), channel: text.slice(at + 1) };
}

function parseIntervalS(text: string): number {
  const intervalS = parseSeconds(text, "--interval");
  if (intervalS > 0) return intervalS;
  throw new InputError("--interval must be above 0");
}

function parseFlag<Value>(flag: string, text: string | undefined, parse: (text: string) => Value): Value | undefined {
  try {
    return text === undefined ? undefined : parse(text);
  } catch (error: unknown) {
    throw error instanceof InputError ? new InputError(`${flag}: ${error.message}`) : error;
  }
}

/** Where there are files, `parseAntennaFactor` may take the name of a table as well as a number. */
export function parseReadFlags(
  flags: ReadFlags,
  parseAntennaFactor: (text: string) => ReadOptions["antennaFactor"] = (text: string): number =>
    parseNumber(withoutDbPerM(text)),
): ReadOptions {
  const { dateOrder, decimal, timeColumn, timeUnit, timing, sheet } = flags;
  return {
    dateOrder,
    decimal,
    timeColumn,
    timeUnit,
    timing,
    sheet,
    intervalS: flags.interval === undefined ? undefined : parseIntervalS(flags.interval),
    band: parseFlag("--band", flags.band, parseSpacedBand),
    unit: parseFlag("--unit", flags.unit, (text: string): string => parseUnit(text).name),
    columns: flags.column?.map(parseColumn),
    antennaFactor: parseFlag("--antenna-factor", flags.antennaFactor, parseAntennaFactor),
    levelOffsetDb: parseFlag("--level-offset-db", flags.levelOffsetDb, (text: string): number =>
      parseNumber(text.replace(/db$/i, "")),
    ),
  };
}
