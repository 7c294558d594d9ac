// Every step by which the store alters a disk. They are methods, so that a test can fail or stop at each in turn.
import * as fs from "node:fs";
import { open } from "node:fs/promises";
import { systemErrorCode } from "../../../lib/node/system-error.js";

/** A file system commits many waiting flushes together. */
const FLUSHES_AT_ONCE: number = 32;
/** What Windows and some network disks say when asked to flush a folder. */
const CANNOT_FLUSH_FOLDERS: readonly unknown[] = ["EPERM", "EISDIR", "EINVAL", "ENOTSUP", "EACCES", "EBADF"];

async function flush(path: string, flags: string): Promise<void> {
  const file = await open(path, flags);
  try {
    await file.sync();
  } finally {
    await file.close();
  }
}

class Disk {
  makeFolder(path: string, options: fs.MakeDirectoryOptions = {}): void {
    fs.mkdirSync(path, options);
  }

  write(path: string, bytes: Uint8Array, options: fs.WriteFileOptions = {}): void {
    fs.writeFileSync(path, bytes, options);
  }

  rename(from: string, to: string): void {
    fs.renameSync(from, to);
  }

  link(from: string, to: string): void {
    fs.linkSync(from, to);
  }

  removeAll(path: string): void {
    fs.rmSync(path, { recursive: true, force: true });
  }

  removeIfEmpty(folder: string): void {
    try {
      fs.rmdirSync(folder);
    } catch {
      // It is in use or gone. An empty folder that stays does no harm.
    }
  }

  flushFile(path: string): Promise<void> {
    return flush(path, "r+");
  }

  async flushFolder(path: string): Promise<void> {
    try {
      await flush(path, "r");
    } catch (error: unknown) {
      if (!CANNOT_FLUSH_FOLDERS.includes(systemErrorCode(error))) throw error;
    }
  }
}

export const disk: Disk = new Disk();

export async function flushAll(method: "flushFile" | "flushFolder", paths: readonly string[]): Promise<void> {
  for (let from = 0; from < paths.length; from += FLUSHES_AT_ONCE) {
    await Promise.all(paths.slice(from, from + FLUSHES_AT_ONCE).map((path: string) => disk[method](path)));
  }
}
