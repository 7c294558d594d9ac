// Which names may be one person. These are only hints: the officer decides, with an alias.
import { nameKey, plainText } from "../../../lib/text/plain.js";

/** In a shorter word, one other letter makes another name: Team A is not Team B. */
const LEAST_LETTERS_FOR_SLIP: number = 4;

/** Without case, accents, punctuation or leading zeros. */
function wordsOf(name: string): string[] {
  const bare = plainText(name).normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  return (bare.match(/\p{L}+|\p{N}+/gu) ?? []).map((word: string): string => word.replace(/^0+(?=\d)/, ""));
}

/** One letter added, dropped or changed, or two neighbours swapped. */
function isSlip(first: string, second: string): boolean {
  const [long, short] = first.length < second.length ? [second, first] : [first, second];
  if (long.length < LEAST_LETTERS_FOR_SLIP || /\p{N}/u.test(long + short)) return false;
  let at = 0;
  while (at < short.length && long[at] === short[at]) at++;
  const isSwap = long[at] === short[at + 1] && long[at + 1] === short[at] && long.slice(at + 2) === short.slice(at + 2);
  return isSwap || long.slice(at + 1) === short.slice(long.length === short.length ? at + 1 : at);
}

export function looksAlike(first: string, second: string): boolean {
  const [ours, theirs] = [wordsOf(first), wordsOf(second)];
  if (ours.length === 0 || theirs.length === 0) return false;
  const joined = (words: readonly string[]): string => words.join(" ").replace(/(?<!\d) | (?!\d)/g, "");
  if (joined(ours) === joined(theirs) || joined(ours.toSorted()) === joined(theirs.toSorted())) return true;
  const [at, ...more] = ours.flatMap((word: string, index: number): number[] =>
    word === theirs[index] ? [] : [index],
  );
  if (ours.length !== theirs.length || at === undefined || more.length > 0) return false;
  return isSlip(ours[at] ?? "", theirs[at] ?? "");
}

/** What someone who typed this may have meant: names that look like it, or else those that hold it. */
export function nearNames(typed: string, known: readonly string[]): string[] {
  const alike = known.filter((name: string): boolean => looksAlike(typed, name));
  if (alike.length > 0 || nameKey(typed) === "") return alike;
  return known.filter((name: string): boolean => nameKey(name).includes(nameKey(typed)));
}

const COLLATOR: Intl.Collator = new Intl.Collator("en", { numeric: true });

/** Rigger 9 comes before Rigger 10. */
export const inNameOrder = (names: Iterable<string>): string[] => [...names].sort(compareNames);

export const compareNames = (first: string, second: string): number => COLLATOR.compare(first, second);
