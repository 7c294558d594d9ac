// A meter's faults and holes in words, for the terminal and the overview.
import { counted, lengthText } from "../../../lib/text/amounts.js";
import { FAULT_WORDS } from "../../text/words.js";
import type { MeterFault, MeterHole } from "./meter.js";

const HOLE_WORDS: Readonly<Partial<Record<MeterHole["kind"], string>>> = {
  unreadable: "damaged",
  missing: "not fetched from the meter",
  truncated: "lost from a file that is cut short",
  overwritten: "overwritten before any download",
  absent: "in no file (a missing download, or an erase)",
};

export const faultText = ({ fault, lengthS }: MeterFault): string => `${FAULT_WORDS[fault]} for ${lengthText(lengthS)}`;

export function holeText({ kind, records, message }: MeterHole): string {
  if (kind === "other") return message;
  return `${records === null ? "records" : counted(records, "record")} ${HOLE_WORDS[kind] ?? kind}`;
}
