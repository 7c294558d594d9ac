import { InputError } from "../../lib/input-error.js";
import { downloadName } from "../link/download.js";
import { fileKeeper, type Keeper } from "../node/download.js";
import type { Added } from "../register/add/add.js";
import type { DownloadTarget } from "./meter-types.js";

/** `added` is what a register made of the download, once it has kept it. */
export async function keeperFor(
  target: DownloadTarget,
  serialNumber: string,
  when: Date,
  mayReplace: boolean,
): Promise<Keeper & { readonly added?: Added | undefined }> {
  if (typeof target === "string") return fileKeeper(target, serialNumber, when, mayReplace);
  const file = `${downloadName(serialNumber, when)}.fblog`;
  if (typeof target === "function")
    return { file, keep: async (bytes: Uint8Array): Promise<void> => void (await target({ name: file, bytes })) };
  const { RegisterFolder } = await import("./register-folder.js");
  if (target instanceof RegisterFolder) return target.keeperOf(file);
  throw new InputError("a download goes to a path, a register or a function");
}
