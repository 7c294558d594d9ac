// The other limits that a person or a program asks for.
import { type OtherLimits, parsePopulation, parseStandard } from "../../../lib/core/choices.js";
import { noSuchPopulation } from "../../../lib/core/levels.js";
import { conversionsOf } from "./conversion.js";

export function isAsked(limits: OtherLimits | undefined): limits is OtherLimits {
  return limits?.standard !== undefined || limits?.population !== undefined;
}

/** A program in plain JavaScript may pass anything. */
export function checkedLimits(module: WebAssembly.Module, given: OtherLimits): OtherLimits {
  const standard = given.standard === undefined ? undefined : parseStandard(String(given.standard));
  const population = given.population === undefined ? undefined : parsePopulation(String(given.population));
  if (standard && population && !conversionsOf(module).weigher.applies({ standard, population }))
    throw noSuchPopulation(standard, population);
  return { standard, population };
}
