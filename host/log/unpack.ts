// From a file's bytes to the records that can be trusted, and a list of what cannot.

import { Field, LOG_FORMAT, RECORD_BYTES, RECORDS_PER_SECTOR } from "../../firmware/contract/log.js";
import { SERIAL_NUMBER_BYTES } from "../../hal/constants.js";
import { numberAt } from "../../lib/binary/bytes.js";
import { Kind, LOG_FIELDS } from "../../lib/contract/codes.js";
import { InputError } from "../../lib/input-error.js";
import { serialNumberText } from "../text/identity.js";
import { BLOCK_POSITION, Block, FILE_FORMAT, MissingBecause, SIGNATURE } from "./file-layout.js";
import type { Damage } from "./log.js";
import type { Range } from "./ranges.js";
import { fieldOf, type LogRecord } from "./record.js";
import { countSealed, isSealed, repair } from "./seal.js";
import { eventsOf, joinSpans, type Span } from "./spans.js";

const HEADER_BLOCKS: number = 3;

const SHAPE_KINDS: readonly number[] = [Kind.Sector, Kind.Downloaded, Kind.Erased];

/** Enough of a file's start to hold the header of its second sector, in case all before that is damaged. */
export const LOG_HEAD_BYTES: number = 2 * RECORDS_PER_SECTOR * RECORD_BYTES;

/** What is left of the signature once line ends or the first byte were translated, or all was put in Base64. */
const SENT_AS_TEXT: RegExp = /^(?:.{0,6}FBLOG|iUZCTE9H)/s;

export interface Loss extends Pick<Damage, "kind" | "file" | "offsetBytes" | "records"> {
  /** Where in the meter's log it begins. Null in the file's own header. */
  position: number | null;
  /** For records that no file has: the file in which the log goes on. */
  nextFile?: string;
}

/** All that a file says, but for what its records hold. */
export interface FileShape {
  name: string;
  sizeBytes: number;
  serialNumber: string | null;
  logId: number | null;
  /** Records before this position only say what was in force. */
  from: number;
  /** Where it has good records, in order. */
  spans: Range[];
  /** Places in the flash that were never written, with where the first is in the file. */
  blanks: (Range & { offsetBytes: number })[];
  losses: Loss[];
  /** The furthest position that its Downloaded records give, and where its first Erased record is. */
  downloadedTo?: number | undefined;
  erasedAt?: number | undefined;
}

export interface Unpacked extends FileShape {
  spans: Span[];
}

const blockAt = (bytes: Uint8Array, offset: number): Uint8Array => bytes.subarray(offset, offset + RECORD_BYTES);

const hasSignature = (bytes: Uint8Array): boolean =>
  bytes.subarray(0, SIGNATURE.length).every((byte: number, index: number): boolean => byte === SIGNATURE[index]);

function hasWholeBlock(bytes: Uint8Array): boolean {
  const header = Array.from(
    { length: HEADER_BLOCKS },
    (_: unknown, index: number): Uint8Array => blockAt(bytes, index * RECORD_BYTES),
  );
  return hasSignature(bytes) || header.some((block: Uint8Array): boolean => isSealed(block, BLOCK_POSITION));
}

function wasSentAsText(bytes: Uint8Array): boolean {
  return !hasWholeBlock(bytes) && SENT_AS_TEXT.test(String.fromCharCode(...bytes.subarray(0, 32).filter(Boolean)));
}

/** Tells a log from a trace by its start, even if that is damaged. */
export function isLogFile(bytes: Uint8Array): boolean {
  const startsSector = (byte: number, at: number): boolean =>
    byte === Kind.Sector && at >= Field.Kind && isSectorHeader(blockAt(bytes, at - Field.Kind));
  return (
    bytes.length > 0 &&
    (hasWholeBlock(bytes) || wasSentAsText(bytes) || bytes.subarray(0, LOG_HEAD_BYTES).some(startsSector))
  );
}

export function unpack(name: string, bytes: Uint8Array): Unpacked {
  if (bytes.length === 0) throw new InputError(`${name}: the file is empty`);
  if (!isLogFile(bytes)) {
    throw new InputError(
      `${name}: this is not a .fblog file, as \`fieldbadge download\` writes, or its start is damaged beyond reading`,
    );
  }
  if (wasSentAsText(bytes)) {
    throw new InputError(
      `${name}: this log was sent or saved as text, which changed its bytes: copy the original as a binary file, or download it again with --all`,
    );
  }
  const first = repair(blockAt(bytes, 0), BLOCK_POSITION) ?? bytes;
  if (hasSignature(first)) refuseNewer(name, first[SIGNATURE.length] ?? 0, FILE_FORMAT);
  // A view of a Node Buffer is much slower to make than one of a plain array.
  return new Unpacker(name).unpack(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length));
}

function refuseNewer(name: string, format: number, known: number): void {
  if (format <= known) return;
  throw new InputError(`${name}: this log is of format ${format}, and only ${known} is known here: update fieldbadge`);
}

/** The one record that can be checked without knowing where it is, since it gives its own position. */
function isSectorHeader(bytes: Uint8Array): boolean {
  return bytes[Field.Kind] === Kind.Sector && isSealed(bytes, fieldOf(bytes, LOG_FIELDS.Sector.position));
}

/** If bytes were dropped or put in, the blocks are out of step from there on. The next sector brings them back. */
function offsetAfterDamage(bytes: Uint8Array, damagedOffset: number): number {
  for (let offset = damagedOffset + 1; offset < damagedOffset + RECORD_BYTES; offset++) {
    if (bytes[offset + Field.Kind] === Kind.Sector && isSectorHeader(blockAt(bytes, offset))) return offset;
  }
  return damagedOffset + RECORD_BYTES;
}

