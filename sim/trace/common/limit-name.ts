// A standard and its population, as a monitor's export or a person names them.
import type { Choice } from "../../../lib/core/choices.js";
import type { StandardId } from "../../../lib/core/names.js";
import { nameKey } from "../../../lib/text/plain.js";

/** Each is tried on a name without its spaces and punctuation. ICNIRP alone, with no year, is not enough. */
const STANDARDS: readonly [pattern: RegExp, standard: StandardId][] = [
  [/201335/, "eu-2013-35"],
  [/icnirp\D*(?:19)?98|1999519/, "icnirp-1998"],
  [/icnirp\D*2020/, "icnirp-2020"],
  [/icnirp\D*2018/, "icnirp-2018-draft"],
  [/fcc/, "fcc"],
  [/(?:sc|safetycode)6(?!\D*(?:19|200|\d\d$))/, "sc6-2015"],
];

export interface LimitName {
  readonly choice: Choice;
  /** The name gives no population, so the workers' was taken: the same percent then means a stronger field. */
  readonly isPopulationAssumed: boolean;
}

export function parseLimitName(text: string): LimitName | undefined {
  const key = nameKey(text);
  const standard = STANDARDS.find(([pattern]: [RegExp, StandardId]): boolean => pattern.test(key))?.[1];
  const isForWorkers = standard === "eu-2013-35" || /occ|worker|(?<!un)controlled/.test(key);
  const isPublic = /public|uncontrolled|general|1999519/.test(key);
  if (standard === undefined || (isForWorkers && isPublic)) return undefined;
  return {
    choice: { standard, population: isPublic ? "public" : "occupational" },
    isPopulationAssumed: !isForWorkers && !isPublic,
  };
}
