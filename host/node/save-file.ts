import * as fs from "node:fs";
import { dirname, sep } from "node:path";
import { InputError } from "../../lib/input-error.js";
import { systemErrorCode } from "../../lib/node/system-error.js";
import { PartFile } from "./part-file.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "its folder does not exist",
  ENOTDIR: "its folder does not exist: a file has that name",
  EACCES: "permission to write it is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be larger than the system allows",
  ENAMETOOLONG: "the name is too long",
};

export function writeError(path: string, error: unknown): unknown {
  const code = systemErrorCode(error);
  if (code === undefined) return error;
  return new InputError(`${path}: ${CAUSES[code] ?? `it cannot be written (${code})`}`);
}

/** Refuses, before any long work, a path that `saveFile` would refuse after it. */
export function checkSavable(path: string, mayReplace: boolean): void {
  if (path === "") throw new InputError("the name of a file to write is empty");
  if (path.endsWith("/") || path.endsWith(sep)) throw new InputError(`${path}: this names a folder, not a file`);
  try {
    if (!fs.statSync(dirname(path)).isDirectory()) throw Object.assign(new Error(), { code: "ENOTDIR" });
    fs.accessSync(dirname(path), fs.constants.W_OK);
    const found = fs.lstatSync(path, { throwIfNoEntry: false });
    if (found && !found.isFile()) throw new InputError(`${path}: this is not an ordinary file`);
    if (found && !mayReplace)
      throw new InputError(`${path}: the file exists already: give another name, or --force to replace it`);
  } catch (error: unknown) {
    throw writeError(path, error);
  }
}

/**
 * The file is whole or absent at every moment, and on the disk itself when this returns.
 * A signal takes effect at the next turn of the event loop, so await something before any long work that follows.
 */
export function saveFile(path: string, content: Uint8Array | string, mayReplace: boolean): void {
  checkSavable(path, mayReplace);
  const part = new PartFile(path);
  try {
    fs.writeFileSync(part.path, content, { flag: "wx", flush: true });
    if (mayReplace) fs.renameSync(part.path, path);
    else publishNew(part.path, path);
  } catch (error: unknown) {
    throw writeError(path, error);
  } finally {
    void part.remove();
  }
  flushFolder(dirname(path));
}

/** As `saveFile`, for text that is too long to hold. It replaces a file. A failure of `chunks` leaves that as it was. */
export async function saveStream(path: string, chunks: AsyncIterable<string>): Promise<void> {
  checkSavable(path, true);
  const part = new PartFile(path);
  try {
    // Made before any wait, so that a signal cannot come between the file's removal and its making.
    fs.closeSync(fs.openSync(part.path, "wx"));
    await fs.promises.writeFile(part.path, chunks, { flag: "r+", flush: true });
    fs.renameSync(part.path, path);
  } catch (error: unknown) {
    throw writeError(path, error);
  } finally {
    await part.remove();
  }
  flushFolder(dirname(path));
}

/** A hard link fails if the name has just been taken. A memory stick has no hard links, so there it looks once more. */
function publishNew(temporary: string, path: string): void {
  try {
    fs.linkSync(temporary, path);
  } catch {
    checkSavable(path, false);
    fs.renameSync(temporary, path);
  }
}

function flushFolder(folder: string): void {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(folder, "r");
    fs.fsyncSync(descriptor);
  } catch {
    // Windows and some network disks cannot flush a folder.
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** A path that cannot be reached is reported by whatever reads or writes it. */
export function statIfAny(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path);
  } catch {
    return undefined;
  }
}

/** Refuses an output that cannot be saved, or that is one of the inputs under any name. */
export function checkOutputPath(output: string, inputs: readonly string[]): void {
  checkSavable(output, true);
  const written = statIfAny(output);
  for (const input of inputs) {
    const read = statIfAny(input);
    if (written && written.ino === read?.ino && written.dev === read.dev) {
      throw new InputError(`${output}: this file is being read, so it may not be replaced`);
    }
  }
}
