// A register's shifts under other limits. Nothing is stored. docs/shifts.md has the rules.
import type { OtherLimits } from "../../../lib/core/choices.js";
import { loadModule } from "../../../lib/node/load-module.js";
import { checkedLimits } from "../../log/again/asked.js";
import type { Holdings } from "../holdings.js";
import type { RegisteredShift } from "../rows.js";
import { monthOf } from "../tables/partition.js";
import { aloneOf, joinedRow } from "./joined.js";
import { Months } from "./months.js";
import { Opener } from "./opener.js";

/** In the order given. The shifts that one counts together with need not be among `rows`. */
export async function* judgeAgain(
  holdings: Holdings,
  rows: Iterable<RegisteredShift> | AsyncIterable<RegisteredShift>,
  limits: OtherLimits,
): AsyncGenerator<RegisteredShift> {
  const opener = new Opener(holdings, checkedLimits(loadModule(), limits));
  let months: Months | undefined;
  for await (const row of rows) {
    const alone = await opener.alone(aloneOf(row));
    if (row.together === null) {
      yield alone;
      continue;
    }
    months ??= await Months.open(holdings);
    const near = await months.rowsAround(monthOf(row), (person: string | null): boolean => person === row.person);
    const partners = row.together.shifts.flatMap((id: string) => near.find((it) => it.id === id) ?? []);
    yield await joinedRow(alone, partners.map(aloneOf), opener);
  }
}
