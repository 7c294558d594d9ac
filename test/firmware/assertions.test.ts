// Tests run a module with assertions, and the boards one without.
import { readFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import { describe, expect, it } from "vitest";
import { Coverage } from "../../firmware/contract/engine.js";
import { Quantity } from "../../firmware/contract/standards.js";
import FirmwareTransform from "../../firmware/transform.js";
import { instantiateWithoutBoard } from "../../lib/core/instantiate.js";
import { loadModule } from "../../lib/node/load-module.js";
import { packageFile } from "../../lib/node/package-file.js";

describe("a channel that is added after time has started", () => {
  function addLate(module) {
    const core = instantiateWithoutBoard(module);
    const add = () => core.engineAddChannel(Quantity.E, 900_000_000n, 900_000_000n, 0);
    core.engineBeginTrace(0, 0, 2);
    expect(add()).toBe(Coverage.Whole);
    core.engineHoldRow(1000, 0);
    return add;
  }

  it("traps in the module that tests load", () => {
    expect(addLate(loadModule())).toThrow(WebAssembly.RuntimeError);
  });

  it("meets no check in the shipped module", () => {
    const shipped = new WebAssembly.Module(readFileSync(packageFile("dist/fieldbadge.wasm")));
    expect(addLate(shipped)()).toBe(Coverage.Whole);
  });
});

describe("an assertion's condition, in a build without assertions", () => {
  async function compile(transforms) {
    const source = "export function check(divisor: u32): void { assert(100 / divisor > 1); }";
    const written = [];
    const { error } = await asc.main(["check.ts", "--noAssert", "--runtime", "stub", "--outFile", "unwritten.wasm"], {
      readFile: (name) => (name === "check.ts" ? source : null),
      writeFile: (_, bytes) => written.push(bytes),
      transforms,
    });
    if (error) throw error;
    return new WebAssembly.Instance(new WebAssembly.Module(written[0])).exports.check;
  }

  it("is still worked out by the compiler on its own", async () => {
    const check = await compile([]);
    expect(() => check(0)).toThrow("divide by zero");
  });

  it("is gone with the firmware's plug-in", async () => {
    const check = await compile([FirmwareTransform]);
    expect(() => check(0)).not.toThrow();
  });
});
