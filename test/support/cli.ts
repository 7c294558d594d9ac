import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { packageFile } from "../../lib/node/package-file.js";

export const CLI_PATH = packageFile("dist/host/cli/main.js");

/** Runs the built command to its end, and gives its status, stdout and stderr. */
export function fieldbadge(args, options = {}) {
  return spawnSync(process.execPath, [CLI_PATH, ...args], { encoding: "utf8", maxBuffer: 1 << 28, ...options });
}

/** A folder that goes when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "fieldbadge-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function scratchFile(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}
