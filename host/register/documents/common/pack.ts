// Thousands of cards differ mostly in their numbers. With those kept apart from the markup, both compress far better.

/** `html` never lets a control character through, but for the line ends of its own templates. */
const NUMBER_MARK: string = "\u0001";
const CARD_MARK: string = "\u0002";
const PART_MARK: string = "\u0003";

export function joinCards(cards: readonly string[]): string {
  const numbers: string[] = [];
  const markup = cards.join(CARD_MARK).replace(/\d[\da-f.:-]*/g, (number: string): string => {
    numbers.push(number);
    return NUMBER_MARK;
  });
  return `${markup}${PART_MARK}${numbers.join(" ")}`;
}

export function splitCards(joined: string): string[] {
  const [markup = "", numbers = ""] = joined.split(PART_MARK);
  const next = numbers.split(" ").values();
  return markup.replaceAll(NUMBER_MARK, (): string => next.next().value ?? "").split(CARD_MARK);
}
