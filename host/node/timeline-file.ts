import { closeSync, openSync, readSync, writeFileSync } from "node:fs";
import { rename, writeFile } from "node:fs/promises";
import { InputError } from "../../lib/input-error.js";
import type { TimelineRow } from "../../lib/result/result.js";
import { TIMELINE_HEADER, timelineLine } from "../replay/timeline-csv.js";
import { PartFile } from "./part-file.js";
import { checkSavable, writeError } from "./save-file.js";

const FLUSH_AT_CHARACTERS: number = 1 << 16;
const COPY_BYTES: number = 1 << 20;
const DAY_S: number = 86_400;

/** That is 8.64 million rows, and some 750 MB. */
const MAX_TIMELINE_DAYS: number = 100;

/**
 * Streams a timeline to a file that appears only when it is whole, so a failed replay leaves an older one alone.
 * A replay can keep a signal's listener waiting for hours, so the rows gather in a file with no name, which needs none:
 * the system frees it however the process ends.
 */
export class TimelineFile {
  #pending: string = TIMELINE_HEADER;

  private constructor(
    private readonly path: string,
    private readonly descriptor: number,
  ) {}

  static async open(path: string): Promise<TimelineFile> {
    checkSavable(path, true);
    const part = new PartFile(path);
    try {
      return new TimelineFile(path, openSync(part.path, "wx+"));
    } catch (error: unknown) {
      throw writeError(path, error);
    } finally {
      await part.remove();
    }
  }

  /** Refuses a timeline that would reach this far, before its rows are worked out. */
  checkEnd(endS: number): void {
    if (endS <= MAX_TIMELINE_DAYS * DAY_S) return;
    throw new InputError(
      `${this.path}: a timeline covers at most ${MAX_TIMELINE_DAYS} days, and the trace runs into day ` +
        `${Math.ceil(endS / DAY_S)}: check its times, split it, or leave out --timeline`,
    );
  }

  add(row: TimelineRow): void {
    this.#pending += timelineLine(row);
    if (this.#pending.length >= FLUSH_AT_CHARACTERS) this.#flush();
  }

  async finish(): Promise<void> {
    this.#flush();
    const part = new PartFile(this.path);
    try {
      // Made before any wait, so that a signal cannot come between the file's removal and its making.
      closeSync(openSync(part.path, "wx"));
      await writeFile(part.path, this.#written(), { flag: "r+" });
      await rename(part.path, this.path);
    } catch (error: unknown) {
      throw writeError(this.path, error);
    } finally {
      await part.remove();
    }
  }

  close(): void {
    closeSync(this.descriptor);
  }

  *#written(): Generator<Uint8Array> {
    const buffer = new Uint8Array(COPY_BYTES);
    for (let at = 0; ; ) {
      const count = readSync(this.descriptor, buffer, 0, COPY_BYTES, at);
      if (count === 0) return;
      yield buffer.subarray(0, count);
      at += count;
    }
  }

  #flush(): void {
    try {
      writeFileSync(this.descriptor, this.#pending);
    } catch (error: unknown) {
      throw writeError(this.path, error);
    }
    this.#pending = "";
  }
}
