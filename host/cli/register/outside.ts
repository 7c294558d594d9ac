import { InputError } from "../../../lib/input-error.js";
import { isInside } from "../../node/is-inside.js";

/** `verify` would take any other file in a register for one that was slipped in. */
export function checkOutsideRegister(path: string, dir: string): void {
  if (isInside(path, dir)) throw new InputError(`${path}: this is inside the register, which holds only its own files`);
}
