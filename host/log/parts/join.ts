import { mergeFiles } from "../merge.js";
import { type Unpacked, unpack } from "../unpack.js";
import type { OutlinedFile } from "./types.js";

export interface FoundLog {
  /** Undefined if the file begins a log of its own. */
  index: number | undefined;
  /** A file of the same meter and log id that has other records at the same positions. */
  differsFrom: OutlinedFile | undefined;
}

const open = async (file: OutlinedFile): Promise<Unpacked> => unpack(file.name, await file.load());

/** Which of these logs a file belongs to. */
export async function findLog(file: OutlinedFile, logs: readonly (readonly OutlinedFile[])[]): Promise<FoundLog> {
  const { serialNumber, logId, positions } = file.outline;
  let differsFrom: OutlinedFile | undefined;
  for (const [index, log] of logs.entries()) {
    const first = log[0]?.outline;
    if (first?.logId !== logId || (serialNumber !== null && first.serialNumber !== serialNumber)) continue;
    let [shares, differs] = [false, false];
    for (const other of log) {
      if (other.outline.positions.from >= positions.to || other.outline.positions.to <= positions.from) continue;
      differs =
        mergeFiles([
          { ...(await open(other)), serialNumber: "" },
          { ...(await open(file)), serialNumber: "" },
        ]).length > 1;
      if (differs) differsFrom ??= other;
      if (differs) break;
      shares = true;
    }
    if (!differs && (shares || first.serialNumber === serialNumber)) return { index, differsFrom: undefined };
  }
  return { index: undefined, differsFrom };
}
