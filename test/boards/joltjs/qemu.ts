// Records the calls that the script makes into the native code on the model, and replays them on the blob under qemu.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildImage } from "../../../boards/arm/compile.js";
import { boardHeaders } from "../../../boards/joltjs/blob.js";
import { Mailbox } from "../../../boards/joltjs/layout.js";
import { constantsHeader } from "../../../boards/translate/constants-header.js";
import { repositoryFile } from "../../../boards/translate/paths.js";
import { inScratchFolder } from "../../../boards/translate/programs.js";
import { LOG_ADDRESS } from "../../../sim/models/joltjs/chip-flash.js";

const RUNNER = {
  RECORDING_ADDRESS: 0x2100_0000,
  BOARD_ADDRESS: 0x2010_0000,
  STACK_ADDRESS: 0x2020_0000,
  HASH_SEED: 0x811c9dc5,
  HASH_PRIME: 0x0100_0193,
};
/** qemu is told that an instruction takes 1 ns, and its SysTick counts at 25 MHz. */
const INSTRUCTIONS_PER_TICK = 40;

const hash = (bytes) =>
  bytes.reduce((value, byte) => Math.imul(value ^ byte, RUNNER.HASH_PRIME), RUNNER.HASH_SEED) >>> 0;
const words = (...values) => new Uint8Array(Uint32Array.from(values).buffer);

/** Starts recording. What it returns fills up as the board runs. */
export function record(board) {
  const recording = { flash: board.flash.bytes.slice(), halBytes: 0, calls: [], outcomes: [] };
  board.chip.native.onCall = ({ entry, args, result, before, after, meterMemory }) => {
    const meterBytes = board.chip.native.meter.meterMemoryBytes();
    recording.halBytes = before.length;
    recording.calls.push({ entry, args, mailbox: before.slice(0, Mailbox.SizeBytes) });
    recording.outcomes.push([
      result,
      hash(after.subarray(Mailbox.SerialNumber)),
      hash(meterMemory.subarray(0, meterBytes)),
    ]);
  };
  return recording;
}

/** The runner needs the shape of the module's instance, and none of its code. */
export function buildRunner(wasm) {
  const { "firmware.h": firmware, ...headers } = boardHeaders(wasm);
  return buildImage({
    cpu: "cortex-m4",
    sources: [repositoryFile("test/boards/joltjs/runner.c")],
    generated: {
      ...headers,
      "instance.h": /^[\s\S]*?#include "wasm-rt.h"/.exec(firmware)[0],
      "runner-constants.h": constantsHeader(RUNNER),
      "runner.ld": `SECTIONS { .text 0 : { KEEP(*(.vectors)) KEEP(*(.text.serve_call)) *(.text*) *(.rodata*) }
                               /DISCARD/ : { *(.ARM.exidx*) } }`,
    },
    linkerScript: "runner.ld",
  }).bytes;
}

export function replayOnQemu(runner, blob, blobAddress, { flash, halBytes, calls }) {
  const recording = Buffer.concat([
    words(blobAddress, halBytes, calls.length),
    ...calls.flatMap(({ entry, args: [a = 0, b = 0, c = 0], mailbox }) => [words(entry, a, b, c), mailbox]),
  ]);
  const output = runQemu([
    [0, runner],
    [blobAddress, blob],
    [LOG_ADDRESS, flash],
    [RUNNER.RECORDING_ADDRESS, recording],
  ]);
  const [[boardBytes], softDevice, ...rows] = output
    .trim()
    .split("\n")
    .map((line) => line.split(" ").map((digits) => Number.parseInt(digits, 16)));
  return {
    boardBytes,
    softDevice,
    outcomes: rows.map((row) => row.slice(0, 3)),
    stackBytes: Math.max(...rows.map((row) => row[3])),
    instructions: rows.map((row) => row[4] * INSTRUCTIONS_PER_TICK),
  };
}

function runQemu(contents) {
  return inScratchFolder((folder) => {
    const loaders = contents.flatMap(([address, bytes], index) => {
      writeFileSync(join(folder, `${index}.bin`), bytes);
      return ["-device", `loader,file=${index}.bin,addr=${address},force-raw=on`];
    });
    const machine = ["-M", "mps2-an386", "-icount", "shift=0", "-display", "none", "-nodefaults", "-nic", "none"];
    const semihosting = ["-chardev", "stdio,id=out", "-semihosting-config", "enable=on,chardev=out"];
    const options = { cwd: folder, encoding: "utf8", timeout: 200_000, maxBuffer: 1 << 26 };
    const { status, stdout, stderr } = spawnSync("qemu-system-arm", [...machine, ...semihosting, ...loaders], options);
    if (status !== 0) throw new Error(`qemu ended with ${status}: ${stderr}${stdout.slice(-200)}`);
    return stdout;
  });
}
