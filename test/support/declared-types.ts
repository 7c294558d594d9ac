// Finds the types that the built API mentions, by reading its declaration files.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { packageFile } from "../../lib/node/package-file.js";

/** Without comments and quoted values, but with the paths of imports. */
const textOf = (path) =>
  readFileSync(packageFile(path), "utf8").replace(/\/\*\*[\s\S]*?\*\/|(from "[^"]*")|"[^"]*"/g, "$1");

const DECLARATION = /^(?:export )?(?:declare )?(?:interface|type|class|function|const|enum) (\w+)/;

/** The names that a file takes from others of the package, each with its place. */
function linksIn(path, keyword) {
  const lists = textOf(path).matchAll(new RegExp(`^${keyword} (?:type )?\\{([^}]*)\\} from "(\\.[^"]*)\\.js"`, "gm"));
  return [...lists].flatMap(([, names, from]) =>
    names.match(/\w[^,]*/g).map((entry) => {
      const [name, alias = name] = entry.replace("type ", "").trim().split(" as ");
      return { alias, name, path: posix.join(posix.dirname(path), `${from}.d.ts`) };
    }),
  );
}

function declarationsIn(path, name) {
  const statements = textOf(path).split(/\n(?=[a-z])/);
  return statements.filter((statement) => DECLARATION.exec(statement)?.[1] === name);
}

/** Undefined for what the package does not declare, such as Promise or a type's parameter. */
function resolve({ name, path }) {
  if (declarationsIn(path, name).length > 0) return { name, path };
  const link = [...linksIn(path, "import"), ...linksIn(path, "export")].find(({ alias }) => alias === name);
  return link && resolve(link);
}

const namesIn = (text, path) =>
  [...text.matchAll(/(?<!typeof )\b[A-Z]\w+\b(?!\??:| =)/g)].flatMap(([name]) => resolve({ name, path }) ?? []);

const keyOf = ({ name, path }) => `${name} in ${path}`;

/** What an interface extends lends it members, and so needs no name of its own. Its members' types do. */
export function unexportedTypes(entryPath, leftOut = []) {
  const exported = linksIn(entryPath, "export")
    .filter(({ alias }) => !leftOut.includes(alias))
    .map(resolve);
  const reached = new Map(exported.map((type) => [keyOf(type), type]));
  const mentioned = new Set();
  for (const { name, path } of reached.values()) {
    for (const text of declarationsIn(path, name)) {
      const [, bases = "", rest = text] = /^[^{=(]*\b(?:interface|class) [^{]*extends (.*)\{([\s\S]*)/.exec(text) ?? [];
      const members = namesIn(rest, path).filter((type) => type.name !== name);
      for (const type of members) mentioned.add(keyOf(type));
      // The settings' types are worked out from the record's declaration, which is no part of the API.
      const lenders = namesIn(bases, path).filter((type) => type.name !== "ValuesOf");
      for (const type of [...members, ...lenders]) reached.set(keyOf(type), type);
    }
  }
  return [...mentioned].filter((key) => !exported.some((type) => keyOf(type) === key));
}
