// A register of a few made-up files. The store does not look inside them.
import * as fs from "node:fs";
import { join, relative } from "node:path";
import { changeRegister } from "../../../../host/register/store/change.js";
import { readRegister } from "../../../../host/register/store/read.js";
import { verifyRegister } from "../../../../host/register/store/verify.js";
import { scratchFolder } from "../../../support/cli.js";

export const ONE = "originals/aa/one.fblog";
export const TWO = "originals/bb/two.fblog";
export const JUNE = "tables/t/month=2026-06/a.parquet";
export const JULY = "tables/t/month=2026-07/a.parquet";
export const UNDATED = "tables/t/month=undated/a.parquet";

/** Null removes a file. The second step adds, replaces and removes. */
export const FIRST = { [ONE]: "one", [JUNE]: "june", [UNDATED]: "undated" };
export const SECOND = { [TWO]: "two", [JUNE]: "june again", [JULY]: "july", [UNDATED]: null };
export const AFTER_BOTH = { [ONE]: "one", [TWO]: "two", [JUNE]: "june again", [JULY]: "july" };

export function place() {
  const folder = scratchFolder();
  return { folder, dir: join(folder, "register"), keyPath: join(folder, "keys", "key.pem") };
}

export async function apply(change, files) {
  for (const [path, text] of Object.entries(files)) {
    const isNewOriginal = path.startsWith("originals/") && !change.files.has(path);
    if (text === null) change.remove(path);
    else await change.put(path, Buffer.from(text));
    if (isNewOriginal) change.note({ path, name: `${text}.fblog` });
  }
}

export const add = ({ dir, ...options }, files) => changeRegister(dir, options, (change) => apply(change, files));

export async function made(...steps) {
  const at = place();
  const receipts = [];
  for (const files of steps) receipts.push((await add(at, files)).receipt);
  return { ...at, receipts };
}

export function copyOf(at) {
  const dir = join(scratchFolder(), "copy");
  fs.cpSync(at.dir, dir, { recursive: true });
  return { ...at, dir };
}

export async function textsOf(view) {
  const texts = {};
  for (const path of view.files.keys()) texts[path] = Buffer.from(await view.read(path)).toString();
  return texts;
}

export const contents = ({ dir }) => readRegister(dir, textsOf);

export const filesIn = (dir) =>
  fs
    .readdirSync(dir, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(dir, join(entry.parentPath, entry.name)))
    .sort();

export const blamed = async ({ dir }) =>
  (await verifyRegister(dir)).problems.map(({ change, path }) => `${change} ${path}`);
