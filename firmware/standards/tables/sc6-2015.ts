// Health Canada's Safety Code 6 (2015), from 100 kHz. At an edge the lower value holds.

import { Rule, Table } from "../../contract/standards";
import { flat, GHZ, KHZ, MHZ, NONE, power } from "../notation/cell";
import { band, from, level, times } from "../notation/row";

export const SC6_2015_RULES: i32 = Rule.HasPublic | Rule.StricterAtEdge;

/** In the first row E has no averaged level, only the one against stimulation. */
// biome-ignore format: uncontrolled and controlled environments
function fieldsUpTo10Mhz(isPublic: bool): void {
  //     up to       E (V/m)           H (A/m)
  if (isPublic) {
    band(1100 * KHZ, NONE,             power(0.73, -1), NONE);
    band(  10 * MHZ, power(87, -0.5),  power(0.73, -1), NONE);
  } else {
    band(1290 * KHZ, NONE,             power(1.6, -1),  NONE);
    band(  10 * MHZ, power(193, -0.5), power(1.6, -1),  NONE);
  }
}

// biome-ignore format: uncontrolled and controlled environments
function densitiesFrom10Mhz(isPublic: bool): void {
  //      up to      S (W/m²)
  if (isPublic) {
    level( 20 * MHZ, flat(2));
    level( 48 * MHZ, power(8.944, -0.5));
    level(300 * MHZ, flat(1.291));
    level(  6 * GHZ, power(0.02619, 0.6834));
    level(150 * GHZ, flat(10));
    level(300 * GHZ, power(6.67e-5, 1));
  } else {
    level( 20 * MHZ, flat(10));
    level( 48 * MHZ, power(44.72, -0.5));
    level(100 * MHZ, flat(6.455));
    level(  6 * GHZ, power(0.6455, 0.5));
    level(150 * GHZ, flat(50));
    level(300 * GHZ, power(3.33e-4, 1));
  }
}

function averagingTime(): void {
  level(15 * GHZ, flat(6));
  level(300 * GHZ, power(616000, -1.2));
  // Safety Code 6 gives these in minutes.
  times(flat(60));
}

export function sc6(table: Table, isPublic: bool): void {
  from(100 * KHZ);
  switch (table) {
    case Table.WholeBody:
      fieldsUpTo10Mhz(isPublic);
      densitiesFrom10Mhz(isPublic);
      break;
    case Table.AveragingTime:
      averagingTime();
      break;
    case Table.Stimulation:
      if (isPublic) band(10 * MHZ, flat(83), flat(90), NONE);
      else band(10 * MHZ, flat(170), flat(180), NONE);
      break;
  }
}
