// Checks for what a program in plain JavaScript may pass.
import { InputError } from "../../lib/input-error.js";
import { quote } from "../../lib/text/quote.js";
import { refuseUnknown } from "../node/api-options.js";

type Kind = "string" | "boolean" | "number" | "function" | "object";

const KIND_WORDS: Readonly<Record<Kind, string>> = {
  string: "text",
  boolean: "true or false",
  number: "a number",
  function: "a function",
  object: "an object",
};

export function checkKind(name: string, given: unknown, kind: Kind): void {
  if (typeof given !== kind || given === null) throw new InputError(`${name} must be ${KIND_WORDS[kind]}`);
}

/** `kinds` names every option. One that is undefined counts as left out. */
export function checkOptions<Options extends object>(given: Options, kinds: Record<keyof Options, Kind>): void {
  if (typeof given !== "object" || given === null || Array.isArray(given))
    throw new InputError(`the options must be an object, with any of ${Object.keys(kinds).join(", ")}`);
  refuseUnknown(given, kinds);
  for (const name of Object.keys(kinds) as (keyof Options & string)[])
    if (given[name] !== undefined) checkKind(name, given[name], kinds[name]);
}

export function numberIn(name: string, given: number, lowest: number, highest: number): number {
  if (typeof given === "number" && given >= lowest && given <= highest) return given;
  throw new InputError(`${name} must be a number from ${lowest} to ${highest}, not ${quote(String(given))}`);
}
