import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import loadWabt from "wabt";
import { loadModule } from "../../lib/node/load-module.js";
import { packageFile } from "../../lib/node/package-file.js";

const wabt = await loadWabt();
const wordsOf = (module) =>
  new Set(
    module
      .toText({})
      .replace(/"(?:[^"\\]|\\.)*"/g, "")
      .split(/[\s()]+/),
  );
const built = wordsOf(wabt.readWasm(readFileSync(packageFile("dist/fieldbadge.wasm")), { readDebugNames: true }));
const matching = (words, pattern) => [...words].filter((word) => pattern.test(word));

const FLOAT = /^(?!\$).*(f32|f64|v128)/;
const INDIRECT_CALL = /^(call_indirect|return_call_indirect|call_ref|ref\.func|elem)$/;

describe("the built module", () => {
  it.each([
    ["floating point", FLOAT, "(func (result i32) (i32.trunc_f64_s (f64.const 1)))"],
    ["indirect call", INDIRECT_CALL, "(table 1 funcref) (func (call_indirect (i32.const 0)))"],
    // Each AssemblyScript allocator can grow the memory, so a module that allocates anything holds this instruction.
    ["heap", /^memory\.grow$/, "(memory 1) (func (drop (memory.grow (i32.const 1))))"],
  ])("has no %s", (_, pattern, offender) => {
    expect(matching(wordsOf(wabt.parseWat("offender.wat", `(module ${offender})`)), pattern)).not.toEqual([]);
    expect(built).toContain("i64.add");
    expect(matching(built, pattern)).toEqual([]);
  });

  it("imports nothing but the HAL's functions", () => {
    const declared = [...readFileSync(packageFile("hal/hal.ts"), "utf8").matchAll(/declare function (\w+)/g)];
    const allowed = declared.map(([, name]) => ({ module: "hal", name, kind: "function" }));
    for (const imported of WebAssembly.Module.imports(loadModule())) expect(allowed).toContainEqual(imported);
  });

  it("exports no part of the AssemblyScript runtime", () => {
    const names = WebAssembly.Module.exports(loadModule()).map(({ name }) => name);
    expect(names.filter((name) => name.startsWith("__"))).toEqual([]);
  });
});
