import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** The path of a file in this package, whether the caller runs from the source or from dist/. */
export function packageFile(relativePath: string): string {
  return join(dirname(createRequire(import.meta.url).resolve("fieldbadge/package.json")), relativePath);
}

export function packageInfo(): { version: string; description: string } {
  return JSON.parse(readFileSync(packageFile("package.json"), "utf8"));
}
