// Checks register.json and every chain file, and gathers what the sound ones say. Each is signed on its own, so that a
// damaged one is told from its neighbours.
import { join } from "node:path";
import { InputError } from "../../../lib/input-error.js";
import { type Entry, followsKey, type Head, isSealed, newerFormat, parseEntry, parseHead } from "./entries.js";
import { sha256 } from "./hash.js";
import { chainNumberOf, chainPath, HEAD_PATH, isOriginal } from "./layout.js";
import { findFile, readPlain, statOf } from "./look.js";
import { fingerprintOf, isSealedBy } from "./signing.js";
import type { StoredFile } from "./types.js";
import { type KeyChange, type Problem, problem } from "./verification.js";

/** A forged head could claim any number of additions. */
const MAX_MISSING: number = 100_000;

/** The chain's last word on a path. */
export interface Mention {
  addition: number;
  /** Null if it was removed. */
  file: StoredFile | null;
  /** The word before that. */
  before?: StoredFile | null;
}

interface Link {
  entry: Entry;
  sha256: string;
}

export class ChainAudit {
  readonly problems: Problem[] = [];
  readonly mentions: Map<string, Mention> = new Map();
  /** What originals were called, by path. */
  readonly names: Map<string, string> = new Map();
  /** The additions whose chain files are sound. */
  readonly sound: Map<number, { time: string; key: string; sha256: string }> = new Map();
  readonly keyChanges: KeyChange[] = [];
  additions: number = 0;
  /** The newest addition that is not sound, or 0. What was said before it may have been overruled. */
  newestLost: number = 0;
  /** Whether the newest addition's files may still be staged. */
  isUnfinished: boolean = false;

  constructor(private readonly dir: string) {}

  /** `paths` are those found in the chain's folder. */
  async run(paths: Iterable<string>): Promise<void> {
    const head = await this.#head();
    const numbers = [...paths].flatMap((path: string): number | [] => chainNumberOf(path) ?? []);
    this.additions = await this.#count(head, numbers);
    let later: Entry | undefined;
    for (let number = this.additions; number > 0; number--) {
      const link = await this.#vouched(number, later, head);
      if (link && later && !(await followsKey(later, link.entry.key))) {
        this.#blame(chainPath(later.number), "it is signed with another key than the addition before it");
      }
      if (link) await this.#take(link);
      else this.newestLost ||= number;
      later = link?.entry;
    }
  }

  #blame(path: string, detail: string): void {
    if (this.problems.findLast((known: Problem): boolean => known.path === path)) return;
    this.problems.push(problem(path, "edited", detail));
  }

  #blameUnsound(path: string, detail: string = "it is not as it was signed"): void {
    if (statOf(join(this.dir, path))) this.#blame(path, detail);
    else this.problems.push(problem(path, "removed"));
  }

  async #head(): Promise<Head | undefined> {
    const bytes = readPlain(join(this.dir, HEAD_PATH));
    const newer = bytes && newerFormat(bytes);
    const isSigned = bytes && (await isSealed(bytes));
    if (isSigned && newer) throw new InputError(`${join(this.dir, HEAD_PATH)}: ${newer}`);
    const head = isSigned ? parseHead(bytes) : undefined;
    if (!head) this.#blameUnsound(HEAD_PATH, newer && `it is not as it was signed; if that is wrong, ${newer}`);
    return head;
  }

  /** Undefined unless it is signed with the key that it names, and is in its right place. */
  async #link(number: number, found?: Uint8Array): Promise<Link | undefined> {
    const bytes = found ?? readPlain(join(this.dir, chainPath(number)));
    const entry = bytes && parseEntry(bytes);
    if (!bytes || entry?.number !== number || (number === 1) !== (entry.previous === null)) return undefined;
    return (await isSealedBy(entry.key, bytes)) ? { entry, sha256: await sha256(bytes) } : undefined;
  }

  /** The head says how many additions there are, unless it is damaged, or is an old one put back. */
  async #count(head: Head | undefined, numbers: number[]): Promise<number> {
    numbers.sort((a: number, b: number): number => b - a);
    const most = numbers.length + MAX_MISSING;
    if (!head) {
      for (const number of numbers) if (number <= most && (await this.#link(number))) return number;
      return numbers.includes(1) ? 1 : 0;
    }
    let count = Math.min(head.additions, most);
    for (let last = head.last; ; count++) {
      const next = await this.#link(count + 1);
      if (next?.entry.previous !== last || (count === head.additions && !(await followsKey(next.entry, head.key))))
        break;
      last = next.sha256;
    }
    if (count > head.additions) this.#blame(HEAD_PATH, `it is an old one: the chain goes on to addition ${count}`);
    return count;
  }

  /** A sound chain file that the addition after it, or the head, does not contradict. */
  async #vouched(number: number, later: Entry | undefined, head: Head | undefined): Promise<Link | undefined> {
    const path = chainPath(number);
    const isHeads = head?.additions === number && number === this.additions;
    const found = isHeads ? await findFile(this.dir, { path, sha256: head.last }) : undefined;
    const isStaged = found?.workFolder !== undefined;
    this.isUnfinished ||= isStaged;
    const link = await this.#link(number, found?.bytes);
    if (!link) {
      this.#blameUnsound(path);
    } else if (isHeads && (link.sha256 !== head.last || link.entry.key !== head.key)) {
      this.#blame(HEAD_PATH, `it and ${path} are each signed, but do not belong together`);
      this.#blame(path, `it and ${HEAD_PATH} are each signed, but do not belong together`);
    } else if (later && later.previous !== link.sha256) {
      this.#blame(path, "it is signed, but is not the one that the next addition follows");
    } else {
      return link;
    }
    return undefined;
  }

  async #take({ entry, sha256 }: Link): Promise<void> {
    const { number, time, key, handover } = entry;
    this.sound.set(number, { time, key, sha256 });
    if (handover) {
      const [from, to] = [await fingerprintOf(handover.from), await fingerprintOf(key)];
      const isSignedByOldKey = handover.signature !== null && (await followsKey(entry, handover.from));
      this.keyChanges.unshift({ addition: number, time, from, to, isSignedByOldKey });
    }
    for (const file of entry.put) this.#mention(file.path, number, file);
    for (const path of entry.removed) this.#mention(path, number, null);
    for (const fact of entry.facts) {
      const { path, name } = Object(fact);
      if (typeof path === "string" && typeof name === "string") this.names.set(path, name);
    }
  }

  /** The chain is read from its newest addition back. */
  #mention(path: string, addition: number, file: StoredFile | null): void {
    const later = this.mentions.get(path);
    if (later && isOriginal(path)) this.#blame(chainPath(later.addition), `it replaces the original ${path}`);
    if (!later || isOriginal(path)) this.mentions.set(path, { addition, file });
    else if (later.before === undefined) later.before = file;
  }
}
