// An addition in the making. Its files wait on the disk, in the lock's work folder.
import { join, posix } from "node:path";
import { InputError } from "../../../lib/input-error.js";
import { disk } from "./disk.js";
import { sha256 } from "./hash.js";
import { isOriginal, isStorable, stagedPath } from "./layout.js";
import type { Lock } from "./lock.js";
import { readIfSame, statOf } from "./look.js";
import { damageError, type State } from "./state.js";
import type { Addition, Change, StoredFile } from "./types.js";

/** Refuses a place that a file cannot be moved to, or that a link would take out of the register. */
export function checkPlace(dir: string, path: string): void {
  const refuse = (at: string): InputError => new InputError(`${join(dir, at)}: this is in the way of ${path}: move it`);
  if (statOf(join(dir, path))?.isDirectory()) throw refuse(path);
  for (let folder = posix.dirname(path); folder !== "."; folder = posix.dirname(folder)) {
    if (statOf(join(dir, folder))?.isDirectory() === false) throw refuse(folder);
  }
}

export class Staging implements Change {
  readonly dir: string;
  readonly additions: readonly Addition[];
  readonly files: Map<string, StoredFile>;
  readonly receipt: string | null;
  readonly facts: unknown[] = [];
  readonly #staged: Map<string, StoredFile> = new Map();
  #failure: unknown;

  /** `explain` words a failed write. */
  constructor(
    private readonly lock: Lock,
    private readonly before: State,
    private readonly explain: (error: unknown) => unknown,
  ) {
    this.dir = lock.dir;
    this.additions = before.additions;
    this.files = new Map(before.files);
    this.receipt = before.receipt;
  }

  async read(path: string): Promise<Uint8Array> {
    const file = this.files.get(path);
    const at = this.#staged.has(path) ? stagedPath(this.lock.workFolder, path) : path;
    const bytes = file && (await readIfSame(this.dir, at, file));
    if (!bytes) throw this.explain(damageError(this.dir, at));
    return bytes;
  }

  async put(path: string, bytes: Uint8Array): Promise<StoredFile> {
    if (!isStorable(path)) throw new Error(`a register cannot hold a file at ${path}`);
    const file = { path, sha256: await sha256(bytes), sizeBytes: bytes.length };
    const held = this.files.get(path);
    if (isOriginal(path) && held && held.sha256 !== file.sha256) throw new Error(`${path} may not be replaced`);
    if (this.#isAsBefore(file) && (await readIfSame(this.dir, path, file))) this.#staged.delete(path);
    else this.#stage(file, bytes);
    this.files.set(path, file);
    return file;
  }

  remove(path: string): void {
    if (isOriginal(path)) throw new Error(`${path} may not be removed`);
    this.files.delete(path);
    this.#staged.delete(path);
  }

  note(fact: unknown): void {
    this.facts.push(fact);
  }

  /** What differs from the register as it was. `restored` are as the chain has them, but were damaged or missing. */
  outcome(): { put: StoredFile[]; removed: string[]; restored: string[] } {
    // Work that takes a full disk for one bad input must not commit half of its files.
    if (this.#failure) throw this.#failure;
    const staged = [...this.#staged.values()];
    return {
      put: staged.filter((file: StoredFile): boolean => !this.#isAsBefore(file)),
      removed: [...this.before.files.keys()].filter((path: string): boolean => !this.files.has(path)),
      restored: staged.filter((file: StoredFile) => this.#isAsBefore(file)).map(({ path }: StoredFile) => path),
    };
  }

  #isAsBefore(file: StoredFile): boolean {
    return this.before.files.get(file.path)?.sha256 === file.sha256;
  }

  #stage(file: StoredFile, bytes: Uint8Array): void {
    if (this.#failure) throw this.#failure;
    try {
      checkPlace(this.dir, file.path);
      disk.write(join(this.dir, stagedPath(this.lock.workFolder, file.path)), bytes);
    } catch (error: unknown) {
      this.#failure = this.explain(error);
      throw this.#failure;
    }
    this.#staged.set(file.path, file);
  }
}
