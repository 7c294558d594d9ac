// What the exports of both generations of ExpoM-RF have in common.
import { NOT_A_FIELD } from "../table/left-out.js";

/** A rule of equals signs, which a spreadsheet takes for a broken formula, and the name of the log. */
export function isFooter(line: string): boolean {
  return /^[\s"']*(?:={3}|expom|(?:#name\?|#value!|err:\d+)[\s";,]*$)/i.test(line);
}

export function whyLeftOut(name: string): string {
  if (/total/i.test(name)) return "a sum of the bands";
  return /avg/i.test(name) ? "the instrument's own average" : NOT_A_FIELD;
}
