import { joinBytes } from "../../lib/binary/bytes.js";
import { InputError } from "../../lib/input-error.js";
import { MAX_UNPACKED_BYTES } from "../../sim/trace/common/limits.js";
import { MAX_LOG_BYTES } from "../log/file-layout.js";
import { isLogFile, LOG_HEAD_BYTES } from "../log/unpack.js";

export interface ReportFile {
  readonly name: string;
  readonly bytes: Uint8Array | AsyncIterable<Uint8Array>;
  /** If it then cannot be read, the report names it and is incomplete, and the other files are still read. */
  readonly isFromFolder?: boolean | undefined;
}

const FNV_PRIME: number = 0x0100_0193;

/** Where a file's size is known, this refuses it before any of the work. */
export function checkFileSize(name: string, sizeBytes: number, isLog: boolean): void {
  const mostBytes = isLog ? MAX_LOG_BYTES : MAX_UNPACKED_BYTES;
  if (sizeBytes > mostBytes) throw new InputError(`${name}: the file is over the limit of ${mostBytes} bytes`);
}

/** A file that is read once, as a pipe must be, and yet is told apart by its first bytes. */
export class InputFile {
  readonly name: string;
  /** Of what has been read so far. */
  sizeBytes: number = 0;
  hash: number = 0;
  readonly #head: Uint8Array[] = [];
  readonly #rest: AsyncGenerator<Uint8Array>;

  constructor({ name, bytes }: ReportFile) {
    this.name = name;
    this.#rest = this.#measured(bytes);
  }

  async isLog(): Promise<boolean> {
    while (this.sizeBytes < LOG_HEAD_BYTES) {
      const next = await this.#rest.next();
      if (next.done) break;
      this.#head.push(next.value);
    }
    return isLogFile(joinBytes(this.#head));
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    try {
      yield* this.#head;
      yield* this.#rest;
    } finally {
      await this.#rest.return(undefined);
    }
  }

  async wholeLog(): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [];
    for await (const chunk of this.chunks()) {
      checkFileSize(this.name, this.sizeBytes, true);
      chunks.push(chunk);
    }
    return joinBytes(chunks);
  }

  async *#measured(bytes: ReportFile["bytes"]): AsyncGenerator<Uint8Array> {
    for await (const chunk of bytes instanceof Uint8Array ? [bytes] : bytes) {
      this.sizeBytes += chunk.length;
      this.hash = chunk.reduce((hash: number, byte: number): number => Math.imul(hash ^ byte, FNV_PRIME), this.hash);
      yield chunk;
    }
  }
}
