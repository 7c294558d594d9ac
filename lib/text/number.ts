import { InputError } from "../input-error.js";
import { plainText } from "./plain.js";
import { quote } from "./quote.js";

export const DECIMAL_MARKS = ["point", "comma"] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/**
 * The two ways to read a text, in the form that `Number()` takes. "1,234" is "1234" if the decimal mark is a point, and
 * "1.234" if it is a comma. A reading is undefined if the text is not a number under that mark.
 */
export type NumberReadings = Readonly<Record<DecimalMark, string | undefined>>;

const WITH_POINT: RegExp = /^[+-]?(?=\.?\d)(?:\d*|[1-9]\d{0,2}([, '’])\d{3}(?:\1\d{3})*)(?:\.\d*)?(?:e[+-]?\d+)?$/i;
const WITH_COMMA: RegExp = /^[+-]?(?=,?\d)(?:\d*|[1-9]\d{0,2}([. '’])\d{3}(?:\1\d{3})*)(?:,\d*)?(?:e[+-]?\d+)?$/i;
const LONGEST_NUMBER: number = 400;

export function numberReadings(text: string): NumberReadings {
  // Superscripts are refused, because `plainText` would turn 10³ into 103.
  const plain = text.length > LONGEST_NUMBER || /\p{No}/u.test(text) ? "" : plainText(text);
  // In a number with an exponent, such as 1,500e3, a point or comma is the decimal mark and never groups thousands.
  const isGroupedPower = (mark: string): boolean => /e/i.test(plain) && plain.includes(mark);
  return {
    point: WITH_POINT.test(plain) && !isGroupedPower(",") ? plain.replace(/[, '’]/g, "") : undefined,
    comma: WITH_COMMA.test(plain) && !isGroupedPower(".") ? plain.replace(/[. '’]/g, "").replace(",", ".") : undefined,
  };
}

/** Never throws: it gives NaN for a text that is not a number. If both readings are possible, it takes the point's. */
export function looseNumber(text: string = ""): number {
  const { point, comma } = numberReadings(text);
  return Number(point ?? comma);
}

/**
 * A number as a person types it: `3.5`, `3,5`, `−20`, `1 234,5`, `1e-3`. `1.234` has a decimal point, while
 * `1,234` is refused as ambiguous. `what` names the value in an error, as in "--gain-db".
 */
export function parseNumber(text: string, what: string = "the value"): number {
  const { point, comma } = numberReadings(text);
  if (point !== undefined && comma !== undefined && point !== comma && plainText(text).includes(",")) {
    throw new InputError(`${what} ${quote(text)} could mean ${point} or ${comma}: write one of those`);
  }
  const value = Number(point ?? comma);
  if (!Number.isFinite(value)) throw new InputError(`${what} ${quote(text)} is not a number`);
  return value;
}
