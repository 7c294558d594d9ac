// Builds HTML safely: every string is escaped, and only an Html object is taken as markup.
import { printable } from "../../text/printable.js";

export class Html {
  constructor(readonly markup: string) {}
}

export type Content = Html | string | number | false | null | undefined | readonly Content[];

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (typeof content === "number") return String(content);
  if (typeof content !== "string") return content ? content.map(markupOf).join("") : "";
  return printable(content).replace(/[&<>"']/g, (character: string): string => `&#${character.charCodeAt(0)};`);
}

/** A template whose values are escaped, for an element's content or a quoted attribute. */
export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Html {
  const pieces = parts.map(
    (part: string, index: number): string => part.replace(/\n\s+/g, "\n") + markupOf(values[index]),
  );
  return new Html(pieces.join(""));
}

/**
 * Embeds data for the report's script. Browsers do not run it, and "<" is escaped so that no value can close the tag.
 */
export function jsonElement(value: unknown): Html {
  return new Html(`<script type="application/json">${JSON.stringify(value).replaceAll("<", "\\u003c")}</script>`);
}
