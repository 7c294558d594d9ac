import { describe, expect, it } from "vitest";
import initWabt from "wabt";
import { symbolAddress } from "../../../boards/arm/elf.js";
import { buildBlob } from "../../../boards/joltjs/blob.js";
import { Entry, LOG_BYTES, Mailbox, Work } from "../../../boards/joltjs/layout.js";
import { hasProgram } from "../../support/needs.js";
import { INSTRUCTIONS_PER_MS, SLOWEST_BLOCK_MS, shippedBlob, shippedWasm } from "./measure.js";
import { buildRunner, replayOnQemu } from "./qemu.js";
import { recordShift } from "./shift.js";

const VARIABLES_BYTES = 168_000;
/** For the script's own variables, a console line and a reply. */
const SCRIPT_RESERVE_BYTES = 24_000;

it("is made from the module that the model runs, and links to the same bytes at two addresses", () => {
  expect(Buffer.compare(buildBlob(shippedWasm(), { address: 0x2003_0f00 }).bytes, shippedBlob())).toBe(0);
});

describe.runIf(hasProgram("qemu-system-arm"))("the blob on a Cortex-M4", () => {
  it("gives the same bits as Node at two load addresses, with its memory moved between calls", async () => {
    const recording = await recordShift();
    const allWork = recording.calls.reduce(
      (work, { entry }, index) => (entry === Entry.Poll ? work | recording.outcomes[index][0] : work),
      0,
    );
    expect(allWork).toBe(Work.Outputs | Work.I2c | Work.Program | Work.Erase | Work.FeedWatchdog);

    const runner = buildRunner(shippedWasm());
    for (const address of [0x2001_0004, 0x0023_4568]) {
      const run = replayOnQemu(runner, shippedBlob(), address, recording);
      expect(run.outcomes).toEqual(recording.outcomes);
      const polls = run.instructions.filter((_, index) => recording.calls[index].entry === Entry.Poll);
      expect(Math.max(...polls)).toBeLessThan(SLOWEST_BLOCK_MS * INSTRUCTIONS_PER_MS);
      expect(run.stackBytes).toBeLessThan(2048);
      expect(shippedBlob().length + run.boardBytes).toBeLessThan(VARIABLES_BYTES - SCRIPT_RESERVE_BYTES);
      expect(symbolAddress(buildBlob(shippedWasm()), "board_size")).toBe(run.boardBytes);
      // Start the crystal, stop it, read the reason for the reset, clear it; and the watchdog's bit.
      expect(run.softDevice).toEqual([0x42, 0x43, 0x34, 0x35, 2]);
    }
  });

  it.runIf(hasProgram("arm-none-eabi-gcc")).each(["zig", "arm-none-eabi-gcc"])(
    "returns from a failed bounds check, and starts again, when built by %s",
    async (cc) => {
      const source = `(module
        (import "hal" "buttonsDown" (func $buttons (result i32)))
        (import "hal" "feedWatchdog" (func $feed))
        (memory (export "memory") 1 1)
        (func (export "meterMemoryBytes") (result i32) (i32.const 1024))
        (func (export "meterStart") (param i32))
        (func (export "meterStrongerCode") (param i32 i32 i32) (result i32) (local.get 1))
        (func (export "meterPoll") (i32.store (i32.mul (call $buttons) (i32.const 4096)) (i32.const 1)) (call $feed)))`;
      const wasm = new Uint8Array((await initWabt()).parseWat("trap.wat", source).toBinary({}).buffer);
      const mailbox = new Uint8Array(Mailbox.SizeBytes);
      const start = { entry: Entry.Start, args: [], mailbox };
      const poll = (buttons) => ({ entry: Entry.Poll, args: [0, buttons], mailbox });
      const calls = [start, poll(0), poll(1), poll(1), start, poll(0)];
      const recording = { flash: new Uint8Array(LOG_BYTES), halBytes: Mailbox.SizeBytes, calls };
      const { outcomes } = replayOnQemu(buildRunner(wasm), buildBlob(wasm, { cc }).bytes, 0x2001_0004, recording);
      const fed = Work.Outputs | Work.FeedWatchdog;
      expect(outcomes.map(([work]) => work)).toEqual([0, fed, fed, Work.Trapped, 0, fed]);
    },
  );
});
