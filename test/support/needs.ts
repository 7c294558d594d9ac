// What a test may need from outside the package. Without it the test says so and skips.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { packageFile } from "../../lib/node/package-file.js";

const announced = new Set();

/** CI fails for want of what it `isOwed`, so that no test can drop out of it unseen. */
function available(isThere, what, isOwed) {
  if (isThere) return true;
  if (isOwed && process.env.CI) throw new Error(`CI needs ${what}`);
  if (!announced.has(what)) console.warn(`Skipping the tests that need ${what}`);
  announced.add(what);
  return false;
}

export const sharedFile = (path) => packageFile(join("..", "shared", path));

/** The folder is no part of the repository, so a clone may lack it. One that is there must be the right one. */
export const hasShared = () =>
  available(existsSync(sharedFile("README.md")), "the reference material in ../shared", existsSync(sharedFile(".")));

export const programPath = (name) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

export const hasProgram = (name) => available(programPath(name) !== undefined, `${name} on the PATH`, true);
