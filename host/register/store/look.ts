// Reading a folder that an addition may be changing, and that anyone may have tampered with.
import * as fs from "node:fs";
import { join } from "node:path";
import { fileError } from "../../../lib/node/read-file.js";
import { systemErrorCode } from "../../../lib/node/system-error.js";
import { sha256 } from "./hash.js";
import { isWorkFolder, stagedPath, WORK_PATH } from "./layout.js";

/** The most that Node can hold as text. */
const MAX_JSON_BYTES: number = 500_000_000;
/** A link is not followed, and a pipe is not waited for. Windows has neither flag. */
const PLAIN_READ: number = fs.constants.O_RDONLY | fs.constants.O_NOFOLLOW | fs.constants.O_NONBLOCK;
const NOT_THERE: readonly unknown[] = ["ENOENT", "ENOTDIR", "ELOOP", "ENXIO", "EISDIR"];

function ifThere<T>(path: string, look: () => T): T | undefined {
  try {
    return look();
  } catch (error: unknown) {
    if (NOT_THERE.includes(systemErrorCode(error))) return undefined;
    throw fileError(path, error);
  }
}

/** Of a link itself, not of what it leads to. */
export const statOf = (path: string): fs.Stats | undefined =>
  ifThere(path, () => fs.lstatSync(path, { throwIfNoEntry: false }));

export const entriesOf = (folder: string): fs.Dirent[] | undefined =>
  ifThere(folder, () => fs.readdirSync(folder, { withFileTypes: true }));

/** Undefined unless it is an ordinary file of at most `maxBytes`. */
export function readPlain(path: string, maxBytes: number = MAX_JSON_BYTES): Buffer | undefined {
  return ifThere(path, (): Buffer | undefined => {
    const descriptor = fs.openSync(path, PLAIN_READ);
    try {
      const stats = fs.fstatSync(descriptor);
      return stats.isFile() && stats.size <= maxBytes ? fs.readFileSync(descriptor) : undefined;
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

export interface Wanted {
  readonly path: string;
  readonly sha256: string;
  readonly sizeBytes?: number;
}

/** The bytes at `path`, if they are those wanted. */
export async function readIfSame(dir: string, path: string, wanted: Wanted): Promise<Uint8Array | undefined> {
  const bytes = readPlain(join(dir, path), wanted.sizeBytes);
  return bytes && (await sha256(bytes)) === wanted.sha256 ? bytes : undefined;
}

export function workFolders(dir: string): string[] {
  return (entriesOf(join(dir, WORK_PATH)) ?? [])
    .filter((entry: fs.Dirent): boolean => entry.isDirectory())
    .map(({ name }: fs.Dirent): string => `${WORK_PATH}/${name}`)
    .filter(isWorkFolder);
}

export interface Found {
  bytes: Uint8Array;
  /** Set if it has not been moved into place yet. */
  workFolder?: string;
}

/** Finds a committed file, in place or still staged. */
export async function findFile(dir: string, wanted: Wanted): Promise<Found | undefined> {
  // While we look, its work folder may be renamed, once, and the file may move into place, once.
  for (let round = 0; round < 3; round++) {
    const placed = await readIfSame(dir, wanted.path, wanted);
    if (placed) return { bytes: placed };
    for (const workFolder of workFolders(dir)) {
      const bytes = await readIfSame(dir, stagedPath(workFolder, wanted.path), wanted);
      if (bytes) return { bytes, workFolder };
    }
  }
  return undefined;
}

/** All but folders, at any depth, each with whether it is an ordinary file. No link is followed. */
export function* walk(dir: string, folder: string = ""): Generator<[path: string, isFile: boolean]> {
  const entries = entriesOf(join(dir, folder));
  // A name that is not UTF-8 cannot be opened as Node spells it. Such a folder must not hide what is in it.
  if (!entries && folder.includes("\ufffd")) yield [folder, false];
  for (const entry of entries ?? []) {
    const path = folder === "" ? entry.name : `${folder}/${entry.name}`;
    if (entry.isDirectory()) yield* walk(dir, path);
    else yield [path, entry.isFile()];
  }
}
