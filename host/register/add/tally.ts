// What a change did to the shifts.
import { isOver } from "../../../lib/result/verdict.js";
import { aloneOf } from "../judge/joined.js";
import type { Touched } from "../judge/together.js";
import type { RegisteredShift } from "../rows.js";
import type { View } from "../store/types.js";
import { monthOf } from "../tables/partition.js";
import { shiftsIn } from "../tables/read.js";

export interface ShiftCounts {
  added: number;
  /** As when a later download completes one. */
  changed: number;
  /** As when two halves turn out to be one. */
  removed: number;
}

const aloneText = (shift: RegisteredShift): string => JSON.stringify(aloneOf(shift));

export class Tally {
  readonly counts: ShiftCounts = { added: 0, changed: 0, removed: 0 };
  /** Of the new or changed shifts. */
  incomplete: number = 0;
  readonly #touched: Map<string, Touched> = new Map();
  readonly #freshIds: Set<string> = new Set();
  readonly #freshMonths: Set<string> = new Set();

  /** Whose shifts must be looked at again, for any that count as one. */
  get touched(): Touched[] {
    return [...this.#touched.values()];
  }

  touch(shift: RegisteredShift): void {
    const [{ person }, month] = [shift, monthOf(shift)];
    if (person !== null) this.#touched.set(`${month} ${person}`, { person, month });
  }

  note(before: readonly RegisteredShift[], after: readonly RegisteredShift[]): void {
    const left = new Map(before.map((shift: RegisteredShift): [string, RegisteredShift] => [shift.id, shift]));
    for (const shift of [...before, ...after]) this.touch(shift);
    for (const shift of after) {
      const was = left.get(shift.id);
      left.delete(shift.id);
      if (was && aloneText(was) === aloneText(shift)) continue;
      this.counts[was ? "changed" : "added"]++;
      if (shift.verdict === "incomplete") this.incomplete++;
      this.#freshIds.add(shift.id);
      this.#freshMonths.add(monthOf(shift));
    }
    this.counts.removed += left.size;
  }

  /** The shifts over a limit that are new or changed, or are judged as one with such a shift. */
  async notable(view: View): Promise<RegisteredShift[]> {
    const isFresh = (id: string): boolean => this.#freshIds.has(id);
    const found: RegisteredShift[] = [];
    for await (const shift of shiftsIn(view, [...this.#freshMonths])) {
      if (isOver(shift) && [shift.id, ...(shift.together?.shifts ?? [])].some(isFresh)) found.push(shift);
    }
    return found;
  }
}
