import { fileURLToPath } from "node:url";

/** The builds run from the source tree, never from dist/. */
export function repositoryFile(relativePath: string): string {
  return fileURLToPath(new URL(`../../${relativePath}`, import.meta.url));
}

export function runtimeFile(name: string): string {
  return repositoryFile(`boards/translate/${name}`);
}
