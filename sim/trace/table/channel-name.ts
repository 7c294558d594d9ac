import { type Channel, QUANTITIES, type QuantityName } from "../../../lib/core/channel.js";
import { InputError } from "../../../lib/input-error.js";
import type { Band } from "../../../lib/text/frequency.js";
import { nameKey, plainText } from "../../../lib/text/plain.js";
import { quote } from "../../../lib/text/quote.js";
import { Flaw } from "../common/flaw.js";
import type { Source } from "../common/source.js";
import { findUnit, parseUnit, type Unit } from "../common/units.js";
import { bandInName, type MarkInRows } from "./band-in-name.js";

/** A column of a table that holds a channel. */
export interface Column {
  readonly index: number;
  readonly channel: Channel;
  readonly unit: Unit;
  /** Other columns of the same quantity and band, whose power adds to this one's. */
  readonly added?: readonly Column[];
}

/** What a column's name says, each part as written. */
interface NameParts {
  readonly words: string;
  readonly band: string | undefined;
  /** What follows the frequency, as in `900MHz uplink`. */
  readonly tail: string;
  readonly unit: string | undefined;
}

const LONGEST_NAME: number = 200;

const QUANTITY_NAMES: ReadonlyMap<string, QuantityName> = new Map([
  ...QUANTITIES.map((name): [string, QuantityName] => [name.toLowerCase(), name]),
  ["b", "H"],
  ["efield", "E"],
  ["electricfield", "E"],
  ["hfield", "H"],
  ["bfield", "H"],
  ["magneticfield", "H"],
  ["powerdensity", "S"],
]);

