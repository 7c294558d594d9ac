/** Undoes typography: full-width forms, superscripts, dashes, odd spaces and invisible marks. Both micro signs become μ. */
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

/** "wholeBody" as "whole_body", with the separator given. */
export function splitCamelCase(name: string, separator: string): string {
  return name.replace(/[A-Z]/g, (capital: string): string => separator + capital.toLowerCase());
}
