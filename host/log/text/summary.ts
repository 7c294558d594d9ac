// A log as text for a terminal.
import type { Choice } from "../../../lib/core/choices.js";
import type { Doubt } from "../../../lib/result/doubt.js";
import { SHIFT_VERDICTS, type ShiftVerdict } from "../../../lib/result/verdict.js";
import { counted } from "../../../lib/text/amounts.js";
import { indented } from "../../text/columns.js";
import { printableLines } from "../../text/printable.js";
import { radarWarnings } from "../../text/sensor.js";
import { limitWord, verdictSentence } from "../../text/verdict.js";
import { isFinished, isInFile, MOST_UNFINISHED } from "../damage.js";
import type { Damage, Log } from "../log.js";
import type { Shift, ShiftCheck } from "../shift.js";
import { timeText } from "./common.js";
import { sessionBlocks } from "./sessions.js";
import { shiftBlocks } from "./shifts.js";

const SESSIONS_HEADING: readonly string[] = [
  "The sessions follow, from each start of the meter to the next. They show what the meter read,",
  "with whatever it carried over, and are no verdict on a wearer.",
];

export function logSummary(log: Log, listsAll: boolean): string {
  const sessions = log.sessions.length > 0 ? [SESSIONS_HEADING, ...sessionBlocks(log.sessions, listsAll)] : [];
  const ending = [
    tally(log),
    verdictSentence(log, limitOf(log)),
    ...doubtLines(log),
    ...radarWarnings(log.shifts.length > 0 ? log.shifts : log.sessions),
    ...log.notes,
    ...damageLines(log, listsAll),
  ];
  return [...shiftBlocks(log, listsAll), ...sessions, ending].map(printableLines).join("\n");
}

/** The word for the limits that were exceeded, if any were. */
function limitOf({ shifts }: Log): string {
  const checks = shifts.flatMap((shift: Shift): ShiftCheck[] => Object.values(shift.checks));
  const over: Choice[] = checks.filter(({ maxRatio }: ShiftCheck): boolean => maxRatio >= 1);
  return limitWord(over.length > 0 ? over : checks);
}

function tally({ shifts, sessions }: Log): string {
  if (sessions.length === 0) return "There are no sessions.";
  const counts = SHIFT_VERDICTS.flatMap((wanted: ShiftVerdict): string[] => {
    const count = shifts.filter(({ verdict }: Shift): boolean => verdict === wanted).length;
    return count > 0 ? [`${count} ${wanted}`] : [];
  });
  return `${counted(shifts.length, "shift")} in ${counted(sessions.length, "session")}${counts.length > 0 ? `: ${counts.join(", ")}` : ""}.`;
}

function doubtLines({ doubts, shifts }: Log): string[] {
  const numbers = new Map<Doubt, number>();
  for (const [index, shift] of shifts.entries())
    for (const doubt of shift.doubts) if (!numbers.has(doubt)) numbers.set(doubt, index + 1);
  return doubts.map((doubt: Doubt): string => {
    const number = numbers.get(doubt) ?? 0;
    return indented(`- ${number > 0 ? `Shift ${number}: ` : ""}${doubt.message}`);
  });
}

/** Records that were never in a file are no damage to it, and stand among the doubts alone. */
function damageLines({ damaged, sessions }: Log, listsAll: boolean): string[] {
  const inFiles = damaged.filter(isInFile);
  let unfinished = 0;
  const listed = inFiles.filter(
    (damage: Damage): boolean => listsAll || isFinished(damage) || ++unfinished <= MOST_UNFINISHED,
  );
  const lines = listed.map(({ file, message, session: index, atS }: Damage): string => {
    const session = sessions[index ?? -1];
    const place = session ? ` (session ${(index ?? 0) + 1}, at ${timeText(session, atS ?? 0)})` : "";
    return `Damage in ${file}: ${message}${place}.`;
  });
  const more = inFiles.length - listed.length;
  return more > 0
    ? [...lines, `A power cut left ${counted(more, "more write")} unfinished: --events lists all.`]
    : lines;
}
