// Finds which of a register's logs a file belongs to.
import { findLog } from "../../log/parts/join.js";
import { outlineOf } from "../../log/parts/outline.js";
import type { OutlinedFile } from "../../log/parts/types.js";
import { serialNumberBytes } from "../../text/identity.js";
import type { LogOriginal } from "../facts.js";
import type { Holdings } from "../holdings.js";
import { type Offered, originalPath } from "./inputs.js";

export interface PlacedLog {
  original: LogOriginal;
  /** The name of a file of the same meter that has other records at the same positions. */
  differsFrom: string | undefined;
}

export class LogPlacer {
  readonly #ids: string[] = [];
  readonly #logs: OutlinedFile[][] = [];

  constructor(private readonly holdings: Holdings) {
    for (const id of holdings.sources.keys()) this.update(id);
  }

  /** Call this once the holdings have taken a file of this source. */
  update(sourceId: string): void {
    const files = this.holdings.logFiles(sourceId);
    if (files.length === 0) return;
    const index = files.length > 1 ? this.#ids.lastIndexOf(sourceId) : -1;
    this.#logs[index < 0 ? this.#ids.push(sourceId) - 1 : index] = files;
  }

  async place(file: Offered): Promise<PlacedLog> {
    const { shortName: name, bytes, sha256 } = file;
    const outline = outlineOf(file);
    const { index, differsFrom } = await findLog({ name, outline, load: async () => bytes }, this.#logs);
    // A serial number may be a person's own text, so its bytes stand for it.
    const { serialNumber, logId } = outline;
    const meter = serialNumber === null ? "unknown" : Buffer.from(serialNumberBytes(serialNumber)).toString("hex");
    const first = `${meter}-${logId ?? "none"}`;
    const newId = this.holdings.sources.has(first) ? `${first}-${sha256.slice(0, 16)}` : first;
    const sourceId = this.#ids[index ?? -1] ?? newId;
    return {
      original: { kind: "log", path: originalPath(file), sha256, sizeBytes: bytes.length, name, sourceId, outline },
      differsFrom: differsFrom?.name,
    };
  }
}
