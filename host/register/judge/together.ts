// Keeps the rows of one person's shifts that count as one up to date. docs/shifts.md has the rules.
import type { Holdings } from "../holdings.js";
import type { RegisteredShift } from "../rows.js";
import type { Change } from "../store/types.js";
import { monthOf } from "../tables/partition.js";
import { rewriteShifts } from "../tables/write.js";
import { aloneOf, joinedRow } from "./joined.js";
import { Months } from "./months.js";
import { Opener } from "./opener.js";
import { partnersIn } from "./partners.js";

/** A person has gained, lost or changed a shift in this month. */
export interface Touched {
  person: string;
  month: string;
}

const idsOf = (rows: readonly RegisteredShift[]): string => rows.map(({ id }: RegisteredShift): string => id).join();

/** By month, in order, the people whose rows there may have to change. */
function peopleByMonth(months: Months, touched: readonly Touched[]): [string, Set<string | null>][] {
  const people = new Map<string, Set<string | null>>();
  for (const { person, month } of touched) {
    for (const near of months.around(month)) people.set(near, (people.get(near) ?? new Set<string>()).add(person));
  }
  return [...people].sort(([first], [second]): number => (first < second ? -1 : 1));
}

/** Call it once rows were added, replaced, removed or renamed. A new or replaced row has `together: null`. */
export async function judgeTogether(change: Change, holdings: Holdings, touched: readonly Touched[]): Promise<void> {
  if (touched.length === 0) return;
  const months = await Months.open(holdings);
  const opener = new Opener(holdings, {});
  /** The rows that were new, and have been joined since. */
  const joinedIds = new Set<string>();
  const isNew = ({ id, together }: RegisteredShift): boolean => together === null || joinedIds.has(id);
  for (const [month, people] of peopleByMonth(months, touched)) {
    const rows = await months.rowsAround(month, (person: string | null): boolean => people.has(person));
    const partners = partnersIn(rows);
    const changed: RegisteredShift[] = [];
    for (const row of rows) {
      if (monthOf(row) !== month || !people.has(row.person)) continue;
      const its = partners.get(row.id);
      if (its === undefined) {
        if (row.together) changed.push(aloneOf(row));
      } else if (row.together?.shifts.join() !== idsOf(its) || its.some(isNew)) {
        if (isNew(row)) joinedIds.add(row.id);
        changed.push(await joinedRow(aloneOf(row), its.map(aloneOf), opener));
      }
    }
    await rewriteShifts(change, changed);
  }
}
