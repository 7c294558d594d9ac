import { InputError } from "../input-error.js";
import { nameKey } from "../text/plain.js";
import { POPULATIONS, type PopulationName, STANDARD_IDS, type StandardId } from "./names.js";

/** Which limits apply: those of one standard, for workers or for the public. */
export interface Choice {
  readonly standard: StandardId;
  readonly population: PopulationName;
}

/** Limits to judge by in place of those that a record has. What is left out stays as the record has it. */
export type OtherLimits = { readonly [Key in keyof Choice]?: Choice[Key] | undefined };

export const DEFAULT_STANDARD: StandardId = "icnirp-2020";
export const DEFAULT_POPULATION: PopulationName = "occupational";

export function parseStandard(text: string): StandardId {
  const standard = STANDARD_IDS.find((id: StandardId): boolean => nameKey(id) === nameKey(text));
  if (standard) return standard;
  throw new InputError(`unknown standard "${text}": use one of ${STANDARD_IDS.join(", ")}`);
}

export function parsePopulation(text: string): PopulationName {
  const typed = text.trim().toLowerCase();
  // ICNIRP counts the fetus as a member of the public, so a pregnant worker has the public's limits.
  if (typed === "pregnant") return "public";
  const population = POPULATIONS.find((name: PopulationName): boolean => name === typed);
  if (population) return population;
  throw new InputError(`unknown population "${text}": use ${POPULATIONS.join(", ")} or pregnant (taken as public)`);
}
