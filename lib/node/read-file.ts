import { closeSync, openSync, readSync } from "node:fs";
import { InputError } from "../input-error.js";
import { MAX_JSON_BYTES, readJson } from "../text/json.js";
import { systemErrorCode } from "./system-error.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "this is a folder, not a file",
  EACCES: "permission to read it is denied",
};

/** Turns the system's failure to read a file into an InputError. Any other error is given back as it is. */
export function fileError(path: string, error: unknown): unknown {
  const code = systemErrorCode(error);
  if (code === undefined) return error;
  return new InputError(`${path}: ${CAUSES[code] ?? `it cannot be read (${code})`}`);
}

const FIRST_BYTES: number = 256 * 1024;

function grown(bytes: Uint8Array, length: number): Uint8Array<ArrayBuffer> {
  const larger = new Uint8Array(length);
  larger.set(bytes);
  return larger;
}

/** Reads a whole file, but refuses one of more than `maxBytes`, so that a huge file or an endless pipe cannot fill memory. */
export function readSmallFile(path: string, maxBytes: number = MAX_JSON_BYTES): Uint8Array {
  let bytes = new Uint8Array(Math.min(maxBytes + 1, FIRST_BYTES));
  let length = 0;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    for (let count = -1; count !== 0 && length <= maxBytes; length += count) {
      if (length === bytes.length) bytes = grown(bytes, Math.min(maxBytes + 1, 4 * length));
      count = readSync(descriptor, bytes, length, bytes.length - length, null);
    }
  } catch (error: unknown) {
    throw fileError(path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  if (length > maxBytes) throw new InputError(`${path}: the file is over the limit of ${maxBytes} bytes`);
  return bytes.slice(0, length);
}

export function readJsonFile(path: string): unknown {
  return readJson(path, readSmallFile(path));
}
