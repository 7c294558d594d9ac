import { parsePopulation, parseStandard } from "../../../lib/core/choices.js";
import { parseGainDb } from "../../../sim/replay/gain.js";
import { readAntennaTable } from "../../../sim/trace/sweep/antenna-factor.js";
import { parseReadFlags, type ReadFlags } from "../../../sim/trace/typed-options.js";
import { printable } from "../../text/printable.js";
import { find, input, onClick, part, select, setText } from "../common/dom.js";
import { blame, clearBlame, type Field, fieldsOf, offerLimits } from "../common/fields.js";
import { smallFileBytes } from "../common/files.js";
import { FLAG_FIELDS, type FlagField, fieldsNamedIn } from "../common/flags.js";
import type { ReportChoices } from "../work/jobs.js";

const TABLE: string = "antennaTable";

/** How traces are read and judged. Each field stands for a flag of the command line. */
export class ChoicesForm {
  readonly root: HTMLFormElement;
  /** The fields for what a file leaves unsaid. */
  readonly #unsaid: HTMLDetailsElement;

  constructor(root: HTMLFormElement) {
    this.root = root;
    this.#unsaid = find(root, "details", HTMLDetailsElement);
    offerLimits(root);
    for (const { name, choices } of FLAG_FIELDS.values()) {
      if (choices) select(root, name).append(new Option("As in the file", ""), ...choices.map((it) => new Option(it)));
    }
    onClick(part(root, "all-fields"), (): void => {
      this.#showOnly(undefined);
      fieldsOf(this.#unsaid)[0]?.focus();
    });
  }

  /** What was said of one file must not bend the reading of the next. The limits stay. */
  forgetFile(): void {
    for (const field of [input(this.root, "gainDb"), ...fieldsOf(this.#unsaid)]) field.value = "";
    this.fold();
  }

  /** Puts the fields away, and leaves a line of what they hold. */
  fold(): void {
    this.#unsaid.open = false;
    this.#showOnly(undefined);
    const given = this.#filled().flatMap(([{ name, label }, value]) => (name === "gainDb" ? [] : `${label}: ${value}`));
    setText(part(this.root, "given"), printable([...given, ...(this.#table ? [this.#table.name] : [])].join("; ")));
  }

  async read(): Promise<ReportChoices> {
    clearBlame(this.root);
    const typed = Object.fromEntries(this.#filled().map(([{ name }, value]): [string, string] => [name, value]));
    const { gainDb = "0", column, ...flags } = typed;
    const columns = column?.split(/\s*\n\s*/);
    const read = parseReadFlags({ ...(flags as ReadFlags), ...(columns && { column: columns }) });
    const table = this.#table;
    return {
      standard: parseStandard(select(this.root, "standard").value),
      population: parsePopulation(select(this.root, "population").value),
      gainDb: parseGainDb(gainDb),
      read: table ? { ...read, antennaFactor: readAntennaTable(table.name, await smallFileBytes(table)) } : read,
    };
  }

  /** Opens the fields that the readers' refusals ask for, beside those that are filled, and moves to the first. */
  ask(refusals: readonly string[]): void {
    const names = refusals.flatMap(fieldsNamedIn).map(({ name }: FlagField): string => name);
    if (names.length === 0) return;
    this.root.hidden = false;
    setText(part(this.root, "given"), "");
    const asked = fieldsOf(this.root).filter(({ name }: Field): boolean => names.includes(name));
    if (asked.some((field: Field): boolean => this.#unsaid.contains(field)))
      this.#showOnly(names.includes("antennaFactor") ? [...names, TABLE] : names);
    blame(asked);
  }

  get #table(): File | undefined {
    return input(this.root, TABLE).files?.[0];
  }

  #filled(): [FlagField, string][] {
    const values = new Map(fieldsOf(this.root).map(({ name, value }: Field) => [name, value.trim()]));
    return [...FLAG_FIELDS.values()].flatMap((field: FlagField): [FlagField, string][] => {
      const value = values.get(field.name);
      return value ? [[field, value]] : [];
    });
  }

  /** Undefined shows them all. A field that holds something is never hidden. */
  #showOnly(names: readonly string[] | undefined): void {
    for (const field of fieldsOf(this.#unsaid)) {
      const isShown = names === undefined || names.includes(field.name) || field.value !== "";
      field.closest("label")?.toggleAttribute("hidden", !isShown);
    }
    part(this.root, "all-fields").hidden = names === undefined;
  }
}
