import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { sha256 } from "./hash.js";
import { readRegister } from "./read.js";
import type { Change, ChangeOptions, StoredFile, View } from "./types.js";

export interface Changed<T> {
  result: T;
  /** Of the last addition, be it this one or an earlier one. Null if there is none. */
  receipt: string | null;
  isChanged: boolean;
}

export async function changeRegister<T>(
  dir: string,
  _options: ChangeOptions,
  work: (change: Change) => Promise<T>,
): Promise<Changed<T>> {
  const headPath = join(dir, "register.json");
  mkdirSync(dir, { recursive: true });
  if (!existsSync(headPath)) writeFileSync(headPath, JSON.stringify({ additions: [], files: [] }));
  return readRegister(dir, async (view: View): Promise<Changed<T>> => {
    const files = new Map(view.files);
    const facts: unknown[] = [];
    let isChanged = false;
    const result = await work({
      ...view,
      files,
      read: async (path: string): Promise<Uint8Array> => readFileSync(join(dir, path)),
      async put(path: string, bytes: Uint8Array): Promise<StoredFile> {
        const file = { path, sha256: await sha256(bytes), sizeBytes: bytes.length };
        isChanged ||= files.get(path)?.sha256 !== file.sha256;
        mkdirSync(dirname(join(dir, path)), { recursive: true });
        writeFileSync(join(dir, path), bytes);
        files.set(path, file);
        return file;
      },
      remove(path: string): void {
        if (files.delete(path)) isChanged = true;
        rmSync(join(dir, path), { force: true });
      },
      note(fact: unknown): void {
        facts.push(fact);
        isChanged = true;
      },
    });
    if (isChanged) {
      const addition = { number: view.additions.length + 1, time: new Date().toISOString(), facts };
      writeFileSync(headPath, JSON.stringify({ additions: [...view.additions, addition], files: [...files.values()] }));
    }
    return { result, isChanged, receipt: await readRegister(dir, async (now: View) => now.receipt) };
  });
}
