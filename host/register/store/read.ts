import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../../lib/input-error.js";
import { sha256 } from "./hash.js";
import type { Addition, StoredFile, View } from "./types.js";

export async function readRegister<T>(dir: string, use: (view: View) => Promise<T>): Promise<T> {
  const headPath = join(dir, "register.json");
  if (!existsSync(headPath)) throw new InputError(`${dir}: this is not a register: it has no register.json`);
  const bytes = readFileSync(headPath);
  const head: { additions: Addition[]; files: StoredFile[] } = JSON.parse(bytes.toString());
  const files = new Map(head.files.map((file: StoredFile): [string, StoredFile] => [file.path, file]));
  const count = head.additions.length;
  const receipt = count === 0 ? null : `${count}-${(await sha256(bytes)).slice(0, 20)}`;
  const read = async (path: string): Promise<Uint8Array> => readFileSync(join(dir, path));
  return use({ dir, additions: head.additions, files, receipt, read });
}
