// How a trace's channels add up to a ratio: a list of terms, in which those of one field stand together.

import { addSaturating, Fixed, multiplyUp } from "../base/fixed";
import { Items } from "../base/items";
import { exp2, log2OfFixed } from "../base/logarithm";
import { reserve } from "./arena";

/** What is done to a channel's value to make it a ratio. */
export enum Law {
  Linear = 0,
  Square = 1,
  Root = 2,
}

/** Within one field, the largest term counts. Where E and H add, the largest E plus the largest H is one term. */
export enum Part {
  Alone = 0,
  AddedE = 1,
  AddedH = 2,
}

@unmanaged
export class Term {
  /** One over the level that the standard allows. */
  scale: Fixed;
  next: Term | null;
  channel: u8;
  /** The first channel that measures the same thing over the same band. */
  field: u8;
  law: u8;
  part: u8;

  static create(channel: i32, field: i32, scale: Fixed, law: Law, part: Part): Term {
    assert(field >= 0 && field <= channel && channel <= i32(u8.MAX_VALUE));
    const term = changetype<Term>(reserve(offsetof<Term>()));
    term.scale = scale;
    term.channel = u8(channel);
    term.field = u8(field);
    term.law = u8(law);
    term.part = u8(part);
    return term;
  }

  ratio(value: Fixed): Fixed {
    assert(i32(this.law) <= Law.Root && i32(this.part) <= Part.AddedH);
    if (value === 0) return 0;
    const ratio = multiplyUp(this.law === Law.Root ? exp2(log2OfFixed(value) >> 1) : value, this.scale);
    return this.law === Law.Square ? multiplyUp(ratio, ratio) : ratio;
  }
}

/** Puts the term beside the others of its field, and returns the list's new head. */
export function insertTerm(first: Term | null, term: Term): Term {
  for (let other = first; other; other = other!.next) {
    if (other.field !== term.field) continue;
    term.next = other.next;
    other.next = term;
    return changetype<Term>(first);
  }
  term.next = first;
  return term;
}

/** `values` holds each channel's value. */
export function sumTerms(first: Term | null, values: Items<Fixed>): Fixed {
  let sum: Fixed = 0;
  let alone: Fixed = 0;
  let addedE: Fixed = 0;
  let addedH: Fixed = 0;
  for (let term = first; term; term = term!.next) {
    const ratio = term.ratio(values[term.channel]);
    if (term.part === Part.Alone) alone = max(alone, ratio);
    else if (term.part === Part.AddedE) addedE = max(addedE, ratio);
    else addedH = max(addedH, ratio);
    const next = term.next;
    if (next && next.field === term.field) continue;
    sum = addSaturating(sum, max(alone, addSaturating(addedE, addedH)));
    alone = 0;
    addedE = 0;
    addedH = 0;
  }
  return sum;
}
