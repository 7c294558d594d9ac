const LONGEST_QUOTE: number = 60;

/** Someone's text as a message shows it: in quotes, and cut short if it is long. */
export function quote(text: string): string {
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}
