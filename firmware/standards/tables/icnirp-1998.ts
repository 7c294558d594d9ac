// ICNIRP 1998, whose public half is also EU Recommendation 1999/519/EC. At an edge the lower value holds.

import { Rule, Table } from "../../contract/standards";
import { flat, GHZ, KHZ, MHZ, NONE, power, powerOfGhz } from "../notation/cell";
import { band, from, level, timesEither } from "../notation/row";

export const ICNIRP_1998_RULES: i32 = Rule.HasPublic | Rule.StricterAtEdge;

// biome-ignore format: Tables 6 and 7
function wholeBody(isPublic: bool): void {
  //     up to       E (V/m)            H (A/m)             S (W/m²)
  if (isPublic) {
    band( 150 * KHZ, flat(87),          flat(5),            NONE);
    band(   1 * MHZ, flat(87),          power(0.73, -1),    NONE);
    band(  10 * MHZ, power(87, -0.5),   power(0.73, -1),    NONE);
    band( 400 * MHZ, flat(28),          flat(0.073),        flat(2));
    band(2000 * MHZ, power(1.375, 0.5), power(0.0037, 0.5), power(1.0 / 200, 1));
    band( 300 * GHZ, flat(61),          flat(0.16),         flat(10));
  } else {
    band(   1 * MHZ, flat(610),         power(1.6, -1),     NONE);
    band(  10 * MHZ, power(610, -1),    power(1.6, -1),     NONE);
    band( 400 * MHZ, flat(61),          flat(0.16),         flat(10));
    band(2000 * MHZ, power(3, 0.5),     power(0.008, 0.5),  power(1.0 / 40, 1));
    band( 300 * GHZ, flat(137),         flat(0.36),         flat(50));
  }
}

export function icnirp1998(table: Table, isPublic: bool): void {
  from(100 * KHZ);
  switch (table) {
    case Table.WholeBody:
      wholeBody(isPublic);
      break;
    case Table.AveragingTime:
      level(10 * GHZ, flat(360));
      level(300 * GHZ, powerOfGhz(68 * 60, -1.05));
      break;
    // Below 10 MHz the field factor is 10^(0.665 log10(f / 0.1) + 0.176), whose square is 48.0839 f^1.33.
    case Table.Pulse:
      wholeBody(isPublic);
      timesEither(power(48.0839, 1.33), 10 * MHZ, flat(1000));
      break;
    // The constants a and b of the stimulation sums.
    case Table.Stimulation:
      if (isPublic) band(10 * MHZ, flat(87), flat(5), NONE);
      else band(10 * MHZ, flat(610), flat(24.4), NONE);
      break;
    case Table.LimbCurrent:
      from(10 * MHZ);
      level(110 * MHZ, isPublic ? flat(45) : flat(100));
      break;
    case Table.ContactCurrent:
      level(110 * MHZ, isPublic ? flat(20) : flat(40));
      break;
    // The basic restrictions on SAR, in W/kg.
    case Table.WholeBodySar:
      level(10 * GHZ, isPublic ? flat(0.08) : flat(0.4));
      break;
    case Table.HeadTorsoSar:
      level(10 * GHZ, isPublic ? flat(2) : flat(10));
      break;
    case Table.LimbSar:
      level(10 * GHZ, isPublic ? flat(4) : flat(20));
      break;
  }
}
