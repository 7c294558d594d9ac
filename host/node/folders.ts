import { readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../lib/input-error.js";
import { fileError } from "../../lib/node/read-file.js";
import { byName, type LeftOut, noInputsMessage, whyLeftOut } from "../report/folder-names.js";

/** What cannot be reached stays among the files, so that whatever reads it names it and says why. */
function ifReachable<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

const statusOf = (path: string): Stats | undefined => ifReachable((): Stats => statSync(path));

export const isFolder = (path: string): boolean => path !== "-" && statusOf(path)?.isDirectory() === true;

function* entriesUnder(folder: string, seen: Set<string>): Generator<string | LeftOut> {
  const real = realpathSync(folder);
  if (seen.has(real)) return yield { path: folder, why: "a folder that was read already, through a link" };
  seen.add(real);
  const names = new Set(readdirSync(folder).sort(byName));
  for (const name of names) {
    const path = join(folder, name);
    const status = statusOf(path);
    const why = whyLeftOut(name, status?.isDirectory() === true, names);
    if (why !== undefined) yield { path, why };
    else if (!status || status.isFile()) yield path === "-" ? "./-" : path;
    // Reading a pipe or a device might never end.
    else if (!status.isDirectory()) yield { path, why: "not an ordinary file" };
    else yield* ifReachable(() => [...entriesUnder(path, seen)]) ?? [path];
  }
}

function filesUnder(folder: string, onLeftOut?: (leftOut: LeftOut) => void): string[] {
  let entries: (string | LeftOut)[];
  try {
    entries = [...entriesUnder(folder, new Set())];
  } catch (error: unknown) {
    throw fileError(folder, error);
  }
  const files = entries.filter((entry) => typeof entry === "string");
  if (files.length === 0) throw new InputError(noInputsMessage(folder, entries.length));
  for (const entry of entries) if (typeof entry !== "string") onLeftOut?.(entry);
  return files;
}

/** Replaces each folder by the inputs under it, in the order of their names. Any other path stays as it is. */
export function expandFolders(paths: readonly string[], onLeftOut?: (leftOut: LeftOut) => void): string[] {
  return paths.flatMap((path: string): string[] => (isFolder(path) ? filesUnder(path, onLeftOut) : [path]));
}
