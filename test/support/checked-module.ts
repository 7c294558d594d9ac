// Stands in for lib/node/load-module.ts (see vitest.config.ts), so that tests run the firmware with its assertions.
// The command line, the page and the boards' images are still tested as they are shipped.
import { readFileSync } from "node:fs";
import { packageFile } from "../../lib/node/package-file.js";

let compiled = null;

export function loadModule() {
  compiled ??= new WebAssembly.Module(readFileSync(packageFile("dist/checked/fieldbadge.wasm")));
  return compiled;
}
