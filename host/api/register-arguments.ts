// Checks what a program gives to a register.
import { parsePopulation, parseStandard } from "../../lib/core/choices.js";
import { InputError } from "../../lib/input-error.js";
import { SHIFT_VERDICTS, type ShiftVerdict } from "../../lib/result/verdict.js";
import { checkedReadOptions, refuseUnknown } from "../node/api-options.js";
import type { AddOptions as CheckedAddOptions } from "../register/add/add.js";
import type { RegisterInput } from "../register/add/inputs.js";
import type { ShiftQuery } from "../register/questions/filter.js";
import { checkOptions } from "./arguments.js";
import type { AddOptions } from "./register-types.js";

type Limits = Pick<ShiftQuery, "standard" | "population">;

export const FILTER = {
  wearer: "string",
  site: "string",
  meter: "string",
  from: "string",
  to: "string",
  timeZone: "string",
} as const;

const LIMITS = { standard: "string", population: "string" } as const;

function limitsOf({ standard, population }: Limits): Limits {
  return {
    standard: standard === undefined ? undefined : parseStandard(standard),
    population: population === undefined ? undefined : parsePopulation(population),
  };
}

export function checkedQuery(query: ShiftQuery): ShiftQuery {
  checkOptions(query, { ...FILTER, ...LIMITS, verdicts: "object", onUndatedLeftOut: "function" });
  const { verdicts = [] } = query;
  if (!Array.isArray(verdicts) || !verdicts.every((verdict: ShiftVerdict): boolean => SHIFT_VERDICTS.includes(verdict)))
    throw new InputError(`verdicts must be a list of any of ${SHIFT_VERDICTS.join(", ")}`);
  return { ...query, ...limitsOf(query) };
}

export function checkInputs(inputs: readonly RegisterInput[]): void {
  const isInput = (input: RegisterInput | undefined): boolean =>
    typeof input === "string" || (typeof input?.name === "string" && input.bytes instanceof Uint8Array);
  if (!Array.isArray(inputs) || !inputs.every(isInput))
    throw new InputError("the files must be a list, of paths or of { name, bytes }");
}

export function checkedAddOptions(options: AddOptions): CheckedAddOptions {
  const details = { wearer: "string", site: "string", serialNumber: "string", timeZone: "string" } as const;
  checkOptions(options, { ...details, ...LIMITS, read: "object", correct: "boolean", onProgress: "function" });
  const read = checkedReadOptions(options.read ?? {});
  refuseUnknown(options.read ?? {}, read);
  return { ...options, ...limitsOf(options), read };
}
