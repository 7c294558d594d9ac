// What dist/c/ holds, which compilers take it, and how the HAL's declarations become C.
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import loadWabt from "wabt";
import { chooseToolchain } from "../../../boards/arm/toolchain.js";
import { portableFiles } from "../../../boards/c/files.js";
import { halHeader } from "../../../boards/c/hal-header.js";
import { parseHal } from "../../../boards/c/read-hal.js";
import { runProgram } from "../../../boards/translate/programs.js";
import { packageFile } from "../../../lib/node/package-file.js";
import { scratchFolder } from "../../support/cli.js";
import { hasProgram } from "../../support/needs.js";

const FOLDER = packageFile("dist/c");
const STRICT = ["-Wall", "-Wextra", "-pedantic", "-Werror", "-ffreestanding", "-fsyntax-only"];
const CLANG = chooseToolchain("cortex-m4", "").compile.filter((word) => !/^(-m|--target)/.test(word));
const check = (command) => runProgram([...command, ...STRICT, "-std=c99", "fieldbadge.c"], FOLDER);

describe("dist/c", () => {
  it("holds one source file and two headers", () => {
    expect(readdirSync(FOLDER).sort()).toEqual(["fieldbadge.c", "fieldbadge.h", "fieldbadge_hal.h"]);
  });

  it.each(["riscv32-none-elf", "thumbv6m-none-eabi", "aarch64-none-elf"])(
    "raises no warning in Clang for %s",
    (target) => {
      expect(() => check([...CLANG, `--target=${target}`])).not.toThrow();
    },
  );

  it.runIf(hasProgram("arm-none-eabi-gcc"))("raises no warning in GCC for Arm", () => {
    expect(() => check(["arm-none-eabi-gcc"])).not.toThrow();
  });

  it.each([
    ["armeb-none-eabi", "needs a little-endian processor"],
    ["msp430", "needs a processor of at least 32 bits"],
  ])("refuses %s", (target, message) => {
    expect(() => check([...CLANG, `--target=${target}`])).toThrow(message);
  });

  it("gives C++ the same names as C", () => {
    const folder = scratchFolder();
    writeFileSync(
      join(folder, "port.cpp"),
      `#include "fieldbadge.h"
       void fieldbadge_hal_set_led(bool) { fieldbadge_start(FIELDBADGE_START_CAUSE_POWER_ON); }`,
    );
    const flags = [...STRICT.slice(0, -1), "--target=riscv32-none-elf", "-std=c++11", `-I${FOLDER}`];
    const assembly = runProgram([...CLANG, ...flags, "-S", "port.cpp", "-o", "-"], folder);
    expect(assembly).toMatch(/^fieldbadge_hal_set_led:[\s\S]*\sfieldbadge_start$/m);
  });
});

describe.runIf(hasProgram("cc"))("a buffer for the HAL", () => {
  it("reaches the port only if all of it is in the meter's memory", async () => {
    // A module of 1000 bytes, in which meterStrongerCode(which, address, length) hands a buffer to the HAL.
    const { buffer } = (await loadWabt())
      .parseWat(
        "buffers.wat",
        `(module
          (import "hal" "describeBoard" (func $describe (param i32)))
          (import "hal" "linkWrite" (func $write (param i32 i32) (result i32)))
          (import "hal" "adcRead" (func $read (param i32 i32) (result i32)))
          (memory (export "memory") 1)
          (func (export "meterMemoryBytes") (result i32) (i32.const 1000))
          (func (export "meterStart") (param i32) (call $describe (i32.const 8)))
          (func (export "meterPoll") (call $describe (i32.const 996)))
          (func (export "meterStrongerCode") (param i32 i32 i32) (result i32)
            (local.set 2 (i32.extend16_s (local.get 2)))
            (if (result i32) (local.get 0)
              (then (call $read (local.get 1) (local.get 2)))
              (else (call $write (local.get 1) (local.get 2))))))`,
      )
      .toBinary({});
    const folder = scratchFolder();
    for (const [name, text] of Object.entries(portableFiles(buffer))) writeFileSync(join(folder, name), text);
    writeFileSync(
      join(folder, "port.c"),
      `#include <stdio.h>
       #include <stdlib.h>
       #include "fieldbadge.h"
       static int channels;
       void fieldbadge_hal_describe_board(fieldbadge_board_info* info) { info->adc_channels = channels; }
       int32_t fieldbadge_hal_link_write(const uint8_t* bytes, int32_t length) { return printf("bytes"); }
       int32_t fieldbadge_hal_adc_read(uint16_t* frames, int32_t most) { return printf("frames"); }
       void fieldbadge_hal_trap(void) { printf("trap"); exit(0); }
       int main(int count, char** words) {
         channels = atoi(words[1]);
         fieldbadge_start(FIELDBADGE_START_CAUSE_POWER_ON);
         if (count == 2) fieldbadge_poll();
         else fieldbadge_stronger_code(atoi(words[2]), atoi(words[3]), atoi(words[4]));
       }`,
    );
    runProgram(["cc", "fieldbadge.c", "port.c", "-o", "port"], folder);
    const run = (...numbers) => runProgram(["./port", ...numbers.map(String)], folder);
    const bytes = (address, length) => run(0, 0, address, length);
    const frames = (channels, address, count) => run(channels, 1, address, count);
    expect([bytes(990, 10), bytes(1000, 0)]).toEqual(["bytes", "bytes"]);
    expect([frames(0, 960, 10), frames(8, 840, 10)]).toEqual(["frames", "frames"]);
    const outside = [bytes(990, 11), bytes(1001, 0), bytes(8, -1), frames(0, 962, 10), frames(8, 842, 10)];
    const [negative, wrapping, unaligned, record] = [frames(0, 8, -1), frames(2 ** 30, 8, 4), frames(0, 9, 1), run(0)];
    expect([...outside, negative, wrapping, unaligned, record]).toEqual(Array(9).fill("trap"));
  });
});

describe("the HAL's header", () => {
  const constants = `// About this file.

export const LONGEST_MS: i32 = 2 * 4;

export enum BoardInfo {
  /** At most LONGEST_MS. */
  LagMs = 0,
  Name = 4,
  SizeBytes = 12,
}

export enum Side {
  FarLeft = 1,
}
`;
  const values = { LONGEST_MS: 8, BoardInfo: { LagMs: 0, Name: 4, SizeBytes: 12 }, Side: { FarLeft: 1 } };
  const header = (functions) => halHeader(parseHal(constants, values, functions));

  it("has each constant, field, member and function, with its comment", () => {
    const text = header(`/** Sends lengthBytes to a Side. */
export declare function i2cSend(
  isLast: bool,
  bytes: BytesToBoard,
  lengthBytes: i32,
): u32;`);
    expect(text).toContain("#define FIELDBADGE_LONGEST_MS 8\n");
    expect(text).toContain(
      "  /** At most FIELDBADGE_LONGEST_MS. */\n  uint32_t lag_ms;\n  uint8_t name[8];\n} fieldbadge_board_info;",
    );
    expect(text).toContain("  FIELDBADGE_SIDE_FAR_LEFT = 1,\n} fieldbadge_side;");
    expect(text).toContain(`/** Sends length_bytes to a fieldbadge_side. */
uint32_t fieldbadge_hal_i2c_send(bool is_last, const uint8_t* bytes, int32_t length_bytes);`);
    expect(text).not.toContain("About this file");
  });

  it("refuses a pointer that does not say what it points at", () => {
    expect(() => header("export declare function send(at: usize): void;")).toThrow("send() in hal/hal.ts uses usize");
  });
});
