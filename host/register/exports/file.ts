// Another monitor's export, whole in memory, since it is read more than once.
import type { ReadOptions } from "../../../sim/trace/common/options.js";
import type { TraceSink } from "../../../sim/trace/common/trace.js";

export interface ExportFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly read: ReadOptions;
}

/** A reader turns a whole chunk into lines at once. */
const CHUNK_BYTES: number = 65_536;

async function* chunksOf(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
}

export async function playExport({ name, bytes, read }: ExportFile, sink: TraceSink): Promise<void> {
  // The readers are slow to load, and most additions are of logs alone.
  const { readTrace } = await import("../../../sim/trace/read.js");
  return readTrace(name, chunksOf(bytes), read).play(sink);
}
