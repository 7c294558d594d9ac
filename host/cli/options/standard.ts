import { Option } from "commander";
import { DEFAULT_POPULATION, DEFAULT_STANDARD, parsePopulation, parseStandard } from "../../../lib/core/choices.js";
import { type PopulationName, STANDARD_IDS, type StandardId } from "../../../lib/core/names.js";

export const ALL_STANDARDS = "all" as const;

export interface StandardOrAllOptions {
  standard: StandardId | typeof ALL_STANDARDS;
  population: PopulationName;
}

// A command that must tell "not given" from the default calls .default(undefined) on these.

export function standardOption(): Option {
  return new Option("--standard <id>", STANDARD_IDS.join(", ")).default(DEFAULT_STANDARD).argParser(parseStandard);
}

export function standardOrAllOption(): Option {
  return new Option("--standard <id>", `${STANDARD_IDS.join(", ")}, or ${ALL_STANDARDS} to set them side by side`)
    .default(DEFAULT_STANDARD)
    .argParser((text: string): string =>
      text.trim().toLowerCase() === ALL_STANDARDS ? ALL_STANDARDS : parseStandard(text),
    );
}

export function populationOption(): Option {
  return new Option("--population <who>", "occupational or public; pregnant is taken as public")
    .default(DEFAULT_POPULATION)
    .argParser(parsePopulation);
}

// For records that have limits of their own. With no default, the one that is not given stays as the record has it.

export function otherStandardOption(): Option {
  const help = `judge the shifts again under another standard, never low: ${STANDARD_IDS.join(", ")}`;
  return new Option("--standard <id>", help).argParser(parseStandard);
}

export function otherPopulationOption(): Option {
  const help = "judge the shifts again for occupational or public; pregnant is taken as public";
  return new Option("--population <who>", help).argParser(parsePopulation);
}
