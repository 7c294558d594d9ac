// One log's files. Each is loaded when its records are first needed, and dropped again to make room.
import { type Identity, namelessLast } from "../merge.js";
import { overlap, Positions, type Range } from "../ranges.js";
import { joinSpans, type Span, spansIn } from "../spans.js";
import { type FileShape, type Unpacked, unpack } from "../unpack.js";
import { plainShapeOf } from "./outline.js";
import type { LogOutline, OutlinedFile } from "./types.js";

/** About two months of daily downloads. */
const KEPT_BYTES: number = 4 * 1024 * 1024;
/** A session may lie across two files, however large they are. */
const LEAST_KEPT: number = 2;

export class LogFiles {
  readonly #files: readonly OutlinedFile[];
  /** The one that was used last comes last. */
  readonly #kept: Map<OutlinedFile, Unpacked> = new Map();
  #keptBytes: number = 0;
  readonly #shapes: Map<OutlinedFile, FileShape> = new Map();

  constructor(files: readonly OutlinedFile[]) {
    this.#files = namelessLast(files, ({ outline }: OutlinedFile): Identity => outline);
  }

  get outlines(): LogOutline[] {
    return this.#files.map(({ outline }: OutlinedFile): LogOutline => outline);
  }

  /** Every file's. One that has flaws and lies outside the range is not loaded, and passes for plain. */
  async shapesFor(range: Range): Promise<FileShape[]> {
    // Damage to a header is told at the log's start, unless a whole file has the same records.
    const needsAll = range.from === 0 && this.outlines.some(({ flaws }: LogOutline): boolean => flaws === "header");
    for (const file of this.#files) {
      const { flaws, positions } = file.outline;
      if (!flaws || this.#shapes.has(file) || !(needsAll || overlap(positions, range))) continue;
      const unpacked = await this.#open(file);
      this.#shapes.set(file, { ...unpacked, spans: unpacked.spans.map(({ from, to }: Span): Range => ({ from, to })) });
    }
    return this.#files.map((file: OutlinedFile): FileShape => this.#shapes.get(file) ?? plainShapeOf(file));
  }

  /** Enough of the files to hold all the records in the range, each with its own of those. */
  async *covering(range: Range): AsyncGenerator<[OutlinedFile, Span[]]> {
    const held = new Positions();
    // Downloads with --all overlap many times, so one that is loaded comes first, and then the one that reaches furthest.
    const rank = (file: OutlinedFile): number => Number(this.#kept.has(file));
    const files = this.#files
      .filter(({ outline }: OutlinedFile): boolean => overlap(outline.positions, range))
      .sort((a: OutlinedFile, b: OutlinedFile) => rank(b) - rank(a) || b.outline.positions.to - a.outline.positions.to);
    for (const file of files) {
      if (!held.lacking(range).some((lacking: Range): boolean => overlap(lacking, file.outline.positions))) continue;
      const spans = spansIn((await this.#open(file)).spans, range);
      for (const span of spans) held.add(span);
      yield [file, spans];
    }
  }

  async spansIn(range: Range): Promise<Span[]> {
    const found: Span[][] = [];
    for await (const [, spans] of this.covering(range)) found.push(spans);
    return joinSpans(found.flat());
  }

  async #open(file: OutlinedFile): Promise<Unpacked> {
    const unpacked = this.#kept.get(file) ?? unpack(file.name, await file.load());
    if (!this.#kept.delete(file)) this.#keptBytes += unpacked.sizeBytes;
    this.#kept.set(file, unpacked);
    for (const [oldest, { sizeBytes }] of this.#kept) {
      if (this.#keptBytes <= KEPT_BYTES || this.#kept.size <= LEAST_KEPT) break;
      this.#kept.delete(oldest);
      this.#keptBytes -= sizeBytes;
    }
    return unpacked;
  }
}
