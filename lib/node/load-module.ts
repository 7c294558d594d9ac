import { readFileSync } from "node:fs";
import { packageFile } from "./package-file.js";

let compiled: WebAssembly.Module | undefined;

/** The built firmware, compiled once. Code that also runs in a browser takes the module as an argument instead. */
export function loadModule(): WebAssembly.Module {
  compiled ??= new WebAssembly.Module(readFileSync(packageFile("dist/fieldbadge.wasm")));
  return compiled;
}
