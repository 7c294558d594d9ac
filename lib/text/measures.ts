import { InputError } from "../input-error.js";
import { parseNumber } from "./number.js";
import { plainText } from "./plain.js";
import { quote } from "./quote.js";

type Units = ReadonlyMap<string, number>;

const METRES: Units = new Map(Object.entries({ m: 1, mm: 1e-3, cm: 1e-2, km: 1e3, in: 0.0254, ft: 0.3048 }));
const SECONDS: Units = new Map(Object.entries({ s: 1, ms: 1e-3, min: 60 }));

/** Reads a text such as `30 cm`, and converts it to the first of `units`. A number with no unit is already in that one. */
function parseMeasure(text: string, flag: string, units: Units): number {
  const typed = plainText(text).toLowerCase();
  const unit = /[a-z]*$/.exec(typed)?.[0] ?? "";
  const digits = typed.slice(0, typed.length - unit.length).trim();
  const scale = unit === "" ? 1 : units.get(unit);
  if (scale === undefined || digits === "") {
    throw new InputError(`${flag} ${quote(text)} must be a number, in ${[...units.keys()].join(", ")}`);
  }
  return parseNumber(digits, flag) * scale;
}

export const parseMetres = (text: string, flag: string): number => parseMeasure(text, flag, METRES);
export const parseSeconds = (text: string, flag: string): number => parseMeasure(text, flag, SECONDS);
