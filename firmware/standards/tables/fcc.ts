// 47 CFR 1.1310, with its mW/cm² as W/m². At an edge the lower value holds.

import { Rule, Table } from "../../contract/standards";
import { flat, GHZ, KHZ, MHZ, NONE, power } from "../notation/cell";
import { band, from, level } from "../notation/row";

export const FCC_RULES: i32 = Rule.HasPublic | Rule.StricterAtEdge;

// biome-ignore format: Table 1
function wholeBody(isPublic: bool): void {
  //     up to       E (V/m)          H (A/m)          S (W/m²)
  if (isPublic) {
    band(1340 * KHZ, flat(614),       flat(1.63),      flat(1000));
    band(  30 * MHZ, power(824, -1),  power(2.19, -1), power(1800, -2));
    band( 300 * MHZ, flat(27.5),      flat(0.073),     flat(2));
    band(1500 * MHZ, NONE,            NONE,            power(1.0 / 150, 1));
    band( 100 * GHZ, NONE,            NONE,            flat(10));
  } else {
    band(   3 * MHZ, flat(614),       flat(1.63),      flat(1000));
    band(  30 * MHZ, power(1842, -1), power(4.89, -1), power(9000, -2));
    band( 300 * MHZ, flat(61.4),      flat(0.163),     flat(10));
    band(1500 * MHZ, NONE,            NONE,            power(1.0 / 30, 1));
    band( 100 * GHZ, NONE,            NONE,            flat(50));
  }
}

export function fcc(table: Table, isPublic: bool): void {
  from(300 * KHZ);
  if (table === Table.WholeBody) wholeBody(isPublic);
  if (table === Table.AveragingTime) level(100 * GHZ, isPublic ? flat(1800) : flat(360));
}
