// ICNIRP's public consultation draft of 11 July 2018. A row includes its upper edge.

import { Rule, Table } from "../../contract/standards";
import { flat, GHZ, KHZ, MHZ, NONE, power, powerOfGhz } from "../notation/cell";
import { rising } from "../notation/curve";
import { above, band, from, growsAs, level, times } from "../notation/row";
import { icnirpCommon } from "./icnirp-common";

export const ICNIRP_2018_DRAFT_RULES: i32 = Rule.HasPublic | Rule.ContactIsGuidance;

/** Table 6's bracket at t = 360 s, where √(t − 1) is 18.947295, as W/m² over those 360 s. */
const WORKER_BRACKET_W: f64 = ((2.5 + 1.77 * 18.947295) * 1000) / 360;
const PUBLIC_BRACKET_W: f64 = ((0.5 + 0.354 * 18.947295) * 1000) / 360;

// biome-ignore format: Table 4 up to 400 MHz, which Table 5 uses too
function lowRows(isPublic: bool): void {
  from(100 * KHZ);
  //     up to      E (V/m)          H (A/m)         S (W/m²)
  if (isPublic) {
    band( 20 * MHZ, power(560, -1),  power(2.2, -1), NONE);
    band( 30 * MHZ, flat(28),        power(2.2, -1), NONE);
    band(400 * MHZ, flat(28),        flat(0.073),    flat(2));
  } else {
    band( 20 * MHZ, power(1220, -1), power(4.9, -1), NONE);
    band( 30 * MHZ, flat(61),        power(4.9, -1), NONE);
    band(400 * MHZ, flat(61),        flat(0.16),     flat(10));
  }
}

// biome-ignore format: Table 4
function wholeBody(isPublic: bool): void {
  lowRows(isPublic);
  if (isPublic) {
    band(2000 * MHZ, power(1.375, 0.5), power(0.0037, 0.5), power(1.0 / 200, 1));
    band( 300 * GHZ, NONE,              NONE,               flat(10));
  } else {
    band(2000 * MHZ, power(3, 0.5),     power(0.008, 0.5),  power(1.0 / 40, 1));
    band( 300 * GHZ, NONE,              NONE,               flat(50));
  }
}

// The scanned draft lacks the minus sign of the exponent -0.177, but without it the last two rows do not meet.
// biome-ignore format: Table 5, in W/m²
function local(isPublic: bool): void {
  lowRows(isPublic);
  //    up to          public                                              occupational
  level(  6 * GHZ,     isPublic ? powerOfGhz(0.8 * PUBLIC_BRACKET_W, 0.51) : powerOfGhz(0.8 * WORKER_BRACKET_W, 0.51));
  level(300 * GHZ - 1, isPublic ? powerOfGhz(55, -0.177)                   : powerOfGhz(275, -0.177));
  level(300 * GHZ,     isPublic ? flat(20)                                 : flat(100));
}

/** Tables 3 and 6 share the bracket [2.5 + 1.77 √(t − 1)]. The public's, [0.5 + 0.354 √(t − 1)], is a fifth of it. */
function timesBracket(isPublic: bool): void {
  growsAs(rising(2.5, 1.77, 1, 1));
  if (isPublic) times(flat(0.2));
}

export function icnirp2018Draft(table: Table, isPublic: bool): void {
  switch (table) {
    case Table.WholeBody:
      wholeBody(isPublic);
      break;
    case Table.Local:
      local(isPublic);
      break;
    // Table 6, in J/m².
    case Table.Brief:
      above(400 * MHZ);
      level(6 * GHZ, powerOfGhz(800, 0.51));
      level(300 * GHZ, powerOfGhz(2750, -0.177));
      timesBracket(isPublic);
      break;
    // Table 3: 250 + 177 √(t − 1) J/kg for any part of the body, and the bracket itself in kJ/m².
    case Table.HeadTorsoEnergy:
    case Table.LimbEnergy:
      from(400 * MHZ);
      level(6 * GHZ, flat(100));
      timesBracket(isPublic);
      break;
    case Table.AbsorbedEnergy:
      above(6 * GHZ);
      level(300 * GHZ, flat(1000));
      timesBracket(isPublic);
      break;
    default:
      icnirpCommon(table, isPublic);
  }
}
