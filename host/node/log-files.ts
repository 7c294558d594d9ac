// The logs that a command is given. They are read from the disk again as they are needed, and not held.
import { statSync } from "node:fs";
import { InputError } from "../../lib/input-error.js";
import { fileError, readSmallFile } from "../../lib/node/read-file.js";
import { MAX_LOG_BYTES } from "../log/file-layout.js";
import type { StoredLog } from "../log/many/open.js";
import { isLogFile } from "../log/unpack.js";
import type { LeftOut } from "../report/folder-names.js";
import { expandFolders, isFolder } from "./folders.js";

/** Undefined for a pipe or a device, which can be read only once. */
function versionOf(path: string): string | undefined {
  try {
    const status = statSync(path);
    return status.isFile() ? `${status.size} ${status.mtimeMs}` : undefined;
  } catch (error: unknown) {
    throw fileError(path, error);
  }
}

export function storedLog(path: string): StoredLog {
  const version = versionOf(path);
  const held = version === undefined ? readSmallFile(path, MAX_LOG_BYTES) : undefined;
  const load = async (): Promise<Uint8Array> => {
    const bytes = held ?? readSmallFile(path, MAX_LOG_BYTES);
    if (held || versionOf(path) === version) return bytes;
    throw new InputError(`${path}: the file changed while it was being read`);
  };
  return { name: path, load };
}

/** One that cannot be read may be a log, so it stays, and its reader says why. */
function mayBeLog(path: string): boolean {
  try {
    if (/\.fblog$/i.test(path)) return true;
    return statSync(path).size <= MAX_LOG_BYTES && isLogFile(readSmallFile(path, MAX_LOG_BYTES));
  } catch {
    return true;
  }
}

/** Replaces each folder by the logs under it, known by their names or their bytes. */
export function logPathsOf(paths: readonly string[], onLeftOut: (leftOut: LeftOut) => void): string[] {
  return paths.flatMap((given: string): string[] => {
    if (!isFolder(given)) return [given];
    const logs: string[] = [];
    for (const path of expandFolders([given], onLeftOut)) {
      if (mayBeLog(path)) logs.push(path);
      else onLeftOut({ path, why: "no log" });
    }
    if (logs.length === 0) throw new InputError(`${given}: the folder holds no log`);
    return logs;
  });
}
