/**
 * Replaces full-width characters, superscripts, dashes and unusual spaces with their plain forms, and drops invisible
 * characters. The micro sign becomes the Greek letter μ.
 */
export function plainText(text: string): string {
  return text
    .normalize("NFKC")
    .replace(/[\p{Cf}\0]/gu, "")
    .replace(/[\p{Pd}−]/gu, "-")
    .replace(/\s+/g, " ")
    .trim();
}

/** A name without its letter case, spacing and punctuation, for comparing names. */
export function nameKey(text: string): string {
  return plainText(text)
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** Turns "wholeBody" into "whole_body", if the separator is "_". */
export function splitCamelCase(name: string, separator: string): string {
  return name.replace(/[A-Z]/g, (capital: string): string => separator + capital.toLowerCase());
}
