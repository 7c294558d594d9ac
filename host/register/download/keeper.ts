// Puts a download straight into a register. If that fails it throws, so the meter still counts the records as new.
import { join } from "node:path";
import { InputError } from "../../../lib/input-error.js";
import type { Keeper } from "../../node/download.js";
import { type Added, addToRegister } from "../add/add.js";
import { Holdings } from "../holdings.js";
import { changeRegister } from "../store/change.js";
import { readRegister } from "../store/read.js";
import type { ChangeOptions, View } from "../store/types.js";

export interface RegisterKeeperOptions extends ChangeOptions {
  /** What the register calls the file. */
  readonly name: string;
  /** A file of the officer's own, which is saved first. */
  readonly copy?: Keeper | undefined;
  /** With no `copy`: where the download goes if the register cannot take it. */
  readonly spare?: (() => Keeper) | undefined;
}

/** Refuses a folder or a key that `add` would refuse. Call it before the download. It makes the register if need be. */
export async function checkRegister(dir: string, options: ChangeOptions): Promise<void> {
  await changeRegister(dir, options, async (): Promise<void> => {});
}

export class RegisterKeeper implements Keeper {
  /** The copy, or else the register's original once it is there. */
  file: string;
  added: Added | undefined;

  constructor(
    private readonly dir: string,
    private readonly options: RegisterKeeperOptions,
  ) {
    this.file = options.copy?.file ?? options.name;
  }

  async keep(bytes: Uint8Array): Promise<void> {
    const { copy } = this.options;
    await copy?.keep(bytes);
    try {
      this.added = await this.#add(bytes);
    } catch (error: unknown) {
      const cause = error instanceof InputError ? error.message : String(error);
      const kept = copy ? `It is saved as ${copy.file}` : await this.#saveSpare(bytes);
      const message = `the download was not added: ${cause}. ${kept}, and the meter still counts its records as new`;
      throw new InputError(message);
    }
    if (!copy) this.file = await this.#originalPath(this.added.files[0]?.sha256 ?? "");
  }

  async #add(bytes: Uint8Array): Promise<Added> {
    const { name, keyPath, onNotice } = this.options;
    const added = await addToRegister(this.dir, [{ name, bytes }], { keyPath, onNotice });
    const [file] = added.files;
    if (file?.status === "refused") throw new InputError(file.message ?? name);
    return added;
  }

  async #saveSpare(bytes: Uint8Array): Promise<string> {
    try {
      const spare = this.options.spare?.();
      await spare?.keep(bytes);
      return spare ? `It is saved as ${spare.file}` : "Nothing was saved";
    } catch (error: unknown) {
      if (!(error instanceof InputError)) throw error;
      return `Nor could it be saved (${error.message})`;
    }
  }

  #originalPath(sha256: string): Promise<string> {
    return readRegister(this.dir, async (view: View): Promise<string> => {
      const path = new Holdings(view).originals.get(sha256)?.path;
      return path === undefined ? this.file : join(this.dir, path);
    });
  }
}
