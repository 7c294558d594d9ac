// The names that a register knows, and what to say of one that it does not.
import { quote } from "../../../lib/text/quote.js";
import { type Holdings, plainName } from "../holdings.js";
import { type Contents, contentsByPath } from "../tables/contents.js";
import type { Filter } from "./filter.js";
import { inNameOrder, nearNames } from "./spellings.js";

export type KnownNames = Record<"wearer" | "site" | "meter", string[]>;

const MOST_SUGGESTED: number = 6;

/** `wearer` has every spelling, and every person. */
export async function knownNames(holdings: Holdings): Promise<KnownNames> {
  const all = [...(await contentsByPath(holdings.view)).values()];
  const distinct = (names: readonly string[]): string[] => inNameOrder(new Set(names.map(plainName).filter(Boolean)));
  const spellings = distinct(all.flatMap(({ wearers }: Contents): string[] => wearers));
  const logged = [...holdings.originals.values()].flatMap((it) => (it.kind === "log" && it.outline.serialNumber) || []);
  return {
    wearer: distinct([...spellings, ...spellings.map((spelling: string): string => holdings.personOf(spelling) ?? "")]),
    site: distinct(all.flatMap(({ sites }: Contents): string[] => sites)),
    meter: distinct([...logged, ...all.flatMap(({ serialNumbers }: Contents): string[] => serialNumbers)]),
  };
}

function listed(names: readonly string[], between: string): string {
  const more = names.length > MOST_SUGGESTED ? ` and ${names.length - MOST_SUGGESTED} more` : "";
  return `${names.slice(0, MOST_SUGGESTED).map(quote).join(between)}${more}`;
}

export function unknownNameSentence(kind: keyof KnownNames, typed: string, known: readonly string[]): string {
  const near = nearNames(typed, known);
  const advice =
    near.length > 0
      ? ` Did you mean ${listed(near, " or ")}?`
      : known.length > 0
        ? ` It has ${listed(known, ", ")}.`
        : "";
  return `The register has no ${kind} ${quote(typed)}.${advice}`;
}

/** A sentence for each name in the filter that no shift has, with those that may have been meant. */
export async function unknownNames(holdings: Holdings, filter: Filter): Promise<string[]> {
  const kinds = (["wearer", "site", "meter"] as const).filter((kind): boolean => filter[kind] !== undefined);
  if (kinds.length === 0) return [];
  const known = await knownNames(holdings);
  return kinds.flatMap((kind: keyof KnownNames): string[] => {
    const typed = filter[kind] ?? "";
    const name = kind === "wearer" ? (holdings.personOf(typed) ?? "") : plainName(typed);
    return known[kind].includes(name) ? [] : [unknownNameSentence(kind, typed, known[kind])];
  });
}
