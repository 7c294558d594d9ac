import { Rule } from "../../firmware/contract/standards.js";
import type { Levels } from "../../lib/core/levels.js";
import { POPULATIONS, type PopulationName, STANDARD_IDS, type StandardId } from "../../lib/core/names.js";
import { CATALOGUE } from "./catalogue.js";
import type { StandardInfo } from "./result.js";

export function describeStandard(levels: Levels, id: StandardId): StandardInfo {
  const populations: PopulationName[] = levels.hasRule(id, Rule.HasPublic) ? [...POPULATIONS] : ["occupational"];
  const { title, sources, leftOut } = structuredClone(CATALOGUE[id]);
  return { id, title, ...levels.range(id), populations, sources, leftOut };
}

export function describeStandards(levels: Levels): StandardInfo[] {
  return STANDARD_IDS.map((id: StandardId): StandardInfo => describeStandard(levels, id));
}
