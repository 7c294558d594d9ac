// Which log a file belongs to, with as few files loaded as may be.
import { type Identity, isOneLog, mayBeOneLog } from "../merge.js";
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
  near: readonly OutlinedFile[],
): Promise<"apart" | "alike" | OutlinedFile> {
  let isShared = false;
  for await (const [other, held] of new LogFiles(near).covering(file.outline.positions)) {
    const records = compareSpans(spans, held);
    if (records === "different") return other;
    isShared ||= records === "alike";
  }
  return isShared ? "alike" : "apart";
}

function identityOf(log: readonly OutlinedFile[]): Identity | undefined {
  return (log.find(({ outline }: OutlinedFile): boolean => outline.serialNumber !== null) ?? log[0])?.outline;
}

/** It gives the first of the logs that the file fits, as mergeFiles() does. */
export async function findLog(file: OutlinedFile, logs: readonly (readonly OutlinedFile[])[]): Promise<FoundLog> {
  const isNear = ({ outline }: OutlinedFile): boolean => overlap(outline.positions, file.outline.positions);
  let opened: Opened | undefined;
  let differsFrom: OutlinedFile | undefined;
  for (const [index, log] of logs.entries()) {
    const identity = identityOf(log);
    if (!identity || !mayBeOneLog(identity, file.outline)) continue;
    const near = log.filter(isNear);
    let records: Awaited<ReturnType<typeof compare>> = "apart";
    if (near.length > 0) {
      opened ??= await open(file);
      const { sums } = opened;
      records =
        near.find(({ outline }: OutlinedFile) => sums.differFrom(outline)) ?? (await compare(file, opened, near));
    }
    if (typeof records === "object") differsFrom ??= records;
    else if (isOneLog(identity, file.outline, records)) return { index, differsFrom: undefined };
  }
  return { index: undefined, differsFrom };
}
