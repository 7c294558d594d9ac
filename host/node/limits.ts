import { loadLevels } from "../../lib/node/load-levels.js";
import { findLimits } from "../limits/limits.js";
import type { Frequency, LimitsOptions } from "../limits/request.js";
import type { Limits, StandardInfo } from "../limits/result.js";
import { describeStandards } from "../limits/standards.js";
import { checkIsObject, refuseUnknown } from "./api-options.js";

/** Every level that a standard sets at a frequency, or the lowest of each across a band. Bad input throws an InputError. */
export function limits(frequency: Frequency, options: LimitsOptions = {}): Limits {
  checkIsObject(options);
  const { standard, population, durationS, distanceM, antennaSizeM } = options;
  refuseUnknown(options, { standard, population, durationS, distanceM, antennaSizeM });
  return findLimits(loadLevels(), frequency, options);
}

/** The standards, with their ranges and how well each table is verified. */
export function standards(): StandardInfo[] {
  return describeStandards(loadLevels());
}
