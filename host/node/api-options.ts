// A program's options get the care that flags do. A misspelt one would otherwise be passed over, and could read low.
import { InputError } from "../../lib/input-error.js";
import { DECIMAL_MARKS } from "../../lib/text/number.js";
import { quote } from "../../lib/text/quote.js";
import {
  type AntennaPoint,
  DATE_ORDERS,
  type ReadOptions,
  TIME_UNITS,
  TIMINGS,
} from "../../sim/trace/common/options.js";
import { parseUnit } from "../../sim/trace/common/units.js";
import { checkedBand, type Frequency } from "../limits/request.js";

export interface GivenReadOptions extends Omit<ReadOptions, "band"> {
  readonly band?: Frequency | undefined;
}

export function checkIsObject(options: object): void {
  if (typeof options !== "object" || options === null)
    throw new InputError('the options must be an object, such as { standard: "fcc" }');
}

export function isBytes(given: unknown): boolean {
  return given instanceof Uint8Array || Symbol.asyncIterator in Object(given);
}

/** Refuses a name that `known` lacks. */
export function refuseUnknown(given: object, known: object): void {
  const unknown = Object.keys(given).find((name: string): boolean => !Object.hasOwn(known, name));
  if (unknown === undefined) return;
  throw new InputError(`there is no option ${quote(unknown)}: the options are ${Object.keys(known).join(", ")}`);
}

function oneOf<Choice extends string>(name: string, given: Choice | undefined, all: readonly Choice[]): typeof given {
  if (given === undefined || all.includes(given)) return given;
  throw new InputError(`${name} must be one of ${all.join(", ")}, not ${quote(String(given))}`);
}

function finite(name: string, given: number | undefined): typeof given {
  if (given === undefined || Number.isFinite(given)) return given;
  throw new InputError(`${name} must be a number, not ${quote(String(given))}`);
}

function positive(name: string, given: number | undefined): typeof given {
  if ((finite(name, given) ?? 1) > 0) return given;
  throw new InputError(`${name} must be above 0`);
}

function checkedFactor(given: ReadOptions["antennaFactor"]): typeof given {
  if (typeof given !== "object") return finite("antennaFactor", given);
  const follows = ({ frequencyHz, dbPerM }: AntennaPoint, index: number): boolean =>
    Number.isFinite(dbPerM) && frequencyHz > (given[index - 1]?.frequencyHz ?? 0);
  if (Array.isArray(given) && given.length > 0 && given.every(follows)) return given;
  throw new InputError("antennaFactor must be a number, or a list of { frequencyHz, dbPerM } by rising frequency");
}

/** Has every name, so that it can serve as the list of those known. */
export function checkedReadOptions(given: GivenReadOptions): Required<ReadOptions> {
  return {
    band: given.band === undefined ? undefined : checkedBand(given.band),
    unit: given.unit === undefined ? undefined : parseUnit(given.unit).name,
    dateOrder: oneOf("dateOrder", given.dateOrder, DATE_ORDERS),
    decimal: oneOf("decimal", given.decimal, DECIMAL_MARKS),
    timeColumn: given.timeColumn?.toString(),
    timeUnit: oneOf("timeUnit", given.timeUnit, TIME_UNITS),
    columns: given.columns,
    timing: oneOf("timing", given.timing, TIMINGS),
    antennaFactor: checkedFactor(given.antennaFactor),
    levelOffsetDb: finite("levelOffsetDb", given.levelOffsetDb),
    intervalS: positive("intervalS", given.intervalS),
    sheet: given.sheet?.toString(),
  };
}
