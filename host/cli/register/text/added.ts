// What an addition did.
import { counted } from "../../../../lib/text/amounts.js";
import type { Added } from "../../../register/add/add.js";
import type { TimeZone } from "../../../report/time-zone.js";
import { zoneSentence } from "./cells.js";
import { shiftLines } from "./shifts.js";

/** Of a longer list the last are shown, so that years of logs do not push the rest off the screen. */
const MOST_LISTED: number = 20;

export function receiptLines({ receipt, isChanged }: Pick<Added, "receipt" | "isChanged">): string[] {
  return receipt === null ? [] : [`Receipt: ${receipt}${isChanged ? "" : " (as before)"}`];
}

function filesSentence({ files }: Added): string {
  const [added = 0, known = 0, refused = 0] = ["added", "known", "refused"].map(
    (wanted: string): number => files.filter(({ status }): boolean => status === wanted).length,
  );
  const others = [known > 0 && `${known} in the register already`, refused > 0 && `${refused} refused`];
  return `${[`Added ${counted(added, "file")}`, ...others].filter(Boolean).join("; ")}.`;
}

function shiftsSentence({ added, changed, removed }: Added["shifts"]): string {
  const others = [changed > 0 && `${changed} brought up to date`, removed > 0 && `${removed} replaced`];
  return `${[counted(added, "new shift"), ...others].filter(Boolean).join(", ")}.`;
}

export function notableLines({ notable }: Pick<Added, "notable">, zone: TimeZone): string[] {
  if (notable.length === 0) return [];
  const earlier = notable.length - MOST_LISTED;
  return [
    "",
    `Over a limit: ${counted(notable.length, "shift")}. ${zoneSentence(zone)}`,
    ...shiftLines(notable.slice(-MOST_LISTED), zone),
    ...(earlier > 0 ? [`And ${earlier} earlier: "register shifts --verdict exceeded,uncertain" lists all.`] : []),
    "",
  ];
}

export function addedLines(added: Added, zone: TimeZone): string[] {
  return [
    `${filesSentence(added)} ${shiftsSentence(added.shifts)}`,
    ...(added.incomplete > 0
      ? [`Incomplete: ${counted(added.incomplete, "shift")}. "register shifts --why" says why.`]
      : []),
    ...notableLines(added, zone),
    ...receiptLines(added),
  ];
}
