import { InputError } from "../input-error.js";
import { plainText } from "./plain.js";
import { quote } from "./quote.js";

export const DECIMAL_MARKS = ["point", "comma"] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** What a number's text means under each decimal mark, spelled for `Number()`. Undefined where it means nothing. */
export type NumberReadings = Readonly<Record<DecimalMark, string | undefined>>;

const WITH_POINT: RegExp = /^[+-]?(?=\.?\d)(?:\d*|[1-9]\d{0,2}([, '’])\d{3}(?:\1\d{3})*)(?:\.\d*)?(?:e[+-]?\d+)?$/i;
const WITH_COMMA: RegExp = /^[+-]?(?=,?\d)(?:\d*|[1-9]\d{0,2}([. '’])\d{3}(?:\1\d{3})*)(?:,\d*)?(?:e[+-]?\d+)?$/i;
const LONGEST_NUMBER: number = 400;

export function numberReadings(text: string): NumberReadings {
  // A superscript would be flattened into another digit: 10³ is not 103.
  const plain = text.length > LONGEST_NUMBER || /\p{No}/u.test(text) ? "" : plainText(text);
  // Nobody groups thousands in front of an exponent.
  const isGroupedPower = (mark: string): boolean => /e/i.test(plain) && plain.includes(mark);
  return {
    point: WITH_POINT.test(plain) && !isGroupedPower(",") ? plain.replace(/[, '’]/g, "") : undefined,
    comma: WITH_COMMA.test(plain) && !isGroupedPower(".") ? plain.replace(/[. '’]/g, "").replace(",", ".") : undefined,
  };
}

/** NaN if it is no number. Where both marks give one, the point is the decimal mark. */
export function looseNumber(text: string = ""): number {
  const { point, comma } = numberReadings(text);
  return Number(point ?? comma);
}

/**
 * A number as a person types it: `3.5`, `3,5`, `−20`, `1 234,5`, `1e-3`. A lone point is a decimal point.
 * `what` starts the message, as in "--gain-db".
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
