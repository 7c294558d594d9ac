// Tells whether two exports hold the same records, though their bytes differ.
import { crc32 } from "node:zlib";
import type { Channel } from "../../../lib/core/channel.js";
import { InputError } from "../../../lib/input-error.js";
import type { Span, TraceHeader } from "../../../sim/trace/common/trace.js";
import type { ExportRecords } from "../facts.js";
import { type ExportFile, playExport } from "./file.js";

interface RecordOptions {
  /** Rows that begin later are left out. */
  upToS?: number;
  onHeader?(header: TraceHeader): void;
}

/** Where a row ends is left out, since the last one's end is a guess. */
export async function recordsOf(
  file: ExportFile,
  { upToS = Number.POSITIVE_INFINITY, onHeader }: RecordOptions,
): Promise<ExportRecords> {
  const records: ExportRecords = { startTime: null, lastRowS: -1, checksum: 0 };
  await playExport(file, {
    open(header: TraceHeader): void {
      onHeader?.(header);
      records.startTime = header.startTime ?? null;
      records.checksum = crc32(header.channels.map((it: Channel) => `${it.quantity} ${it.lowHz} ${it.highHz}`).join());
    },
    span({ startS, values }: Span): void {
      if (startS > upToS) return;
      records.lastRowS = startS;
      records.checksum = crc32(new Uint8Array(Float64Array.of(startS, ...values).buffer), records.checksum);
    },
    note(): void {},
  });
  if (records.lastRowS < 0) throw new InputError(`${file.name}: the file holds no trace`);
  return records;
}

/** Whether one is the other or the start of it. Two with no date must be the same throughout. */
export async function isSameRecording(
  first: { records: ExportRecords; open(): Promise<ExportFile> },
  second: { records: ExportRecords; open(): Promise<ExportFile> },
): Promise<boolean> {
  const [shorter, longer] = first.records.lastRowS <= second.records.lastRowS ? [first, second] : [second, first];
  const { startTime, lastRowS, checksum } = shorter.records;
  if (startTime !== longer.records.startTime) return false;
  if (lastRowS === longer.records.lastRowS) return checksum === longer.records.checksum;
  return startTime !== null && checksum === (await recordsOf(await longer.open(), { upToS: lastRowS })).checksum;
}
