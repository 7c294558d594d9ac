// The register by its chain. The head's signature and the hashes vouch for every chain file; `verify` checks more.
import { join } from "node:path";
import { InputError } from "../../../lib/input-error.js";
import { type Entry, followsKey, type Head, isSealed, newerFormat, parseEntry, parseHead } from "./entries.js";
import { registerKind } from "./folder.js";
import { sha256 } from "./hash.js";
import { chainPath, HEAD_PATH, isOriginal } from "./layout.js";
import { findFile, readPlain, statOf } from "./look.js";
import { receiptOf } from "./receipt.js";
import type { Addition, StoredFile } from "./types.js";

/** WebCrypto hashes on other threads, and waiting for each file alone would take longer than the hash. */
const HASHES_AT_ONCE: number = 64;

export interface State {
  /** Undefined before the first addition. */
  head: Head | undefined;
  additions: Addition[];
  files: Map<string, StoredFile>;
  receipt: string | null;
  /** The newest addition, if its files may not all be in place. */
  unfinished: { entry: Entry; workFolder: string } | undefined;
}

export function damageError(dir: string, path: string): InputError {
  const cause = statOf(join(dir, path)) ? "it is not as it was signed" : "it is missing";
  return new InputError(`${join(dir, path)}: ${cause}; "fieldbadge register verify" names all that has changed`);
}

/** Differs after each addition. */
export const headText = (dir: string): string | undefined => readPlain(join(dir, HEAD_PATH))?.toString("latin1");

async function loadHead(dir: string): Promise<Head | undefined> {
  const isNew = registerKind(dir) === "new";
  const bytes = readPlain(join(dir, HEAD_PATH));
  if (!bytes && isNew) return undefined;
  const newer = bytes && newerFormat(bytes);
  const isSigned = bytes && (await isSealed(bytes));
  if (newer) {
    const doubt = isSigned ? "" : ", unless the file was edited: its signature does not fit";
    throw new InputError(`${join(dir, HEAD_PATH)}: ${newer}${doubt}`);
  }
  const head = isSigned ? parseHead(bytes) : undefined;
  if (!head) throw damageError(dir, HEAD_PATH);
  return head;
}

/** Newest first, since each is vouched for by the one after it. */
async function* loadEntries(dir: string, head: Head): AsyncGenerator<{ entry: Entry; workFolder: string | undefined }> {
  const hashed = async (number: number): Promise<{ bytes: Uint8Array; hash: string } | undefined> => {
    const bytes = readPlain(join(dir, chainPath(number)));
    return bytes && { bytes, hash: await sha256(bytes) };
  };
  let wanted: string | null = head.last;
  for (let top = head.additions; top > 0; top -= HASHES_AT_ONCE) {
    const length = Math.min(top, HASHES_AT_ONCE);
    const batch = await Promise.all(Array.from({ length }, (_: unknown, index: number) => hashed(top - index)));
    for (const [index, placed] of batch.entries()) {
      const number = top - index;
      const path = chainPath(number);
      const isNewest = number === head.additions;
      const staged = isNewest && !placed ? await findFile(dir, { path, sha256: head.last }) : undefined;
      const bytes: Uint8Array | undefined = placed?.hash === wanted ? placed.bytes : staged?.bytes;
      const entry: Entry | undefined = bytes && parseEntry(bytes);
      if (entry?.number !== number || (number === 1) !== (entry.previous === null)) throw damageError(dir, path);
      wanted = entry.previous;
      yield { entry, workFolder: staged?.workFolder };
    }
  }
}

export async function loadState(dir: string): Promise<State> {
  const head = await loadHead(dir);
  const state: State = { head, additions: [], files: new Map(), receipt: null, unfinished: undefined };
  if (!head) return state;
  const beyond = chainPath(head.additions + 1);
  if (statOf(join(dir, beyond))) {
    throw new InputError(`${join(dir, HEAD_PATH)}: it does not count ${beyond}; run "fieldbadge register verify"`);
  }
  const entries: Entry[] = [];
  for await (const { entry, workFolder } of loadEntries(dir, head)) {
    entries.push(entry);
    if (workFolder) state.unfinished = { entry, workFolder };
  }
  let key: string | undefined;
  for (const entry of entries.reverse()) {
    const { number, time, facts, put, removed } = entry;
    const replacesOriginal = put.some(({ path }: StoredFile): boolean => isOriginal(path) && state.files.has(path));
    if (replacesOriginal || (key && !(await followsKey(entry, key)))) throw damageError(dir, chainPath(number));
    key = entry.key;
    for (const path of removed) state.files.delete(path);
    for (const file of put) state.files.set(file.path, file);
    state.additions.push({ number, time, facts });
  }
  if (key !== head.key) throw damageError(dir, HEAD_PATH);
  return { ...state, receipt: await receiptOf(head.additions, head.last) };
}
