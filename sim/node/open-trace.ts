import { accessSync, constants, createReadStream, statSync } from "node:fs";
import { InputError } from "../../lib/input-error.js";
import { fileError } from "../../lib/node/read-file.js";
import { MAX_UNPACKED_BYTES } from "../trace/common/limits.js";
import type { ReadOptions } from "../trace/common/options.js";
import type { Trace } from "../trace/common/trace.js";
import { tooLarge } from "../trace/input/unpack.js";
import { readTrace } from "../trace/read.js";

export interface OpenOptions extends ReadOptions {
  /** Called as the file is read. A pipe has no total. */
  readonly onProgress?: ((bytesRead: number, totalBytes: number | undefined) => void) | undefined;
}

const STANDARD_INPUT: string = "standard input";

function sizeOf(path: string): number | undefined {
  try {
    const status = statSync(path);
    if (status.isDirectory()) accessSync(path, constants.R_OK);
    if (status.isDirectory()) throw Object.assign(new Error(), { code: "EISDIR" });
    return status.isFile() ? status.size : undefined;
  } catch (error: unknown) {
    throw fileError(path, error);
  }
}

/** A file, or standard input for `-`. A missing file is refused at once; it is opened when read. */
export function openBytes(
  path: string,
  onProgress?: OpenOptions["onProgress"],
): { name: string; bytes: AsyncIterable<Uint8Array> } {
  const isPiped = path === "-";
  if (isPiped && process.stdin.isTTY) throw new InputError(`${STANDARD_INPUT} is a terminal: pipe a trace into it`);
  const name = isPiped ? STANDARD_INPUT : path;
  const totalBytes = isPiped ? undefined : sizeOf(path);
  if ((totalBytes ?? 0) > MAX_UNPACKED_BYTES) throw new InputError(`${name}: ${tooLarge().message}`);

  async function* bytes(): AsyncGenerator<Uint8Array> {
    let bytesRead = 0;
    try {
      for await (const chunk of isPiped ? process.stdin : createReadStream(path)) {
        bytesRead += chunk.length;
        onProgress?.(bytesRead, totalBytes);
        yield chunk;
      }
    } catch (error: unknown) {
      throw fileError(name, error);
    }
  }
  return { name, bytes: { [Symbol.asyncIterator]: bytes } };
}

export function openTrace(path: string, { onProgress, ...options }: OpenOptions = {}): Trace {
  const { name, bytes } = openBytes(path, onProgress);
  return readTrace(name, bytes, options);
}
