// People as a table, or one person's history.
import { CHECK_NAMES, CHECK_TITLES, type CheckName } from "../../../../lib/core/names.js";
import { formatDuration } from "../../../../lib/text/amounts.js";
import { quote } from "../../../../lib/text/quote.js";
import type { Person, ShiftInBrief } from "../../../register/questions/people.js";
import type { Highest, Tally } from "../../../register/questions/tally.js";
import type { TimeZone } from "../../../report/time-zone.js";
import { labelledLines, type TableColumn, tableLines, wrapped } from "../../../text/table.js";
import {
  dayText,
  guidanceMark,
  highestOf,
  minuteText,
  NO_NAME,
  ratioText,
  verdictsText,
  zoneSentence,
} from "./cells.js";
import { shiftLines } from "./shifts.js";

const TALLY_COLUMNS: readonly TableColumn[] = ["Shifts", "Hours", "Exc.", "Unc.", "Inc.", "Alarms", "Highest"].map(
  (title: string): TableColumn => ({ title, kind: "figure" }),
);
const KEY: string = "Exc., Unc., Inc.: shifts that are exceeded, uncertain or incomplete.";

function tallyCells({ shifts, durationS, verdicts, alarms, checks }: Tally): string[] {
  const [, highest] = highestOf(checks) ?? [];
  const { exceeded, uncertain, incomplete } = verdicts;
  return [
    ...[shifts, (durationS / 3600).toFixed(1), exceeded, uncertain, incomplete, alarms].map(String),
    highest ? ratioText(highest.maxRatio, highest.isAtLeast) : "",
  ];
}

function overLimitLines(shifts: readonly ShiftInBrief[], zone: TimeZone): string[] {
  return shifts.length === 0 ? [] : ["", "Over a limit:", ...shiftLines(shifts, zone)];
}

function otherSpellings({ wearer, spellings }: Person): string {
  return spellings
    .filter((spelling: string): boolean => wearer !== null && spelling !== wearer)
    .map(quote)
    .join(", ");
}

function spellingsSentence(person: Person): string[] {
  const others = otherSpellings(person);
  return others === "" ? [] : wrapped(`${quote(person.wearer ?? "")} is also spelt ${others}.`);
}

export function peopleLines(people: readonly Person[], zone: TimeZone): string[] {
  if (people.length === 0) return ["No shifts."];
  const columns: TableColumn[] = [{ title: "Wearer", kind: "words" }, { title: "First" }, { title: "Last" }];
  const rows = people.map((person: Person): string[] => [
    person.wearer ?? NO_NAME,
    dayText(zone, person.firstTime),
    dayText(zone, person.lastTime),
    ...tallyCells(person),
  ]);
  return [
    ...tableLines([...columns, ...TALLY_COLUMNS], rows),
    ...people.flatMap(spellingsSentence),
    ...overLimitLines(
      people.flatMap(({ overLimit }: Person): ShiftInBrief[] => overLimit),
      zone,
    ),
    "",
    ...wrapped(`${KEY} ${zoneSentence(zone)}`),
  ];
}

const HIGHEST_COLUMNS: readonly TableColumn[] = [
  { title: "Check", kind: "words" },
  { title: "Highest", kind: "figure" },
  { title: "When" },
  { title: "Site", kind: "words" },
  { title: "Height", kind: "figure" },
  { title: "Limits", kind: "words" },
];

function highestCells(name: CheckName, highest: Highest, zone: TimeZone): string[] {
  const { maxRatio, isAtLeast, time, site, heightM, standard, population } = highest;
  return [
    `${CHECK_TITLES[name]}${guidanceMark(highest)}`,
    ratioText(maxRatio, isAtLeast),
    minuteText(zone, time),
    site ?? "",
    heightM === null ? "" : `${heightM.toFixed(1)} m`,
    `${standard}, ${population}`,
  ];
}

export function historyLines(person: Person, zone: TimeZone): string[] {
  const { firstTime, lastTime, undatedShifts, checks } = person;
  const dated = firstTime && `${dayText(zone, firstTime)} to ${dayText(zone, lastTime)}`;
  const highest = CHECK_NAMES.flatMap((name: CheckName): string[][] =>
    checks[name] ? [highestCells(name, checks[name], zone)] : [],
  );
  const months = person.months.map((month): string[] => [month.month, ...tallyCells(month)]);
  return [
    person.wearer ?? NO_NAME,
    ...labelledLines([
      ["Also spelt", otherSpellings(person)],
      ["Worked", [dated, undatedShifts > 0 && `${undatedShifts} with no date`].filter(Boolean).join(", and ")],
      ["Shifts", `${verdictsText(person.verdicts)}; ${formatDuration(person.durationS)} measured`],
      ["Alarms", String(person.alarms)],
      ["Sites", person.sites.join(", ")],
      ["Meters", person.meters.join(", ")],
    ]),
    "",
    ...tableLines(HIGHEST_COLUMNS, highest),
    "",
    ...tableLines([{ title: "Month" }, ...TALLY_COLUMNS], months),
    ...overLimitLines(person.overLimit, zone),
    "",
    ...wrapped(`${KEY} ${zoneSentence(zone)}`),
  ];
}

/** Each pair once. No command is spelt out, as a name could mean something to a shell. */
export function lookAlikeHints(people: readonly Person[]): string[] {
  const names = people.map(({ wearer }: Person): string | null => wearer);
  return people.flatMap(({ wearer, looksLike }: Person, at: number): string[] =>
    looksLike
      .filter((other: string): boolean => names.indexOf(other) > at)
      .map(
        (other: string): string =>
          `${quote(wearer ?? "")} and ${quote(other)} look alike. If they are one person, join them with "register alias".`,
      ),
  );
}
