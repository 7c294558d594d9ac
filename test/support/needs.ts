// What a test may need from outside the package. Without it the test says so and skips, except in CI, where it fails.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { packageFile } from "../../lib/node/package-file.js";

const announced = new Set();

function available(isThere, what) {
  if (isThere) return true;
  if (process.env.CI) throw new Error(`CI needs ${what}`);
  if (!announced.has(what)) console.warn(`Skipping the tests that need ${what}`);
  announced.add(what);
  return false;
}

export const sharedFile = (path) => packageFile(join("..", "shared", path));

export const hasShared = () => available(existsSync(sharedFile("README.md")), "the reference material in ../shared");

export const programPath = (name) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

export const hasProgram = (name) => available(programPath(name) !== undefined, `${name} on the PATH`);