function splitUnit(name: string): [rest: string, unit: string | undefined] {
  const [, rest = "", bracketed] = /^(.*?)[([]((?:[^()[\]]|\([^()]*\))*)[)\]]$/.exec(name) ?? [];
  if (bracketed !== undefined && !/hz/i.test(bracketed)) return [rest, bracketed.trim() || undefined];
  const [, before = "", last = ""] = /^(.*)[ _](\S+)$/.exec(name) ?? [];
  // A lone A is more often a label than an ampere.
  if (last.length > 1 && findUnit(last)) return [before, last];
  // A unit elsewhere in the name must not be left for --unit to overrule.
  const inner = name
    .match(/[([][^()[\]]*[)\]]|[^\s_()[\]]+/g)
    ?.findLast((word: string): boolean => /^[([]|\//.test(word) && !!findUnit(word));
  return inner === undefined ? [name, undefined] : [name.replace(inner, " "), inner.replace(/^[([]|[)\]]$/g, "")];
}

function splitName(name: string): NameParts {
  const [rest, unit] = splitUnit(plainText(name.slice(0, LONGEST_NAME)));
  const [, words = rest, band, tail = ""] = /^(\D*?)(\.?\d.*hz)(.*)$/i.exec(rest) ?? [];
  return { words, band, tail: nameKey(tail), unit };
}

export function unitInName(name: string): Unit | undefined {
  return findUnit(splitName(name).unit ?? "");
}

/** Which parts of `QUANTITY BAND (UNIT)` a name gives. A quantity counts only if no other words stand beside it. */
export function statedIn(name: string): { quantity: boolean; band: boolean; unit: boolean } {
  const { words, band, tail, unit } = splitName(name);
  return {
    quantity: QUANTITY_NAMES.has(nameKey(words)) && tail === "",
    band: band !== undefined,
    unit: unit !== undefined,
  };
}

/** Whether a name shows a frequency, a field's unit, or a quantity and more. Such a column is never passed over. */
export function resemblesChannel(name: string): boolean {
  const { words, band, unit } = splitName(name);
  if (band !== undefined || /\d ?[kmg]hz|[vaw] ?\/ ?c?m/i.test(plainText(name))) return true;
  // A bare current may be a battery's.
  if (unit !== undefined && findUnit(unit)?.quantities.includes("I") === false) return true;
  return QUANTITY_NAMES.has(nameKey(words.replace(/\d.*/, ""))) && /\d|[([]/.test(name);
}

/** Whether a name gives a quantity and a frequency, as only a native header does. */
export function namesChannel(name: string): boolean {
  const { quantity, band } = statedIn(name);
  return quantity && band;
}

function unitOf(written: string | undefined, source: Source): Unit {
  try {
    if (written !== undefined) return parseUnit(written);
  } catch (error: unknown) {
    // The flag may settle a unit's letter case, or what a percent is of, but it never overrules the file.
    const given = findUnit(source.option("unit") ?? "");
    const settles = given?.percentOf ? /^(?:%|percent)/i.test(written ?? "") : given === findUnit(written ?? "");
    if (given === undefined || !settles) throw error;
  }
  const given = source.option("unit");
  if (given === undefined) throw new Flaw("it names no unit: give --unit, such as --unit V/m");
  return parseUnit(given);
}

function bandOf({ words, band: written }: NameParts, markInRows: () => MarkInRows, source: Source): Band {
  if (/\p{L}$/u.test(words) && /^\d[ _]\d/.test(written ?? "")) {
    throw new Flaw("its first digit may belong to the name or to the frequency: say what it holds with --column");
  }
  const band = written === undefined ? source.option("band") : bandInName(written, markInRows, source);
  if (band === undefined)
    throw new Flaw("it names no frequency with its unit: give --band, such as --band 100kHz-6GHz");
  return band;
}

function quantityOf(words: string, unit: Unit): QuantityName {
  const named = QUANTITY_NAMES.get(nameKey(words));
  if (named !== undefined && !unit.quantities.includes(named))
    throw new Flaw(`${named} is not measured in ${unit.name}`);
  const [usual] = unit.quantities;
  if (named === undefined && usual !== "E" && usual !== "H" && usual !== "S") {
    throw new Flaw(`it must say which of ${unit.quantities.join(", ")} it holds`);
  }
  return named ?? usual ?? "E";
}

export function makeColumn(index: number, channel: Channel, unit: Unit, source: Source): Column {
  const { percentOf } = unit;
  if (percentOf?.isPopulationAssumed) {
    source.doubt(
      "assumed",
      `${quote(unit.name)} names no population, so the workers' levels were taken, which read higher`,
    );
  }
  return { index, unit, channel: { ...channel, ...(percentOf && { percentOf: percentOf.choice }) } };
}

/** The channel that `QUANTITY BAND (UNIT)` describes. The unit implies a field's quantity; flags give what is missing. */
export function describeColumn(
  index: number,
  label: string,
  description: string,
  source: Source,
  markInRows: () => MarkInRows = (): MarkInRows => "point",
): Column {
  const parts = splitName(description);
  try {
    const lacksBoth = parts.unit === undefined && parts.band === undefined;
    if (lacksBoth && source.option("unit") === undefined && source.option("band") === undefined) {
      throw new Flaw("it names neither band nor unit: give --band and --unit, such as --band 100kHz-6GHz --unit V/m");
    }
    const unit = unitOf(parts.unit, source);
    const quantity = quantityOf(parts.words, unit);
    if (/^M[VWAT]/.test(parts.unit ?? ""))
      source.doubt("assumed", `${quote(parts.unit ?? "")} was read as ${unit.name}`);
    return makeColumn(index, { ...bandOf(parts, markInRows, source), quantity, label }, unit, source);
  } catch (error: unknown) {
    throw error instanceof InputError ? new Flaw(`column ${quote(label)}: ${error.message}`) : error;
  }
}

/** Whether a name is of one axis alone, or has words beside its frequency that are no quantity, as `SAR 900MHz` has. */
export function hasStrangeQuantity(name: string): boolean {
  const { words, band } = splitName(name);
  if (/^[ehb]?(?:axis)?[xyz](?:axis)?$/.test(nameKey(words))) return true;
  return band !== undefined && nameKey(words) !== "" && !QUANTITY_NAMES.has(nameKey(words));
}
