// The register's half of `download --register`.
import { dirname, resolve } from "node:path";
import { downloadName } from "../../link/download.js";
import { fileKeeper, type Keeper } from "../../node/download.js";
import { isInside } from "../../node/is-inside.js";
import { checkRegister, RegisterKeeper } from "../../register/download/keeper.js";
import { tell } from "../terminal/output.js";
import type { KeyFlags } from "./options.js";
import { checkOutsideRegister } from "./outside.js";

/** With no --output, the register holds the only copy. If it cannot, the file goes where a plain download's would. */
export async function openRegisterKeeper(
  dir: string,
  serialNumber: string,
  { output, force, key }: KeyFlags & { output?: string; force?: true },
): Promise<RegisterKeeper> {
  const when = new Date();
  if (output !== undefined) checkOutsideRegister(output, dir);
  const copy = output === undefined ? undefined : fileKeeper(output, serialNumber, when, force ?? false);
  const spare = (): Keeper => fileKeeper(isInside(".", dir) ? dirname(resolve(dir)) : ".", serialNumber, when, false);
  const options = { keyPath: key, onNotice: tell };
  await checkRegister(dir, options);
  const name = copy?.file ?? `${downloadName(serialNumber, when)}.fblog`;
  return new RegisterKeeper(dir, { ...options, name, copy, spare });
}
