// Markup in which every string is text unless it was made here.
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

/** Data for the viewer, which no browser runs and no value can end early. */
export function jsonElement(value: unknown): Html {
  return new Html(`<script type="application/json">${JSON.stringify(value).replaceAll("<", "\\u003c")}</script>`);
}
