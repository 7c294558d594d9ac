// Form fields, and messages that speak of them.
import { POPULATIONS, type PopulationName, STANDARD_IDS } from "../../../lib/core/names.js";
import { CATALOGUE } from "../../limits/catalogue.js";
import { select } from "./dom.js";

export type Field = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const POPULATION_TITLES: Readonly<Record<PopulationName, string>> = {
  occupational: "Occupational",
  public: "Public, or a pregnant worker",
};

export function fieldsOf(form: HTMLElement): Field[] {
  return [...form.querySelectorAll<Field>("[name]")];
}

export function offerLimits(form: HTMLElement): void {
  select(form, "standard").append(...STANDARD_IDS.map((id): Node => new Option(CATALOGUE[id].title, id)));
  select(form, "population").append(...POPULATIONS.map((name): Node => new Option(POPULATION_TITLES[name], name)));
}

export function clearBlame(form: HTMLElement): void {
  for (const field of fieldsOf(form)) field.removeAttribute("aria-invalid");
}

export function labelOf(field: Field): string {
  return `“${field.closest("label")?.firstChild?.textContent?.trim()}”`;
}

/** Marks the fields, and moves to the first. */
export function blame(fields: readonly Field[]): void {
  for (const field of fields) {
    field.setAttribute("aria-invalid", "true");
    field.closest("details")?.setAttribute("open", "");
  }
  fields[0]?.focus();
}

/** Shared code names a setting by its key. This puts the labels of the fields into the message, and blames them. */
export function blameFields(message: string, fields: ReadonlyMap<string, Field>): string {
  const blamed: Field[] = [];
  // Text in quotes comes from the user, so it is matched whole and left alone.
  const reworded = message.replace(/"[^"]*"|[\w-]+/g, (word: string): string => {
    const field = fields.get(word);
    if (!field) return word;
    blamed.push(field);
    return labelOf(field);
  });
  blame(blamed);
  return reworded;
}
