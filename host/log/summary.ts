// A log as text for a terminal.
import { CHECK_NAMES, CHECK_TITLES } from "../../lib/core/names.js";
import type { Doubt } from "../../lib/result/doubt.js";
import type { Stretch } from "../../lib/result/result.js";
import { totalS } from "../../lib/result/stretches.js";
import { counted, formatDuration, momentText, percentText } from "../../lib/text/amounts.js";
import { uncapitalised } from "../../lib/text/case.js";
import { alignColumns, indented } from "../text/columns.js";
import { printableLines } from "../text/printable.js";
import { decidingLimits, levelWord, limitWord, verdictSentence } from "../text/verdict.js";
import { CAUSE_WORDS, calibrationText } from "../text/words.js";
import { isInFile } from "./damage.js";
import type { Damage, Log, Session, Setup } from "./log.js";
import { utcLabel, utcMsAt, utcText } from "./time.js";

/** More of a session's events than this are listed only on request. */
const MOST_EVENTS: number = 12;

const ENDINGS: Readonly<Record<Session["endedBy"], string>> = {
  switchOff: "until it was switched off",
  cut: "until a power cut or a restart",
  open: "to the end of these records",
};

export function logSummary(log: Log, listsAllEvents: boolean): string {
  const blocks = log.sessions.map((session: Session, index: number): string[] =>
    sessionLines(session, index, listsAllEvents),
  );
  const exceeded = log.sessions.filter(({ verdict }: Session): boolean => verdict === "exceeded").length;
  const limit = limitWord(decidingLimits(log.sessions));
  const none = log.complete ? "none" : "none, as far as can be read";
  const total = `${counted(log.sessions.length, "session")}; a measured ${limit} was exceeded in ${exceeded || none}.`;
  const ending = [
    log.sessions.length > 0 ? total : "There are no sessions.",
    verdictSentence(log, limit),
    ...doubtLines(log),
    ...log.notes,
    ...damageLines(log),
  ];
  return [...blocks, ending].map(printableLines).join("\n");
}

function doubtLines({ doubts, sessions }: Log): string[] {
  return doubts.map((doubt: Doubt): string => {
    const number = sessions.findIndex((session: Session): boolean => session.doubts.includes(doubt)) + 1;
    return indented(`- ${number > 0 ? `Session ${number}: ` : ""}${doubt.message}`);
  });
}

/** Records that were never in a file are no damage to it, and stand among the doubts alone. */
function damageLines({ damaged, sessions }: Log): string[] {
  return damaged.filter(isInFile).map(({ file, message, session: index, atS }: Damage): string => {
    const session = sessions[index ?? -1];
    const place = session ? ` (session ${(index ?? 0) + 1}, at ${timeText(session, atS ?? 0)})` : "";
    return `Damage in ${file}: ${message}${place}.`;
  });
}

function sessionLines(session: Session, index: number, listsAllEvents: boolean): string[] {
  const startMs = utcMsAt(session, session.fromS);
  const start = startMs === null ? "time unknown" : utcLabel(startMs);
  const profile = session.setups.at(-1)?.profile;
  const rows = [
    ["Result", verdictSentence(session, limitWord(decidingLimits([session])))],
    ["Wearer", session.wearer ?? "not given"],
    ["Meter", `${session.serialNumber}, firmware ${session.firmwareVersion ?? "unknown"}`],
    ["Sensor", profile ? `${profile.name}, ${calibrationText(profile)}` : "unknown"],
    ["Limits", `${session.standard}, ${session.population}`],
    ...checkRows(session),
    ...stretchRows("Over range", session, session.overRangeStretches, "the true values are higher"),
    ...stretchRows("Not recorded", session, session.gaps, "any exposure then is not counted"),
    ...session.notMeasured.map((what: string, line: number): string[] => [line === 0 ? "Not measured" : "", what]),
    ...session.notes.map((note: string, line: number): string[] => [line === 0 ? "Notes" : "", note]),
    ...eventRows(session, listsAllEvents),
  ];
  const title = `Session ${index + 1}: ${start}, ${formatDuration(session.durationS)} ${ENDINGS[session.endedBy]}`;
  return [title, ...alignColumns(rows).map(indented)];
}

function checkRows(session: Session): string[][] {
  return CHECK_NAMES.flatMap((name) => {
    const check = session.checks[name];
    if (check === undefined) return [];
    const { maxRatio, atS, firstExceededS } = check;
    const exceeded = firstExceededS === null ? "" : `; EXCEEDED from ${timeText(session, firstExceededS)}`;
    const isMixed = session.setups.some(
      ({ standard, population }: Setup): boolean => standard !== check.standard || population !== check.population,
    );
    const level = `${levelWord(check.standard, name)}${isMixed ? ` (${check.standard}, ${check.population})` : ""}`;
    return [[CHECK_TITLES[name], `${percentText(maxRatio)} of the ${level} at ${timeText(session, atS)}${exceeded}`]];
  });
}

function stretchRows(title: string, session: Session, stretches: readonly Stretch[], meaning: string): string[][] {
  const [first] = stretches;
  if (first === undefined) return [];
  const length = formatDuration(Math.ceil(totalS(stretches)));
  return [[title, `${length} in all, first at ${timeText(session, first.fromS)}: ${meaning}`]];
}

function eventRows(session: Session, listsAll: boolean): string[][] {
  const alarms = session.alarms.map(({ atS, level, cause }) => ({
    atS,
    message: level === "clear" ? "Alarm cleared" : `Alarm: ${level} (${uncapitalised(CAUSE_WORDS[cause])})`,
  }));
  const events = [...session.events, ...alarms].sort((first, second) => first.atS - second.atS);
  const listed = listsAll ? events : events.slice(0, MOST_EVENTS);
  const rows = listed.map(({ atS, message }) => [timeText(session, atS), message]);
  if (listed.length < events.length) rows.push(["", `and ${events.length - listed.length} more: --events lists all`]);
  return rows;
}

/** The time of day in UTC, or else the time since the start. */
function timeText(session: Session, atS: number): string {
  const utcMs = utcMsAt(session, atS);
  if (utcMs !== null) return utcText(utcMs).slice(-13, -5);
  return `+${momentText(atS)}`;
}
