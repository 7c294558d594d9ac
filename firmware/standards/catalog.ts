// Every standard. A new one is a file in tables/, a code in the contract, and a line in each switch here.
import { ascii } from "../base/macros";
import { Population, Rule, STANDARD_COUNT, Standard, Table } from "../contract/standards";
import { Row, startLookup } from "./notation/row";
import { EU_2013_35_RULES, eu2013 } from "./tables/eu-2013-35";
import { FCC_RULES, fcc } from "./tables/fcc";
import { ICNIRP_1998_RULES, icnirp1998 } from "./tables/icnirp-1998";
import { ICNIRP_2018_DRAFT_RULES, icnirp2018Draft } from "./tables/icnirp-2018-draft";
import { ICNIRP_2020_RULES, icnirp2020 } from "./tables/icnirp-2020";
import { SC6_2015_RULES, sc6 } from "./tables/sc6-2015";

/** A standard and a population in one number. */
export type Limits = i32;

/** Stands for an unknown standard or population. Every lookup with it finds no level. */
const UNKNOWN_LIMITS: Limits = STANDARD_COUNT << 1;

/** The codes may come from a host, or from a log that a later firmware wrote. */
export function limitsOf(standard: i32, population: i32): Limits {
  const isPopulation = population === Population.Occupational || population === Population.Public;
  return isStandard(standard) && isPopulation ? (standard << 1) | population : UNKNOWN_LIMITS;
}

export function isStandard(standard: i32): bool {
  return u32(standard) < u32(STANDARD_COUNT);
}

export function hasPopulation(standard: i32, population: i32): bool {
  if (population === Population.Occupational) return true;
  return population === Population.Public && (standardRules(standard) & Rule.HasPublic) !== 0;
}

export function hasRule(limits: Limits, rule: Rule): bool {
  return (standardRules(limits >> 1) & rule) !== 0;
}

/** As the meter's screen shows it. The fonts have capitals only. */
// biome-ignore format: a list
export function standardName(standard: i32): usize {
  switch (standard) {
    case Standard.Icnirp2020:      return ascii("ICNIRP 2020");
    case Standard.Icnirp2018Draft: return ascii("ICNIRP 2018 DRAFT");
    case Standard.Icnirp1998:      return ascii("ICNIRP 1998");
    case Standard.Eu2013:          return ascii("EU 2013/35");
    case Standard.Fcc:             return ascii("FCC");
    case Standard.Sc6:             return ascii("SC6 2015");
  }
  assert(!isStandard(standard));
  return ascii("UNKNOWN");
}

/** The standard's Rule bits. An unknown standard has none. */
// biome-ignore format: a list
export function standardRules(standard: i32): i32 {
  switch (standard) {
    case Standard.Icnirp2020:      return ICNIRP_2020_RULES;
    case Standard.Icnirp2018Draft: return ICNIRP_2018_DRAFT_RULES;
    case Standard.Icnirp1998:      return ICNIRP_1998_RULES;
    case Standard.Eu2013:          return EU_2013_35_RULES;
    case Standard.Fcc:             return FCC_RULES;
    case Standard.Sc6:             return SC6_2015_RULES;
  }
  assert(!isStandard(standard));
  return 0;
}

/** The table's row at this frequency, valid until the next call. An unknown standard or table gives an empty row. */
// biome-ignore format: a list
export function pickRow(limits: Limits, table: Table, frequencyHz: u64): Row {
  const standard = limits >> 1;
  const isPublic = (limits & 1) === Population.Public;
  // At an edge the shorter averaging time holds, whichever row the standard gives that edge to for its levels.
  const row = startLookup(frequencyHz, table === Table.AveragingTime ? Rule.StricterAtEdge : standardRules(standard));
  switch (standard) {
    case Standard.Icnirp2020:      icnirp2020(table, isPublic); break;
    case Standard.Icnirp2018Draft: icnirp2018Draft(table, isPublic); break;
    case Standard.Icnirp1998:      icnirp1998(table, isPublic); break;
    case Standard.Eu2013:          eu2013(table); break;
    case Standard.Fcc:             fcc(table, isPublic); break;
    case Standard.Sc6:             sc6(table, isPublic); break;
    default:                       assert(!isStandard(standard));
  }
  return row;
}
