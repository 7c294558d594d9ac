// A register in a folder of its own, for one test.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { addToRegister } from "../../../../host/register/add/add.js";
import { readRegister } from "../../../../host/register/store/read.js";
import { rowsOfParquet } from "../../../../host/register/tables/parquet.js";
import { sessionsIn, shiftsIn } from "../../../../host/register/tables/read.js";

export async function listOf(items) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}

export function newRegister() {
  const folder = mkdtempSync(join(tmpdir(), "fieldbadge-add-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [dir, keyPath] = [join(folder, "register"), join(folder, "key")];
  const paths = async (start = "") =>
    (await readRegister(dir, async ({ files }) => [...files.keys()])).filter((path) => path.startsWith(start)).sort();
  return {
    ...{ folder, dir, keyPath },
    paths,
    add: (inputs, options = {}) => addToRegister(dir, inputs, { keyPath, ...options }),
    shifts: () => readRegister(dir, (view) => listOf(shiftsIn(view))),
    sessions: () => readRegister(dir, (view) => listOf(sessionsIn(view))),
    rows: async (table) =>
      (
        await Promise.all((await paths(`tables/${table}/`)).map((it) => rowsOfParquet(readFileSync(join(dir, it)))))
      ).flat(),
    tableHashes: () =>
      readRegister(dir, async ({ files }) =>
        Object.fromEntries(
          [...files].filter(([path]) => path.startsWith("tables/")).map(([path, it]) => [path, it.sha256]),
        ),
      ),
  };
}
