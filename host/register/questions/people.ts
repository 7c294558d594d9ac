// Each person's history.
import { isOver } from "../../../lib/result/verdict.js";
import { isoDate } from "../../../lib/text/date.js";
import { TimeZone } from "../../report/time-zone.js";
import type { Holdings } from "../holdings.js";
import type { RegisteredShift } from "../rows.js";
import { UNDATED } from "../tables/partition.js";
import type { ShiftQuery } from "./filter.js";
import { findShifts } from "./find.js";
import { compareNames, inNameOrder, looksAlike } from "./spellings.js";
import { count, emptyTally, type Tally } from "./tally.js";

const OVER_LIMIT_KEYS = [
  "id",
  "wearer",
  "person",
  "serialNumber",
  "site",
  "startTime",
  "endTime",
  "notBefore",
  "notAfter",
  "durationS",
  "verdict",
  "checks",
  "overRange",
  "pulseStretches",
  "together",
] as const;

export type ShiftInBrief = Pick<RegisteredShift, (typeof OVER_LIMIT_KEYS)[number]>;

export interface Person extends Tally {
  /** Their name, which is each shift's `person`. Null for the shifts that have none. */
  wearer: string | null;
  /** As their shifts have it. */
  spellings: string[];
  /** Others in the answer who may be the same person. */
  looksLike: string[];
  /** When their first and their last dated shift began. */
  firstTime: string | null;
  lastTime: string | null;
  undatedShifts: number;
  sites: string[];
  meters: string[];
  /** Every shift that is `exceeded` or `uncertain`, in the order worked. */
  overLimit: ShiftInBrief[];
  /** By the month in which a shift began, in the query's zone, such as 2026-06, or else `undated`. */
  months: (Tally & { month: string })[];
}

function newPerson(wearer: string | null): Person {
  const dates = { firstTime: null, lastTime: null, undatedShifts: 0 };
  return {
    wearer,
    spellings: [],
    looksLike: [],
    ...dates,
    ...emptyTally(),
    sites: [],
    meters: [],
    overLimit: [],
    months: [],
  };
}

function addName(names: string[], name: string | null): void {
  if (name && !names.includes(name)) names.push(name);
}

function take(person: Person, shift: RegisteredShift, zone: TimeZone): void {
  count(person, shift);
  addName(person.spellings, shift.wearer);
  addName(person.sites, shift.site);
  addName(person.meters, shift.serialNumber);
  const time = shift.startTime ?? shift.endTime;
  if (time === null) person.undatedShifts++;
  else {
    if (person.firstTime === null || time < person.firstTime) person.firstTime = time;
    if (person.lastTime === null || time > person.lastTime) person.lastTime = time;
  }
  if (isOver(shift)) {
    person.overLimit.push(Object.fromEntries(OVER_LIMIT_KEYS.map((key) => [key, shift[key]])) as ShiftInBrief);
  }
  const month = time === null ? UNDATED : isoDate(zone.wallMs(Date.parse(time))).slice(0, "2026-06".length);
  const known = person.months.findLast((tally): boolean => tally.month === month);
  if (!known) person.months.push({ month, ...emptyTally() });
  count(known ?? (person.months.at(-1) as Tally), shift);
}

function finished(person: Person, everyone: readonly Person[]): Person {
  const isAlike = (other: Person): boolean =>
    other !== person &&
    other.spellings.some((theirs: string): boolean =>
      person.spellings.some((ours: string): boolean => looksAlike(ours, theirs)),
    );
  return {
    ...person,
    spellings: inNameOrder(person.spellings),
    looksLike: inNameOrder(everyone.filter(isAlike).flatMap(({ wearer }: Person) => wearer ?? [])),
    sites: inNameOrder(person.sites),
    meters: inNameOrder(person.meters),
    months: person.months.toSorted((a, b): number => compareNames(a.month, b.month)),
  };
}

/** Of the shifts that the query finds. By name, with the nameless last. */
export async function peopleOf(holdings: Holdings, query: ShiftQuery = {}): Promise<Person[]> {
  const zone = new TimeZone(query.timeZone);
  const people = new Map<string | null, Person>();
  for await (const shift of findShifts(holdings, query)) {
    if (!people.has(shift.person)) people.set(shift.person, newPerson(shift.person));
    take(people.get(shift.person) as Person, shift, zone);
  }
  const everyone = [...people.values()].sort(
    ({ wearer: a }: Person, { wearer: b }: Person): number =>
      Number(a === null) - Number(b === null) || compareNames(a ?? "", b ?? ""),
  );
  return everyone.map((person: Person): Person => finished(person, everyone));
}
