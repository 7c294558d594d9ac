// Who imports whom. A file is a path from the package's root, and a package is "package:" and its name.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { packageFile } from "../../lib/node/package-file.js";

const STATEMENT = /^(?:import|export)\b[^;"=]*?\bfrom\s*"([^"]+)"|^import\s*"([^"]+)"/gm;
/** Also a type written as import("…").Name. */
const CALL = /\bimport\(\s*"([^"]+)"\s*\)/g;
const INCLUDE = /^\s*#\s*include\s*"([^"]+)"/gm;

const matched = (text, ...patterns) =>
  patterns.flatMap((pattern) => [...text.matchAll(pattern)].map((match) => match[1] ?? match[2]));

/** What a module's text imports, as it is written there: values, types alone, and what it loads on demand. */
export const namesImported = (text) => matched(text, STATEMENT, CALL);

const exists = (path) => existsSync(packageFile(path));
const textOf = (path) => readFileSync(packageFile(path), "utf8");

export const importsOf = (path) => targetsOf(path, namesImported(textOf(path)));

/** Without what it loads on demand. */
export const staticImportsOf = (path) => targetsOf(path, matched(textOf(path), STATEMENT));

function targetsOf(path, names) {
  return names.map((name) => {
    if (!name.startsWith(".")) return `package:${name}`;
    const target = posix.join(posix.dirname(path), name);
    // TypeScript names a .ts file as .js, and AssemblyScript gives no ending.
    return [`${target.replace(/\.js$/, "")}.ts`, `${target}/index.ts`].find(exists) ?? target;
  });
}

/** A header is looked for beside the file, and then anywhere. One that the build generates is not found, and left out. */
export function includesOf(path, allFiles) {
  return matched(textOf(path), INCLUDE).flatMap((name) => {
    const beside = posix.join(posix.dirname(path), name);
    if (exists(beside)) return [beside];
    const elsewhere = allFiles.filter((file) => file.endsWith(`/${name}`));
    return elsewhere.length === 1 ? elsewhere : [];
  });
}

export const filesUnder = (folder) =>
  readdirSync(packageFile(folder), { recursive: true }).map((name) => `${folder}/${name.replaceAll("\\", "/")}`);

/** The circles among edges of the form { from, to }, each as the nodes on its way. Every knot gives at least one. */
export function circlesIn(edges) {
  const targets = new Map();
  for (const { from, to } of edges) targets.set(from, (targets.get(from) ?? new Set()).add(to));
  const [circles, way, finished] = [[], [], new Set()];
  const walk = (node) => {
    if (way.includes(node)) circles.push([...way.slice(way.indexOf(node)), node].join(" -> "));
    if (way.includes(node) || finished.has(node)) return;
    way.push(node);
    for (const next of targets.get(node) ?? []) walk(next);
    finished.add(way.pop());
  };
  for (const node of targets.keys()) walk(node);
  return circles;
}

/**
 * Edges between files, seen from the deepest folder that holds both ends. There each subfolder, with all that is in it,
 * is one node, such as "sim/trace/", and the loose files together are another, "sim/*".
 */
export function betweenFolders(edges) {
  return edges.flatMap(({ from, to }) => {
    const folders = [from, to].map((path) => path.split("/").slice(0, -1));
    let depth = 0;
    while (depth < folders[0].length && folders[0][depth] === folders[1][depth]) depth++;
    const [first, second] = folders.map((parts) =>
      [...parts.slice(0, depth + 1), depth < parts.length ? "" : "*"].join("/"),
    );
    return first === second ? [] : [{ from: first, to: second }];
  });
}
