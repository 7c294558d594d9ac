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

/**
 * Shared code names a setting by its key, and an option by its flag. This puts the labels of their fields into the
 * message instead, marks those fields, and moves to the first.
 */
export function blameFields(message: string, fields: ReadonlyMap<string, Field>): string {
  const blamed: Field[] = [];
  // Text in quotes comes from the user, so it is matched whole and left alone.
  const reworded = message.replace(/"[^"]*"|[\w-]+/g, (word: string): string => {
    const field = fields.get(word);
    if (!field) return word;
    blamed.push(field);
    return `“${field.closest("label")?.firstChild?.textContent?.trim()}”`;
  });
  for (const field of blamed) {
    field.setAttribute("aria-invalid", "true");
    field.closest("details")?.setAttribute("open", "");
  }
  blamed[0]?.focus();
  return reworded;
}
