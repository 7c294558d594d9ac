// A module's exports as plain Cortex-M0+ functions, built as a board builds them, for an emulator to call one by one.

import { repositoryFile } from "../translate/paths.js";
import { type Signature, translate } from "../translate/translate.js";
import { type BuildOptions, buildImage } from "./compile.js";
import { type Image, symbolAddress } from "./elf.js";

export interface Library extends Image {
  /** The module's exports, and `start`, to be called first. The module's memory is at the start of RAM. */
  readonly functions: readonly (Signature & { readonly address: number })[];
}

export interface LibraryOptions extends BuildOptions {
  readonly usedBytes: number;
  /** Matches the names of the exports to keep. None of them may call an import. */
  readonly exports: RegExp;
}

export function buildLibrary(wasm: Uint8Array, options: LibraryOptions): Library {
  const translation = translate(wasm, { usedBytes: options.usedBytes, memory: "fixed" });
  const kept: Signature[] = [
    { name: "start", parameters: [], result: "void" },
    ...translation.exports.filter(({ name }: Signature): boolean => options.exports.test(name)),
  ];
  const source = [
    translation.source,
    "static wasm_instance the_instance;",
    "static __attribute__((noinline)) void wasm_trap(wasm_instance* instance) { __builtin_trap(); }",
    ...translation.imports.map(defineImport),
    ...kept.map(defineEntry),
  ].join("\n");
  const image = buildImage(
    {
      cpu: "cortex-m0plus",
      sources: ["library.c"],
      generated: { "library.c": source },
      linkerScript: repositoryFile("boards/arm/library.ld"),
    },
    options,
  );
  return {
    ...image,
    functions: kept.map((entry) => ({ ...entry, address: symbolAddress(image, `call_${entry.name}`) })),
  };
}

function declareParameters({ parameters }: Signature): string[] {
  return parameters.map((type, index): string => `${type} p${index}`);
}

function defineImport(signature: Signature): string {
  const parameters = ["wasm_instance* instance", ...declareParameters(signature)].join(", ");
  return `static ${signature.result} ${signature.name}(${parameters}) { wasm_trap(instance); }`;
}

function defineEntry(signature: Signature): string {
  const { name, result } = signature;
  const args = ["&the_instance", ...signature.parameters.map((_, index): string => `p${index}`)].join(", ");
  return `${result} call_${name}(${declareParameters(signature).join(", ") || "void"}) { return wasm_${name}(${args}); }`;
}
