// Takes files into a register one at a time, and keeps track of which records are new.
import { counted } from "../../../lib/text/amounts.js";
import type { Range } from "../../log/ranges.js";
import { EVERYWHERE } from "../derive/derive.js";
import type { Original } from "../facts.js";
import type { Holdings } from "../holdings.js";
import type { Change } from "../store/types.js";
import { holeWarnings } from "./holes.js";
import { type AddedFile, nameOf, type Offered, type RegisterInput, readInput, refusalOf } from "./inputs.js";
import { correctExport, type ExportDetails, placeExport } from "./place-export.js";
import { LogPlacer } from "./place-log.js";

const MOST_NAMED: number = 3;

const FOR_EXPORTS: readonly [keyof ExportDetails, string][] = [
  ["wearer", "wearer"],
  ["site", "site"],
  ["serialNumber", "serial number"],
  ["standard", "standard"],
  ["population", "population"],
];

export class Intake {
  /** By source, the positions at which it has new records. */
  readonly changed: Map<string, Range> = new Map();
  readonly #logs: LogPlacer;
  readonly #differing: string[] = [];
  #hasExport: boolean = false;

  constructor(
    private readonly change: Change,
    private readonly holdings: Holdings,
    private readonly details: ExportDetails,
  ) {
    this.#logs = new LogPlacer(holdings);
  }

  get warnings(): string[] {
    const more = this.#differing.length - MOST_NAMED;
    const unused = FOR_EXPORTS.filter(([key]): boolean => this.details[key] !== undefined && !this.#hasExport);
    return [
      ...this.#differing.slice(0, MOST_NAMED),
      ...(more > 0 ? [`the same holds for ${counted(more, "more file")}`] : []),
      ...holeWarnings(this.holdings, this.changed),
      ...unused.map(([, word]) => `the ${word} that was given is for other monitors' exports: a log names its own`),
    ];
  }

  /** A bad file is refused. A failure of the register itself rejects, and then nothing is added. */
  async take(input: RegisterInput): Promise<AddedFile> {
    let file: Offered;
    let facts: Original[];
    try {
      file = await readInput(input);
      facts = await this.#factsOf(file);
    } catch (error: unknown) {
      return refusalOf(nameOf(input), error);
    }
    const { name, sha256, bytes } = file;
    const original = this.holdings.originals.get(sha256) ?? (facts[0] as Original);
    // This also puts back a known original that was damaged or removed.
    await this.change.put(original.path, bytes);
    for (const fact of facts) this.#keep(fact);
    return { name, status: facts.length > 0 ? "added" : "known", sha256 };
  }

  async #factsOf(file: Offered): Promise<Original[]> {
    const kept = this.holdings.originals.get(file.sha256);
    if (kept?.kind === "log") return [];
    if (file.isLog || file.bytes.length === 0 || /\.fblog$/i.test(file.name)) {
      const { original, differsFrom } = await this.#logs.place(file);
      if (differsFrom !== undefined) {
        this.#differing.push(
          `${file.name} has other records than ${differsFrom} at the same places in one meter's log, so both count: one was edited, or they are two simulations`,
        );
      }
      return [original];
    }
    this.#hasExport = true;
    if (kept) return correctExport(this.holdings, file, kept, this.details);
    return [await placeExport(this.holdings, file, this.details)];
  }

  #keep(fact: Original): void {
    const { sourceId } = fact;
    const [first] = this.holdings.sources.get(sourceId) ?? [];
    this.change.note(fact);
    this.holdings.take(fact, new Date().toISOString());
    this.#logs.update(sourceId);
    const known = this.changed.get(sourceId);
    // A log that had lost its serial number may get it from this file, in every row.
    if (
      fact.kind === "export" ||
      first?.kind !== "log" ||
      first.outline.serialNumber === null ||
      known === EVERYWHERE
    ) {
      this.changed.set(sourceId, EVERYWHERE);
      return;
    }
    const { from, to } = fact.outline.positions;
    this.changed.set(sourceId, { from: Math.min(from, known?.from ?? from), to: Math.max(to, known?.to ?? to) });
  }
}
