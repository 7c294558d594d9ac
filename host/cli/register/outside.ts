import { realpathSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { InputError } from "../../../lib/input-error.js";

/** With its links followed, as far as it exists. */
function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

export function isInRegister(path: string, dir: string): boolean {
  return join(realPath(resolve(path)), sep).startsWith(join(realPath(resolve(dir)), sep));
}

/** `verify` would take any other file in a register for one that was slipped in. */
export function checkOutsideRegister(path: string, dir: string): void {
  if (isInRegister(path, dir))
    throw new InputError(`${path}: this is inside the register, which holds only its own files`);
}
