// Compares what is in the folder with what the chain says, a file at a time.
import { join } from "node:path";
import type { ChainAudit, Mention } from "./audit-chain.js";
import { chainNumberOf, HEAD_PATH, isOriginal, isStaged, isStorable } from "./layout.js";
import { findFile, readIfSame, statOf } from "./look.js";
import type { StoredFile } from "./types.js";
import { type Problem, problem } from "./verification.js";

export class FileAudit {
  readonly problems: Problem[] = [];
  readonly unchecked: string[] = [];
  readonly staged: string[] = [];

  /** `passed` has the hashes of the files found right, by path. It saves reading them again after an addition. */
  constructor(
    private readonly dir: string,
    private readonly chain: ChainAudit,
    private readonly passed: Map<string, string>,
  ) {}

  /** `found` says of each path in the folder whether it is an ordinary file. */
  async run(found: ReadonlyMap<string, boolean>): Promise<void> {
    for (const [path, mention] of this.chain.mentions) {
      const isThere = (): boolean => statOf(join(this.dir, path)) !== undefined;
      if (await this.#isRight(path, mention, found.get(path))) continue;
      if (mention.addition < this.chain.newestLost && !isOriginal(path)) this.unchecked.push(path);
      else if (mention.file === null) this.#report(path, "slippedIn", `addition ${mention.addition} removed it`);
      else if (!isThere()) this.#report(path, "removed");
      else this.#report(path, "edited", found.get(path) === false ? "it is not an ordinary file" : null);
    }
    for (const [path, isFile] of found) {
      const isOfChain = path === HEAD_PATH || (chainNumberOf(path) ?? Infinity) <= this.chain.additions;
      if (isOfChain || this.chain.mentions.has(path)) continue;
      if (!isFile) this.#report(path, "slippedIn", "it is a link, or not an ordinary file");
      else if (isStaged(path)) this.staged.push(path);
      else if (this.chain.newestLost > 0 && isStorable(path)) this.unchecked.push(path);
      else this.#report(path, "slippedIn");
    }
  }

  #report(path: string, change: Problem["change"], detail: string | null = null): void {
    this.problems.push({ ...problem(path, change, detail), name: this.chain.names.get(path) ?? null });
  }

  async #isRight(path: string, { addition, file, before }: Mention, isFile: boolean | undefined): Promise<boolean> {
    const isPlaced = async (version: StoredFile | null | undefined): Promise<boolean> =>
      version ? (await readIfSame(this.dir, path, version)) !== undefined : !statOf(join(this.dir, path));
    if (isFile === false) return false;
    if (file && this.passed.get(path) === file.sha256) return true;
    if (await isPlaced(file)) {
      if (file) this.passed.set(path, file.sha256);
      return true;
    }
    if (!this.chain.isUnfinished || addition !== this.chain.additions) return false;
    // Its place may still be as it was, or may have been filled since we looked.
    if (await isPlaced(before)) return file === null || (await findFile(this.dir, file)) !== undefined;
    return isPlaced(file);
  }
}