class Unpacker {
  readonly #found: Unpacked;
  #offsetBytes: number = 0;
  /** That of the next record, once a Run or a sector's header has given it. */
  #position: number | null = null;
  #runEnd: number = 0;
  #hasEnded: boolean = false;

  constructor(private readonly name: string) {
    this.#found = { name, sizeBytes: 0, serialNumber: null, logId: null, from: 0, spans: [], blanks: [], losses: [] };
  }

  unpack(bytes: Uint8Array): Unpacked {
    while (!this.#hasEnded && this.#offsetBytes + RECORD_BYTES <= bytes.length) {
      const count = this.#position === null ? 0 : countSealed(bytes, this.#offsetBytes, this.#position);
      if (count > 0) {
        this.#takeRecords(bytes, this.#position ?? 0, this.#offsetBytes, count);
        this.#offsetBytes += count * RECORD_BYTES;
        continue;
      }
      const isRead = this.#take(blockAt(bytes, this.#offsetBytes));
      this.#offsetBytes = isRead ? this.#offsetBytes + RECORD_BYTES : offsetAfterDamage(bytes, this.#offsetBytes);
    }
    const recordsDue = this.#runEnd - (this.#position ?? 0);
    const extraBytes = bytes.length - this.#offsetBytes;
    if (this.#hasEnded && extraBytes > 0) this.#lose("unreadable", Math.ceil(extraBytes / RECORD_BYTES), null);
    if (!this.#hasEnded) this.#lose("truncated", recordsDue > 0 ? recordsDue : null);
    return { ...this.#found, spans: joinSpans(this.#found.spans), sizeBytes: bytes.length };
  }

  /** Returns whether the block could be read. */
  #take(bytes: Uint8Array): boolean {
    if (this.#position !== null && isSealed(bytes, this.#position)) this.#takeRecords(bytes, this.#position);
    else if (isSealed(bytes, BLOCK_POSITION)) this.#takeBlock(bytes);
    else if (isSectorHeader(bytes)) this.#takeRecords(bytes, fieldOf(bytes, LOG_FIELDS.Sector.position));
    else if (this.#position !== null && bytes.every((byte) => byte === 0xff)) this.#takeBlank(this.#position);
    else return this.#takeDamaged(bytes);
    return true;
  }

  #takeBlank(position: number): void {
    const last = this.#found.blanks.at(-1);
    if (last?.to === position) last.to++;
    else this.#found.blanks.push({ from: position, to: position + 1, offsetBytes: this.#offsetBytes });
    this.#position = position + 1;
  }

  #takeDamaged(bytes: Uint8Array): boolean {
    const record = this.#position === null ? undefined : repair(bytes, this.#position);
    const repaired = record ?? repair(bytes, BLOCK_POSITION);
    if (repaired !== undefined) {
      this.#lose("repaired", 1, record === undefined ? null : this.#position);
      return this.#take(repaired);
    }
    const last = this.#found.losses.at(-1);
    const lastRecords = last?.kind === "unreadable" ? (last.records ?? 0) : 0;
    if (last && lastRecords > 0 && last.offsetBytes + lastRecords * RECORD_BYTES === this.#offsetBytes) {
      last.records = lastRecords + 1;
    } else {
      this.#lose("unreadable", 1);
    }
    if (this.#position !== null) this.#position++;
    return false;
  }

  #takeRecords(bytes: Uint8Array, position: number, offsetBytes: number = 0, count: number = 1): void {
    const span = { from: position, to: position + count, bytes, offsetBytes };
    this.#found.spans.push(span);
    this.#position = span.to;
    for (const record of eventsOf([span], SHAPE_KINDS)) this.#takeEvent(record);
  }

  #takeEvent(record: LogRecord): void {
    const found = this.#found;
    if (record.kind === Kind.Sector) {
      refuseNewer(this.name, record.get(LOG_FIELDS.Sector.format), LOG_FORMAT);
      found.logId ??= record.get(LOG_FIELDS.Sector.logId);
    } else if (record.kind === Kind.Downloaded) {
      found.downloadedTo = Math.max(found.downloadedTo ?? 0, record.get(LOG_FIELDS.Downloaded.position));
    } else if (record.kind === Kind.Erased) {
      found.erasedAt = Math.min(found.erasedAt ?? record.position, record.position);
    }
  }

  #takeBlock(bytes: Uint8Array): void {
    const [first, second] = [numberAt(bytes, 0, 4), numberAt(bytes, 4, 4)];
    switch (bytes[Field.Kind]) {
      case Block.Meter:
        this.#found.serialNumber = serialNumberText(bytes.subarray(0, SERIAL_NUMBER_BYTES));
        break;
      case Block.Download:
        this.#found.logId = first;
        this.#found.from = second;
        break;
      case Block.Run:
        this.#position = first;
        this.#runEnd = first + second;
        break;
      case Block.Missing:
        this.#lose(bytes[8] === MissingBecause.Overwritten ? "overwritten" : "missing", second, first);
        break;
      case Block.End:
        this.#hasEnded = true;
        break;
    }
  }

  #lose(kind: Loss["kind"], records: number | null, position: number | null = this.#position): void {
    this.#found.losses.push({ kind, file: this.name, offsetBytes: this.#offsetBytes, records, position });
  }
}
