// The meter as position-independent Cortex-M4 code, and its HAL alone as WebAssembly for the model of the board.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, buildImage } from "../arm/compile.js";
import type { Image } from "../arm/elf.js";
import { chooseToolchain } from "../arm/toolchain.js";
import { constantsHeader } from "../translate/constants-header.js";
import { firmwareHeaders, meterMemoryBytes } from "../translate/firmware.js";
import { repositoryFile } from "../translate/paths.js";
import { inScratchFolder, runProgram } from "../translate/programs.js";
import * as layout from "./layout.js";

export interface BlobOptions extends BuildOptions {
  /** Where to link it. The bytes are the same for any address. */
  readonly address?: number;
}

/** In the model, the HAL's stack and then the places for the board's memory come after the meter's own. */
const MODEL_STACK_BYTES: number = 2048;
const MODEL_ALIGNMENT: number = 16;

const nativeFile = (name: string): string => repositoryFile(`boards/joltjs/native/${name}`);

export function boardHeaders(wasm: Uint8Array<ArrayBuffer>): Record<string, string> {
  return { ...firmwareHeaders(wasm, "passed"), "joltjs-constants.h": constantsHeader(layout) };
}

export function buildBlob(wasm: Uint8Array<ArrayBuffer>, options: BlobOptions = {}): Image {
  return buildImage(
    {
      cpu: "cortex-m4",
      sources: [nativeFile("entries.S"), nativeFile("blob.c")],
      generated: { ...boardHeaders(wasm), "blob.ld": linkerScript(options.address ?? 0) },
      linkerScript: "blob.ld",
      // The M4 has cycles to spare, but the code shares its RAM with the interpreter.
      flags: ["-Os", "-fPIE", "-fvisibility=hidden"],
    },
    options,
  );
}

function linkerScript(address: number): string {
  return `
    ENTRY(entries)
    PHDRS { code PT_LOAD; }
    SECTIONS {
      .text ${address} : { KEEP(*(.entries)) *(.text*) *(.rodata*) . = ALIGN(4); } :code
      .data : { *(.data*) *(.bss*) *(.got*) }
      ASSERT(SIZEOF(.data) == 0, "the blob can have no variables and no tables of addresses")
      /DISCARD/ : { *(.ARM.exidx*) }
    }`;
}

export function buildModelHal(wasm: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  const [zig = "", ...clang] = chooseToolchain("cortex-m4", "").compile;
  const meterBytes = meterMemoryBytes(wasm);
  return inScratchFolder((folder: string): Uint8Array<ArrayBuffer> => {
    for (const [name, text] of Object.entries(boardHeaders(wasm))) writeFileSync(join(folder, name), text);
    const compile = [
      ...clang.filter((flag: string): boolean => !/^(-m|--target)/.test(flag)),
      ...["--target=wasm32", "-O2", "-ffreestanding", "-Wall", "-Werror", "-I.", `-DMETER_BYTES=${meterBytes}u`],
    ];
    runProgram([zig, ...compile, "-c", nativeFile("model.c"), "-o", "model.o"], folder);
    const link = [
      ...["--no-entry", "--export-dynamic", "--export=__heap_base", "--import-memory"],
      ...[`--global-base=${Math.ceil(meterBytes / MODEL_ALIGNMENT) * MODEL_ALIGNMENT}`],
      ...["-z", `stack-size=${MODEL_STACK_BYTES}`],
    ];
    runProgram([zig, "wasm-ld", ...link, "model.o", "-o", "model.wasm"], folder);
    return new Uint8Array(readFileSync(join(folder, "model.wasm")));
  });
}
