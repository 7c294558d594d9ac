import { parsePopulation, parseStandard } from "../../../lib/core/choices.js";
import { DECIMAL_MARKS } from "../../../lib/text/number.js";
import { parseGainDb } from "../../../sim/replay/gain.js";
import { DATE_ORDERS, TIME_UNITS, TIMINGS } from "../../../sim/trace/common/options.js";
import { readAntennaTable } from "../../../sim/trace/sweep/antenna-factor.js";
import { parseReadFlags, type ReadFlags } from "../../../sim/trace/typed-options.js";
import { input, select } from "../common/dom.js";
import { blameFields, clearBlame, type Field, fieldsOf, offerLimits } from "../common/fields.js";
import { smallFileBytes } from "../common/files.js";
import type { ReportChoices } from "../work/jobs.js";

const LISTS: Readonly<Record<string, readonly string[]>> = {
  dateOrder: DATE_ORDERS,
  decimal: DECIMAL_MARKS,
  timeUnit: TIME_UNITS,
  timing: TIMINGS,
};

/** How traces are read and judged. Each field stands for a flag of the command line. */
export class ChoicesForm {
  readonly root: HTMLFormElement;
  readonly #byFlag: ReadonlyMap<string, Field>;

  constructor(root: HTMLFormElement) {
    this.root = root;
    const flagged = fieldsOf(root).filter((field: Field): boolean => field.hasAttribute("data-flag"));
    this.#byFlag = new Map(
      flagged.map((field: Field): [string, Field] => [field.getAttribute("data-flag") ?? "", field]),
    );
    offerLimits(root);
    for (const [name, values] of Object.entries(LISTS)) {
      select(root, name).append(
        new Option("As in the file", ""),
        ...values.map((value: string): Node => new Option(value)),
      );
    }
  }

  /** What was said of one file must not bend the reading of the next. The limits stay. */
  forgetFile(): void {
    for (const field of [...this.#byFlag.values(), input(this.root, "antennaTable")]) field.value = "";
    this.root.querySelector("details")?.removeAttribute("open");
  }

  async read(): Promise<ReportChoices> {
    clearBlame(this.root);
    const filled = [...this.#byFlag.values()].filter(({ value }: Field): boolean => value.trim() !== "");
    const {
      gainDb = "0",
      column,
      ...flags
    } = Object.fromEntries(filled.map(({ name, value }: Field): [string, string] => [name, value.trim()]));
    const columns = column?.split(/\s*\n\s*/);
    const read = parseReadFlags({ ...(flags as ReadFlags), ...(columns && { column: columns }) });
    const table = input(this.root, "antennaTable").files?.[0];
    return {
      standard: parseStandard(select(this.root, "standard").value),
      population: parsePopulation(select(this.root, "population").value),
      gainDb: parseGainDb(gainDb),
      read: table ? { ...read, antennaFactor: readAntennaTable(table.name, await smallFileBytes(table)) } : read,
    };
  }

  /** Points to the fields that a reader's refusal asks for, and gives the message in their terms. */
  explain(message: string): string {
    const plain = message.replace(/such as (--[\w-]+ (?:"[^"]*"|\S+) ?)+/, (example: string): string =>
      example.replace(/--[\w-]+ /, "").replace(/--[\w-]+ /g, "and "),
    );
    if (/--[a-z]/.test(plain)) this.root.hidden = false;
    return blameFields(plain, this.#byFlag);
  }
}
