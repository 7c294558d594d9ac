// Readers take no lock and write nothing. Every read is checked against the chain, so an addition cannot mix two states.
import { InputError } from "../../../lib/input-error.js";
import { findFile } from "./look.js";
import { damageError, headText, loadState } from "./state.js";
import type { View } from "./types.js";

const MAX_TRIES: number = 50;

/** Runs `look` again if it has called `doubt` and an addition has been committed since it began. */
export async function untilSteady<T>(dir: string, look: (doubt: () => void) => Promise<T>): Promise<T> {
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const before = headText(dir);
    let isOvertaken = false;
    try {
      const result = await look((): void => {
        isOvertaken ||= headText(dir) !== before;
      });
      if (!isOvertaken) return result;
    } catch (error: unknown) {
      if (!isOvertaken) throw error;
    }
  }
  throw new InputError(`${dir}: additions keep changing it faster than it can be read; try again when they are done`);
}

/**
 * If an addition replaces a table before `use` has read it, `use` is run again. Before it does what cannot be taken
 * back, such as printing, it calls `noRerun`; such an addition is then an InputError.
 */
export function readRegister<T>(dir: string, use: (view: View, noRerun: () => void) => Promise<T>): Promise<T> {
  let mayRerun = true;
  return untilSteady(dir, async (doubt: () => void): Promise<T> => {
    if (!mayRerun) throw new InputError(`${dir}: an addition came while it was read, so this is cut short: ask again`);
    const { additions, files, receipt } = await loadState(dir).catch((error: unknown): never => {
      doubt();
      throw error;
    });
    const read = async (path: string): Promise<Uint8Array> => {
      const file = files.get(path);
      const found = file && (await findFile(dir, file));
      if (found) return found.bytes;
      doubt();
      throw damageError(dir, path);
    };
    return use({ dir, additions, files, receipt, read }, (): void => {
      mayRerun = false;
    });
  });
}
