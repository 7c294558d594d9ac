// For the build: code and style that stand inside an HTML file.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { packageFile } from "../../lib/node/package-file.js";

const PACKAGE_FOLDER: RegExp = /^(?:\0)?(.*\/node_modules\/(?:@[^/]+\/)?[^/]+)\//;

/** A browser hashes an inline script after it has turned every line ending into a line feed. */
export const readText = (path: string): string => readFileSync(path, "utf8").replaceAll("\r\n", "\n");

/** As a Content-Security-Policy names it. */
export const hashOf = (text: string): string => `sha256-${createHash("sha256").update(text).digest("base64")}`;

function licenceOf(folder: string): string {
  const { name, version, license } = JSON.parse(readText(join(folder, "package.json")));
  const file = readdirSync(folder).find((found: string): boolean => /^licen[cs]e/i.test(found));
  const text = file ? `\n\n${readText(join(folder, file)).trim()}` : "";
  return `/* Includes ${name} ${version} (${license}).${text.replaceAll("*/", "* /")} */\n`;
}

/** One script from an entry and all that it imports, headed by the licences of the packages in it. */
export async function bundleScript(entry: string): Promise<string> {
  const result = await build({
    configFile: false,
    logLevel: "error",
    publicDir: false,
    build: {
      write: false,
      modulePreload: false,
      rolldownOptions: { input: packageFile(entry), output: { format: "iife" } },
    },
  });
  if (!("output" in result)) throw new Error(`${entry} gave no code`);
  const [{ code, moduleIds }] = result.output;
  const folders = new Set(moduleIds.flatMap((id: string): string[] => PACKAGE_FOLDER.exec(id)?.slice(1) ?? []));
  const script = `${[...folders].sort().map(licenceOf).join("")}${code}`;
  if (/<\/script|<!--|\r|\0/i.test(script)) throw new Error(`The code of ${entry} cannot stand inside a page`);
  return script;
}
