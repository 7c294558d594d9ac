import fc from "fast-check";
import { describe, expect, it } from "vitest";
import loadWabt from "wabt";
import { buildLibrary } from "../../../boards/arm/library.js";
import { chooseToolchain } from "../../../boards/arm/toolchain.js";
import { constantsHeader } from "../../../boards/translate/constants-header.js";
import { EmulatedModule } from "../../../sim/models/m0/emulated-module.js";
import { hasProgram } from "../../support/needs.js";

const BINARY = "add sub mul div_u div_s rem_u rem_s shl shr_u shr_s rotl rotr".split(" ");
const UNARY = "clz ctz popcnt".split(" ");
const USED_BYTES = 1000;

const operations = ["i32", "i64"].flatMap((type) => [
  ...BINARY.map(
    (op) => `(func (export "${type}${op.replace("_", "")}") (param ${type} ${type}) (result ${type})
      (${type}.${op} (local.get 0) (local.get 1)))`,
  ),
  ...UNARY.map(
    (op) =>
      `(func (export "${type}${op.replace("_", "")}") (param ${type}) (result ${type}) (${type}.${op} (local.get 0)))`,
  ),
]);

const wasm = (await loadWabt())
  .parseWat(
    "scratch.wat",
    `(module
      (memory (export "memory") 1)
      (data (i32.const 16) "\\01\\02\\03\\84")
      (global $count (mut i64) (i64.const 40))
      (func $start (global.set $count (i64.add (global.get $count) (i64.const 2))))
      (start $start)
      (func (export "count") (result i64) (global.get $count))
      (func (export "load") (param i32) (result i32) (i32.load (local.get 0)))
      (func (export "loadSigned") (param i32) (result i64) (i64.load8_s (local.get 0)))
      (func (export "loadFar") (param i32) (result i32) (i32.load offset=520 (local.get 0)))
      (func (export "loadBeyond") (param i32) (result i32) (i32.load offset=4294967292 (local.get 0)))
      (func (export "store") (param i32 i64) (i64.store offset=8 (local.get 0) (local.get 1)))
      (func (export "sum") (param i32 i64 i32 i64) (result i64)
        (i64.add (i64.add (i64.extend_i32_u (local.get 0)) (local.get 1))
                 (i64.sub (i64.extend_i32_u (local.get 2)) (local.get 3))))
      (func (export "stop") unreachable)
      ${operations.join("\n")})`,
  )
  .toBinary({}).buffer;

/** Every length of number, with runs of ones and zeros: where long division and shifts go wrong. */
const digit = fc.oneof(fc.constantFrom(0, 1, 0x7fff, 0x8000, 0xfffe, 0xffff), fc.nat(0xffff));
const awkward = fc
  .tuple(digit, digit, digit, digit, fc.nat(63))
  .map(([a, b, c, d, shift]) => [a, b, c, d].reduce((sum, part) => (sum << 16n) | BigInt(part), 0n) >> BigInt(shift));
const operand = fc.oneof(
  { arbitrary: awkward, weight: 8 },
  { arbitrary: awkward.map((value) => -value), weight: 3 },
  { arbitrary: fc.constantFrom(0n, -1n, -(2n ** 63n), -(2n ** 31n)), weight: 1 },
);

function outcome(call) {
  try {
    return call();
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError || /Undefined instruction/.test(error.message)) return "trap";
    throw error;
  }
}

describe.each(["zig", "arm-none-eabi-gcc"])("a module translated by %s", (cc) => {
  if (cc !== "zig" && !hasProgram(cc)) return it.skip("needs its compiler");
  const library = buildLibrary(wasm, { usedBytes: USED_BYTES, exports: /./, cc });
  const open = () => new EmulatedModule(library).exports;

  it("computes every integer operation as Node does, traps included", () => {
    const node = new WebAssembly.Instance(new WebAssembly.Module(wasm)).exports;
    const arm = open();
    const names = Object.keys(node).filter((name) => /^i\d\d/.test(name));
    const check = (a, b) =>
      names.every((name) => {
        const args = name.startsWith("i64") ? [a, b] : [a, b].map((value) => Number(BigInt.asIntN(32, value)));
        return outcome(() => arm[name](...args)) === outcome(() => node[name](...args));
      });
    const examples = [-(2n ** 63n), -(2n ** 31n)].map((least) => [least, -1n]);
    fc.assert(fc.property(operand, operand, check), { seed: 1, numRuns: 3000, examples });
  });

  it("starts with the module's data, globals and start function", () => {
    const arm = open();
    expect([arm.load(16), arm.loadSigned(19), arm.count()]).toEqual([0x84030201 | 0, -124n, 42n]);
  });

  it("passes mixed arguments in registers and on the stack", () => {
    expect(open().sum(1, 2n ** 40n, 300, 20n)).toBe(2n ** 40n + 281n);
  });

  it("reaches every byte that the module uses", () => {
    const arm = open();
    arm.store(USED_BYTES - 16, 0x1122334455667788n);
    expect([arm.load(USED_BYTES - 4), arm.loadFar(USED_BYTES - 528)]).toEqual([0x11223344, 0x55667788]);
  });

  it.each([
    ["load", 1024],
    ["load", 65532],
    ["load", -4],
    ["loadFar", 512],
    ["loadFar", -520],
    ["loadBeyond", 4],
    ["store", 1024],
    ["stop", 0],
  ])("traps on %s(%i)", (name, address) => {
    expect(() => open()[name](address, 0n)).toThrow("Undefined instruction");
  });

  it("faults on an unaligned access, as the chip does", () => {
    expect(() => open().load(18)).toThrow("Unaligned 4-byte access");
  });

  it("leaves out the exports that are not wanted", () => {
    const small = buildLibrary(wasm, { usedBytes: USED_BYTES, exports: /^count$/, cc });
    expect(small.bytes.length).toBeLessThan(200);
  });
});

it("ignores a CC that is meant for the host", () => {
  expect(chooseToolchain("cortex-m0plus", "gcc").name).toBe("zig");
  expect(chooseToolchain("cortex-m0plus", "/opt/arm/bin/arm-none-eabi-gcc").name).toBe("gcc");
});

it("gives C the constants and enums of a TypeScript module", () => {
  enum StartCause {
    PowerOn = 3,
  }
  expect(constantsHeader({ WATCHDOG_MS: 2000, NAME: "a b", StartCause })).toBe(
    '#pragma once\n#define WATCHDOG_MS 2000\n#define NAME "a b"\n#define START_CAUSE_POWER_ON 3\n',
  );
});
