import { readFileSync } from "node:fs";
import * as hal from "../../hal/constants.js";
import * as linkIdentity from "../../hal/link-identity.js";
import { constantsHeader } from "./constants-header.js";
import { repositoryFile } from "./paths.js";
import { type TranslateOptions, translate } from "./translate.js";

export function readFirmware(): Uint8Array<ArrayBuffer> {
  return new Uint8Array(readFileSync(repositoryFile("dist/fieldbadge.wasm")));
}

/** The two headers that a board's C includes: the translated meter, and the numbers of the HAL. */
export function firmwareHeaders(
  wasm: Uint8Array<ArrayBuffer>,
  memory: TranslateOptions["memory"],
): Record<string, string> {
  return {
    "firmware.h": translate(wasm, { usedBytes: meterMemoryBytes(wasm), memory }).source,
    "hal-constants.h": constantsHeader(hal, linkIdentity),
  };
}

/** Asks the module itself, which needs no board to answer. */
export function meterMemoryBytes(wasm: Uint8Array<ArrayBuffer>): number {
  const module = new WebAssembly.Module(wasm);
  const refuse = (): never => {
    throw new Error("meterMemoryBytes() called the HAL");
  };
  const imports = Object.fromEntries(WebAssembly.Module.imports(module).map(({ name }) => [name, refuse]));
  const { meterMemoryBytes } = new WebAssembly.Instance(module, { hal: imports }).exports;
  if (typeof meterMemoryBytes !== "function") throw new Error("The module does not export meterMemoryBytes()");
  return meterMemoryBytes();
}
