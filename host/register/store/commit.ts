// The order of writes that makes an addition whole or absent, whenever the process or the power stops.
import { dirname, join, posix } from "node:path";
import { disk, flushAll } from "./disk.js";
import { type Entry, FORMAT, HEAD_KIND, type Head } from "./entries.js";
import { sha256 } from "./hash.js";
import { chainPath, ENDED_SUFFIX, HEAD_PATH, stagedPath, WORK_PATH } from "./layout.js";
import type { Lock } from "./lock.js";
import { statOf, workFolders } from "./look.js";
import { type Signer, seal } from "./signing.js";
import { checkPlace } from "./staging.js";
import type { State } from "./state.js";
import type { StoredFile } from "./types.js";

const pathsPut = ({ put }: Entry): string[] => put.map(({ path }: StoredFile): string => path);
const stagedAt = ({ dir, workFolder }: Lock, path: string): string => join(dir, stagedPath(workFolder, path));

function flushStaged(lock: Lock, paths: readonly string[]): Promise<void> {
  const files = paths.map((path: string): string => stagedAt(lock, path));
  return flushAll("flushFile", files);
}

/** Each folder on the way to these, since it may be new. */
function flushFoldersOf(dir: string, paths: readonly string[]): Promise<void> {
  const folders = new Set<string>();
  for (let path of paths) {
    while (path !== ".") {
      path = posix.dirname(path);
      folders.add(join(dir, path));
    }
  }
  return flushAll("flushFolder", [...folders].filter(statOf));
}

function moveIn(dir: string, workFolder: string, path: string): void {
  checkPlace(dir, path);
  const folder = dirname(join(dir, path));
  if (!statOf(folder)) disk.makeFolder(folder, { recursive: true });
  disk.rename(join(dir, stagedPath(workFolder, path)), join(dir, path));
}

/** Puts back files that the chain has already, which takes no addition. */
export async function restore(lock: Lock, paths: readonly string[]): Promise<void> {
  await flushStaged(lock, paths);
  for (const path of paths) moveIn(lock.dir, lock.workFolder, path);
  await flushFoldersOf(lock.dir, paths);
}

/** Stages the chain file and the head, and makes all that is staged durable. The register is not yet touched. */
export async function prepare(lock: Lock, signer: Signer, entry: Entry): Promise<Head> {
  const path = chainPath(entry.number);
  for (const place of [path, ...entry.removed]) checkPlace(lock.dir, place);
  const bytes = await seal(signer, entry);
  const head = { kind: HEAD_KIND, format: FORMAT, key: entry.key, additions: entry.number, last: await sha256(bytes) };
  disk.write(stagedAt(lock, path), bytes);
  disk.write(stagedAt(lock, HEAD_PATH), await seal(signer, head));
  await flushStaged(lock, [...pathsPut(entry), path, HEAD_PATH]);
  await flushAll("flushFolder", [join(lock.dir, lock.workFolder), join(lock.dir, WORK_PATH), lock.dir]);
  return head;
}

export function commit(lock: Lock): void {
  disk.rename(stagedAt(lock, HEAD_PATH), join(lock.dir, HEAD_PATH));
}

/** Moves a committed addition's files from `workFolder` into place. It can be stopped anywhere, and run again. */
export async function finish(lock: Lock, workFolder: string, entry: Entry): Promise<void> {
  const { dir } = lock;
  await disk.flushFolder(dir);
  const put = pathsPut(entry);
  for (const path of put) if (statOf(join(dir, stagedPath(workFolder, path)))) moveIn(dir, workFolder, path);
  for (const path of entry.removed) {
    checkPlace(dir, path);
    if (statOf(join(dir, path))) disk.rename(join(dir, path), stagedAt(lock, path));
    disk.removeIfEmpty(dirname(join(dir, path)));
  }
  await flushFoldersOf(dir, [...put, ...entry.removed]);
  // The chain file goes last: while it is staged, all who look know that the rest may be too.
  moveIn(dir, workFolder, chainPath(entry.number));
  await flushFoldersOf(dir, [chainPath(entry.number)]);
}

/** Finishes what an earlier change committed, and discards what it did not. */
export async function recover(lock: Lock, { unfinished }: State): Promise<void> {
  if (unfinished) await finish(lock, unfinished.workFolder, unfinished.entry);
  for (const folder of workFolders(lock.dir)) if (folder.endsWith(ENDED_SUFFIX)) disk.removeAll(join(lock.dir, folder));
}
