// Which log a file belongs to, with as few files loaded as may be.
import { isOneLog, mayBeOneLog } from "../merge.js";
import { overlap } from "../ranges.js";
import { compareSpans, type Span } from "../spans.js";
import { unpack } from "../unpack.js";
import { LogFiles } from "./files.js";
import { Sums } from "./sums.js";
import type { OutlinedFile } from "./types.js";

export interface FoundLog {
  /** Undefined if the file begins a log of its own. */
  index: number | undefined;
  /** If it does: a file of the same meter and log id that has other records at the same positions. */
  differsFrom: OutlinedFile | undefined;
}

interface Opened {
  spans: Span[];
  sums: Sums;
}

async function open(file: OutlinedFile): Promise<Opened> {
  const { spans } = unpack(file.name, await file.load());
  return { spans, sums: new Sums(spans) };
}

/** How the file's records stand to a log's, or one of the log's files that differs. */
async function compare(
  file: OutlinedFile,
  { spans }: Opened,
  log: readonly OutlinedFile[],
): Promise<"apart" | "alike" | OutlinedFile> {
  let isShared = false;
  for await (const [other, held] of new LogFiles(log).covering(file.outline.positions)) {
    const records = compareSpans(spans, held);
    if (records === "different") return other;
    isShared ||= records === "alike";
  }
  return isShared ? "alike" : "apart";
}

const isNamed = ({ outline }: OutlinedFile): boolean => outline.serialNumber !== null;

/** It gives the first of the logs that the file fits, as mergeFiles() does. */
export async function findLog(file: OutlinedFile, logs: readonly (readonly OutlinedFile[])[]): Promise<FoundLog> {
  const isNear = ({ outline }: OutlinedFile): boolean => overlap(outline.positions, file.outline.positions);
  let opened: Opened | undefined;
  const differs = (other: OutlinedFile): boolean => isNear(other) && opened?.sums.differFrom(other.outline) === true;
  let differsFrom: OutlinedFile | undefined;
  for (let index = 0; index < logs.length; index++) {
    const log = logs[index] ?? [];
    const identity = (log.find(isNamed) ?? log[0])?.outline;
    if (!identity || !mayBeOneLog(identity, file.outline)) continue;
    if (!opened && log.some(isNear)) opened = await open(file);
    const records = log.find(differs) ?? (opened ? await compare(file, opened, log) : "apart");
    if (typeof records === "object") differsFrom ??= records;
    else if (isOneLog(identity, file.outline, records)) return { index, differsFrom: undefined };
  }
  return { index: undefined, differsFrom };
}
