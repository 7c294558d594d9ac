// Whether a folder is a register, and making one.
import { randomUUID } from "node:crypto";
import type { Dirent } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../../../lib/input-error.js";
import { disk } from "./disk.js";
import { HEAD_KIND } from "./entries.js";
import { chainNumberOf, HEAD_PATH, WORK_PATH } from "./layout.js";
import { entriesOf, readPlain, statOf, walk } from "./look.js";

/** A register is `new` until its first addition is committed, and `used` from then on, however damaged. */
type FolderKind = "absent" | "empty" | "other" | "new" | "used";

const NO_REGISTER: Readonly<Record<Exclude<FolderKind, "new" | "used">, string>> = {
  absent: "there is no such folder",
  empty: "this is not a register: the folder is empty",
  other: `this is not a register: it has neither a register's ${HEAD_PATH} nor a chain`,
};

function hasTraces(dir: string): boolean {
  if (readPlain(join(dir, HEAD_PATH))?.includes(HEAD_KIND)) return true;
  for (const [path] of walk(dir, "chain")) if (chainNumberOf(path)) return true;
  for (const [path] of walk(dir, "originals")) if (/^originals\/([0-9a-f]{2})\/\1[0-9a-f]{62}/.test(path)) return true;
  return false;
}

function kindOf(dir: string): FolderKind {
  if (dir === "") throw new InputError("the name of the register's folder is empty");
  const isThere = statOf(resolve(dir)) !== undefined;
  const entries = entriesOf(dir);
  if (!entries && isThere) throw new InputError(`${dir}: this is not a register: it is not a folder`);
  if (!entries) return "absent";
  if (entries.length === 0) return "empty";
  if (entries.every((entry: Dirent): boolean => entry.name === WORK_PATH && entry.isDirectory())) return "new";
  return hasTraces(dir) ? "used" : "other";
}

/** Refuses what is no register. */
export function registerKind(dir: string): "new" | "used" {
  const kind = kindOf(dir);
  if (kind === "new" || kind === "used") return kind;
  throw new InputError(`${dir}: ${NO_REGISTER[kind]}`);
}

/** The folder appears with its `.work` in it, so it is a register from its first moment. */
async function makeWhole(dir: string): Promise<void> {
  const draft = join(dirname(dir), `.fieldbadge-${randomUUID()}`);
  try {
    disk.makeFolder(join(draft, WORK_PATH), { recursive: true });
    disk.rename(draft, dir);
  } catch (error: unknown) {
    if (statOf(draft)) disk.removeAll(draft);
    // Another addition may have made it first.
    if (!statOf(dir)) throw error;
  }
  await disk.flushFolder(dirname(dir));
}

export async function makeIfNeeded(dir: string): Promise<void> {
  if (kindOf(dir) === "absent") await makeWhole(resolve(dir));
  if (kindOf(dir) === "other") {
    throw new InputError(`${dir}: this folder holds other files, and is not a register: give a new or an empty one`);
  }
}
