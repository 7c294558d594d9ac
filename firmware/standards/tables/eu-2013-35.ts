// The action levels of Directive 2013/35/EU, for workers only. A row includes its lower edge.

import { Rule, Table } from "../../contract/standards";
import { Cell, flat, GHZ, KHZ, MHZ, NONE, power } from "../notation/cell";
import { band, from, onlyFrom, times } from "../notation/row";
import { icnirp1998 } from "./icnirp-1998";

export const EU_2013_35_RULES: i32 = Rule.LowerEdgeIncluded;

/** The directive gives B in µT, and H is B / µ0. */
function microtesla(coefficient: f64, exponent: f64): Cell {
  return power(coefficient / 1.2566370614, exponent);
}

// biome-ignore format: Annex III, Table B1
function wholeBody(): void {
  //   up to       E (V/m)         B (µT)                 S (W/m²)
  band(   1 * MHZ, flat(610),      microtesla(2, -1),     NONE);
  band(  10 * MHZ, power(610, -1), microtesla(2, -1),     NONE);
  band( 400 * MHZ, flat(61),       microtesla(0.2, 0),    NONE);
  band(2000 * MHZ, power(3, 0.5),  microtesla(0.01, 0.5), NONE);
  band(   6 * GHZ, flat(140),      microtesla(0.45, 0),   NONE);
  band( 300 * GHZ, flat(140),      microtesla(0.45, 0),   flat(50));
}

export function eu2013(table: Table): void {
  from(100 * KHZ);
  switch (table) {
    case Table.WholeBody:
      wholeBody();
      break;
    case Table.Pulse:
      wholeBody();
      onlyFrom(10 * MHZ);
      times(flat(1000));
      break;
    case Table.Stimulation:
      band(10 * MHZ, flat(170), microtesla(100, 0), NONE);
      break;
    case Table.AveragingTime:
    case Table.LimbCurrent:
    case Table.ContactCurrent:
      icnirp1998(table, false);
      break;
  }
}
