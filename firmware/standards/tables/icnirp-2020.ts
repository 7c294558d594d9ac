// ICNIRP 2020. A row includes its upper edge.

import { Rule, Table } from "../../contract/standards";
import { flat, GHZ, KHZ, MHZ, NONE, power, powerOfGhz } from "../notation/cell";
import { Curve, rising } from "../notation/curve";
import { above, band, from, growsAs, level, onlyDensity, onlyFrom, times } from "../notation/row";
import { icnirpCommon } from "./icnirp-common";

export const ICNIRP_2020_RULES: i32 =
  Rule.HasPublic | Rule.ContactIsGuidance | Rule.LowFieldsAdd | Rule.LowBandsJoinBrief;

// biome-ignore format: Table 5
function wholeBody(isPublic: bool): void {
  from(100 * KHZ);
  //     up to       E (V/m)            H (A/m)             S (W/m²)
  if (isPublic) {
    band(  30 * MHZ, power(300, -0.7),  power(2.2, -1),     NONE);
    band( 400 * MHZ, flat(27.7),        flat(0.073),        flat(2));
    band(2000 * MHZ, power(1.375, 0.5), power(0.0037, 0.5), power(1.0 / 200, 1));
    band( 300 * GHZ, NONE,              NONE,               flat(10));
  } else {
    band(  30 * MHZ, power(660, -0.7),  power(4.9, -1),     NONE);
    band( 400 * MHZ, flat(61),          flat(0.16),         flat(10));
    band(2000 * MHZ, power(3, 0.5),     power(0.008, 0.5),  power(1.0 / 40, 1));
    band( 300 * GHZ, NONE,              NONE,               flat(50));
  }
}

// biome-ignore format: Table 6
function local(isPublic: bool): void {
  from(100 * KHZ);
  //     up to           E (V/m)             H (A/m)              S (W/m²)
  if (isPublic) {
    band(  30 * MHZ,     power(671, -0.7),   power(4.9, -1),      NONE);
    band( 400 * MHZ,     flat(62),           flat(0.163),         flat(10));
    band(2000 * MHZ,     power(4.72, 0.43),  power(0.0123, 0.43), power(0.058, 0.86));
    band(   6 * GHZ,     NONE,               NONE,                flat(40));
    band( 300 * GHZ - 1, NONE,               NONE,                powerOfGhz(55, -0.177));
    band( 300 * GHZ,     NONE,               NONE,                flat(20));
  } else {
    band(  30 * MHZ,     power(1504, -0.7),  power(10.8, -1),     NONE);
    band( 400 * MHZ,     flat(139),          flat(0.36),          flat(50));
    band(2000 * MHZ,     power(10.58, 0.43), power(0.0274, 0.43), power(0.29, 0.86));
    band(   6 * GHZ,     NONE,               NONE,                flat(200));
    band( 300 * GHZ - 1, NONE,               NONE,                powerOfGhz(275, -0.177));
    band( 300 * GHZ,     NONE,               NONE,                flat(100));
  }
}

function curveA(): Curve {
  return rising(0.05, 0.95, 0, 360);
}

function curveB(): Curve {
  return rising(0.025, 0.975, 0, 360);
}

export function icnirp2020(table: Table, isPublic: bool): void {
  switch (table) {
    case Table.WholeBody:
      wholeBody(isPublic);
      break;
    case Table.Local:
      local(isPublic);
      break;
    // The four energy tables were written from memory, and have not been checked against a source.
    case Table.Brief:
      local(isPublic);
      onlyFrom(400 * MHZ + 1);
      onlyDensity();
      times(flat(360));
      growsAs(curveA());
      break;
    case Table.HeadTorsoEnergy:
      above(400 * MHZ);
      level(6 * GHZ, isPublic ? flat(720) : flat(3600));
      growsAs(curveA());
      break;
    case Table.LimbEnergy:
      above(400 * MHZ);
      level(6 * GHZ, isPublic ? flat(1440) : flat(7200));
      growsAs(curveB());
      break;
    case Table.AbsorbedEnergy:
      above(6 * GHZ);
      level(300 * GHZ, isPublic ? flat(7200) : flat(36000));
      growsAs(curveA());
      break;
    default:
      icnirpCommon(table, isPublic);
  }
}
