// Why a column is not read.
import { plainText, splitCamelCase } from "../../../lib/text/plain.js";
import { isTimeName } from "../time/counter.js";

export const NOT_A_FIELD: string = "not a field";

/** The words of the numbers that loggers keep beside a field. */
const OTHER_NUMBERS: RegExp = new RegExp(
  `^(?:${[
    "no|nr|num|number|seq|sequence|index|idx|id|row|record|count|counter|serial|session",
    "battery|batt?|vbat|charge|voltage|supply|temp|temperature|humidity|rh|pressure",
    "gps|lat|latitude|lon|lng|long|longitude|alt|altitude|height|elevation|floor|sats?|satellites|hdop|fix",
    "speed|heading|bearing|distance|position|marker|mark|event|alarm|status|overload|overrange",
  ].join("|")})$`,
);
/** Alone, these rule nothing out: a percent may be of a limit. */
const UNIT_WORDS: RegExp = /^(?:[mcfv]|mv|ft|km|kmh|deg|hpa|percent|pct)$/;

/** Undefined for a name that does not rule out a field. */
export function reasonByName(name: string): string | undefined {
  if (isTimeName(name)) return "another time";
  const bare = plainText(name)
    .replace(/[([].*/, "")
    .replace(/\bsample ?(?=#|n[oru]|id)/i, "");
  const words =
    splitCamelCase(
      bare.replace(/[A-Z]{2,}/g, (capitals: string): string => ` ${capitals.toLowerCase()}`),
      " ",
    ).match(/\p{L}+/gu) ?? [];
  const isOther = words.every(
    (word: string, at: number): boolean => OTHER_NUMBERS.test(word) || (at > 0 && UNIT_WORDS.test(word)),
  );
  return bare === "#" || (words.length > 0 && isOther) ? NOT_A_FIELD : undefined;
}
