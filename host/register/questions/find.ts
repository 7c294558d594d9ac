// The shifts that a question is about.
import type { Holdings } from "../holdings.js";
import type { RegisteredShift } from "../rows.js";
import { contentsByPath } from "../tables/contents.js";
import { shiftsIn } from "../tables/read.js";
import { Selection, type ShiftQuery } from "./filter.js";
import { lacksDate, mayLieIn } from "./period.js";

export type { Filter, ShiftQuery } from "./filter.js";

async function* selected(holdings: Holdings, query: ShiftQuery): AsyncGenerator<RegisteredShift> {
  const selection = new Selection(holdings, query);
  const contents = await contentsByPath(holdings.view);
  const isWanted = (path: string): boolean => {
    const held = contents.get(path);
    return held === undefined || selection.mayBeIn(held);
  };
  for await (const shift of shiftsIn(holdings.view, undefined, isWanted)) {
    if (!selection.hasNamesOf(shift)) continue;
    if (mayLieIn(selection.period, shift)) yield shift;
    else if (lacksDate(shift)) query.onUndatedLeftOut?.(shift);
  }
}

/** In the order worked, with a month in memory at a time. */
export async function* findShifts(holdings: Holdings, query: ShiftQuery = {}): AsyncGenerator<RegisteredShift> {
  const { standard, population } = query;
  let shifts = selected(holdings, query);
  if (standard !== undefined || population !== undefined) {
    // Loaded only now, since it brings in the whole reader.
    shifts = (await import("../judge/again.js")).judgeAgain(holdings, shifts, { standard, population });
  }
  for await (const shift of shifts) {
    if (query.verdicts?.includes(shift.verdict) ?? true) yield shift;
  }
}
