// The files of dist/c/. All the code is in one of them, so that only the names in the two headers are external.
import { readFileSync } from "node:fs";
import { meterMemoryBytes } from "../translate/firmware.js";
import { repositoryFile, runtimeFile } from "../translate/paths.js";
import { translate } from "../translate/translate.js";
import { halCalls } from "./hal-calls.js";
import { halHeader } from "./hal-header.js";
import { readHal } from "./read-hal.js";

const readOwn = (name: string): string => readFileSync(repositoryFile(`boards/c/${name}`), "utf8");

export function portableFiles(wasm: Uint8Array<ArrayBuffer>): Record<string, string> {
  const hal = readHal();
  const template = readOwn("fieldbadge.c");
  const entries = template.match(/(?<=\bwasm_)meter\w+/g) ?? [];
  const { source, imports } = translate(wasm, { usedBytes: meterMemoryBytes(wasm), memory: "fixed", entries });
  const generated = { "firmware.h": source, "hal-calls.h": halCalls(hal, imports) };
  return {
    "fieldbadge.c": banner() + withIncludes(template, generated, new Set()),
    "fieldbadge.h": banner() + readOwn("fieldbadge.h"),
    "fieldbadge_hal.h": banner() + halHeader(hal),
  };
}

function banner(): string {
  const { name, version, license } = JSON.parse(readFileSync(repositoryFile("package.json"), "utf8"));
  return `// SPDX-License-Identifier: ${license}\n// Written by the build of ${name} ${version}. Do not edit.\n`;
}

/** Puts each file's text in place of its first `#include "…"`. The public header stays a file of its own. */
function withIncludes(text: string, generated: Readonly<Record<string, string>>, seen: Set<string>): string {
  return text.replace(/^#pragma once\n/gm, "").replace(/^#include "(.+)"$/gm, (line: string, name: string): string => {
    if (name === "fieldbadge.h") return line;
    if (seen.has(name)) return "";
    seen.add(name);
    return withIncludes(generated[name] ?? readFileSync(runtimeFile(name), "utf8"), generated, seen);
  });
}
