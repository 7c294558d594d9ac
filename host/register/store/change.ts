import { InputError } from "../../../lib/input-error.js";
import { counted } from "../../../lib/text/amounts.js";
import { writeError } from "../../node/save-file.js";
import { commit, finish, prepare, recover, restore } from "./commit.js";
import { ENTRY_KIND, type Entry, FORMAT, type Head } from "./entries.js";
import { makeIfNeeded } from "./folder.js";
import { keyPathFor, readOrMakeKey, readRegisterKey } from "./key.js";
import { type Lock, takeLock } from "./lock.js";
import { receiptOf } from "./receipt.js";
import type { Signer } from "./signing.js";
import { Staging } from "./staging.js";
import { loadState } from "./state.js";
import type { Change, ChangeOptions } from "./types.js";

export interface Changed<T> {
  result: T;
  /** Of the last addition, be it this one or an earlier one. Null if there is none. */
  receipt: string | null;
  isChanged: boolean;
}

/** Who signs the addition after a head. */
export type Authority = (head: Head | undefined) => Promise<{ signer: Signer; handover: Entry["handover"] }>;

/** Words a failure of the system with what became of the addition. Any other error is given back as it is. */
function failure(dir: string, error: unknown, outcome: string = "Nothing was added, and nothing is lost"): unknown {
  const worded = writeError(dir, error);
  return worded === error ? error : new InputError(`${(worded as Error).message}. ${outcome}`);
}

/** One holder of the lock, from recovery to the last rename. */
class Turn {
  /** From the commit until all is in place. A network disk may report failure for a rename that it made. */
  #mayHoldRecords: boolean = false;
  #committedReceipt: string | undefined;

  constructor(
    private readonly lock: Lock,
    private readonly options: ChangeOptions,
  ) {}

  async run<T>(authority: Authority, work: (change: Change) => Promise<T>): Promise<Changed<T>> {
    const { lock } = this;
    try {
      const state = await loadState(lock.dir);
      const { signer, handover } = await authority(state.head);
      await this.#step(recover(lock, state));
      const staging = new Staging(lock, state, (error: unknown): unknown => this.#explain(error));
      const result = await work(staging);
      const { put, removed, restored } = staging.outcome();
      await this.#step(restore(lock, restored));
      this.#tellRestored(restored);
      const { facts } = staging;
      if (put.length + removed.length + facts.length === 0 && handover === null) {
        return { result, receipt: state.receipt, isChanged: false };
      }
      const entry: Entry = {
        kind: ENTRY_KIND,
        format: FORMAT,
        key: signer.publicKey,
        number: state.additions.length + 1,
        time: new Date().toISOString(),
        previous: state.head?.last ?? null,
        handover,
        put,
        removed,
        facts,
      };
      return { result, receipt: await this.#step(this.#add(signer, entry)), isChanged: true };
    } finally {
      lock.release(this.#mayHoldRecords);
    }
  }

  async #add(signer: Signer, entry: Entry): Promise<string> {
    const head = await prepare(this.lock, signer, entry);
    const receipt = await receiptOf(head.additions, head.last);
    this.#mayHoldRecords = true;
    commit(this.lock);
    this.#committedReceipt = receipt;
    await finish(this.lock, this.lock.workFolder, entry);
    this.#mayHoldRecords = false;
    return receipt;
  }

  #tellRestored([first, ...rest]: readonly string[]): void {
    if (first === undefined) return;
    const more = rest.length > 0 ? `, and ${counted(rest.length, "more file")}` : "";
    this.options.onNotice?.(`${this.lock.dir}: put back what was changed or missing: ${first}${more}`);
  }

  #step<T>(writing: Promise<T>): Promise<T> {
    return writing.catch((error: unknown): never => {
      throw this.#explain(error);
    });
  }

  #explain(error: unknown): unknown {
    const { dir, isTaken } = this.lock;
    const outcome =
      this.#committedReceipt &&
      `The addition is recorded, with the receipt ${this.#committedReceipt}, and the next one moves its files into place`;
    if (!isTaken) return failure(dir, error, outcome);
    return new InputError(
      `${dir}: another addition took over from this one. ${outcome ?? "Nothing was added: try again"}`,
    );
  }
}

export async function changeWith<T>(
  dir: string,
  options: ChangeOptions,
  authority: Authority,
  work: (change: Change) => Promise<T>,
): Promise<Changed<T>> {
  let lock: Lock;
  try {
    await makeIfNeeded(dir);
    lock = await takeLock(dir, options);
  } catch (error: unknown) {
    throw failure(dir, error);
  }
  return new Turn(lock, options).run(authority, work);
}

/** Makes one signed addition of all that `work` does, or none. It makes the register and its key if need be. */
export async function changeRegister<T>(
  dir: string,
  options: ChangeOptions,
  work: (change: Change) => Promise<T>,
): Promise<Changed<T>> {
  const keyPath = keyPathFor(dir, options);
  const authority: Authority = async (head: Head | undefined) => ({
    signer: await (head ? readRegisterKey(keyPath, head.key) : readOrMakeKey(keyPath, options)),
    handover: null,
  });
  return changeWith(dir, options, authority, work);
}
