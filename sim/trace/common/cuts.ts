// Where a logger stopped in mid-line.

/** Appended to a last line that has no line end. It is Ctrl-Z, which some loggers write where they stopped. */
export const CUT_MARK: string = "\x1a";

/**
 * Ctrl-Z, or the zeros or erased flash that fill a block which was never written.
 * NULs before a separator only pad a cell.
 */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the bytes to find
const CUT: RegExp = /(?:\x1a|\0{4,}(?![\0\t;,|])|ÿ{4})[\x1a\0ÿ]*/;

// biome-ignore lint/suspicious/noControlCharactersInRegex: as above
const CUT_SIGN: RegExp = /\x1a|\0{4}|ÿ{4}/;

/** A line's parts. Each but the last may be cut short. */
export function splitAtCuts(line: string): string[] {
  // Shortening long runs first keeps the search from going back over them.
  return CUT_SIGN.test(line) ? line.replace(/\0{5,}/g, "\0\0\0\0").split(CUT) : [line];
}

/** The line's last part that is not empty, which is what a format should be recognised by. */
export function withoutCuts(line: string): string {
  return splitAtCuts(line).findLast(Boolean) ?? "";
}
