// The originals and names that a register holds, by its chain.
import type { OutlinedFile } from "../log/parts/types.js";
import type { ExportOriginal, Fact, LogOriginal, Original } from "./facts.js";
import type { RowSource } from "./rows.js";
import type { View } from "./store/types.js";

/** Names that differ only in how a letter is encoded, or in spaces at their ends, look the same and are the same. */
export const plainName = (name: string): string => name.normalize("NFC").trim();

export class Holdings {
  /** By hash, in the order added. */
  readonly originals: Map<string, Original> = new Map();
  /** By `sourceId`. */
  readonly sources: Map<string, Original[]> = new Map();
  /** When each original was added, by its hash. */
  readonly addedTimes: Map<string, string> = new Map();
  readonly #people: Map<string, string> = new Map();

  constructor(readonly view: View) {
    for (const { time, facts } of view.additions) for (const fact of facts) this.take(fact as Fact, time);
  }

  take(fact: Fact, time: string): void {
    if (fact.kind === "alias") {
      const { spelling, person } = fact;
      for (const [other, meant] of this.#people) if (meant === spelling) this.#people.set(other, person);
      this.#people.set(spelling, person);
      return;
    }
    const corrected = this.originals.get(fact.sha256);
    const source = this.sources.get(fact.sourceId) ?? [];
    source[corrected ? source.indexOf(corrected) : source.length] = fact;
    this.sources.set(fact.sourceId, source);
    this.originals.set(fact.sha256, fact);
    if (!corrected) this.addedTimes.set(fact.sha256, time);
  }

  personOf(wearer: string | null): string | null {
    const spelling = plainName(wearer ?? "");
    return spelling === "" ? null : (this.#people.get(spelling) ?? spelling);
  }

  /** Those that hold some of a row's records. */
  originalsOf({ id, positions }: RowSource): Original[] {
    return (this.sources.get(id) ?? []).filter(
      (original: Original): boolean =>
        original.kind === "export" ||
        (original.outline.positions.from < positions.to && original.outline.positions.to > positions.from),
    );
  }

  /** Of an export's copies and downloads, the one that goes furthest. Undefined if the source is a log. */
  longestExport(sourceId: string): ExportOriginal | undefined {
    let longest: ExportOriginal | undefined;
    for (const original of this.sources.get(sourceId) ?? []) {
      if (original.kind === "export" && original.records.lastRowS > (longest?.records.lastRowS ?? -1))
        longest = original;
    }
    return longest;
  }

  /** One log's files, for the reader. Their order does not depend on when each was added. */
  logFiles(sourceId: string): OutlinedFile[] {
    return (this.sources.get(sourceId) ?? [])
      .filter((original: Original): original is LogOriginal => original.kind === "log")
      .sort(
        (a: LogOriginal, b: LogOriginal): number =>
          a.outline.positions.from - b.outline.positions.from || (a.sha256 < b.sha256 ? -1 : 1),
      )
      .map(({ name, outline, path }: LogOriginal): OutlinedFile => {
        return { name, outline, load: (): Promise<Uint8Array> => this.view.read(path) };
      });
  }
}
