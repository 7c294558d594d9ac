import { describe, expect, it } from "vitest";
import { WrongPassword } from "../../../host/espruino/console.js";
import { unlockLine } from "../../../lib/espruino/lines.js";
import { MODEL_PASSWORD } from "../../../sim/models/joltjs/board.js";
import { BOOT_MS, bootedJolt, msUntil, PARTS, unlockJolt } from "../../support/joltjs.js";

function call(board, text) {
  const caller = { heard: "" };
  board.chip.radio.connect({ onPacket: (packet) => (caller.heard += packet), onDisconnect() {} });
  board.chip.radio.write(text);
  return caller;
}

const linesRun = (board) => board.chip.interpreter.console.history;

describe("the console's lock", () => {
  it("runs nothing for a caller without the password, and hangs up", () => {
    const board = bootedJolt();
    const caller = call(board, "\x10fieldbadge.stop()\n");
    board.run(500);
    expect([caller.heard, board.chip.radio.isConnected, linesRun(board)]).toEqual(["#refused\r\n", false, []]);
  });

  it("gives one guess a connection", () => {
    const board = bootedJolt();
    call(board, unlockLine("a wrong one"));
    board.run(100);
    board.chip.radio.write(`${unlockLine(MODEL_PASSWORD)}`);
    board.run(100);
    board.chip.radio.write("\x10fieldbadge.stop()\n");
    board.run(500);
    expect(linesRun(board)).toEqual([]);
  });

  it("frees the one connection from a caller who says nothing, but not from the owner", async () => {
    const board = bootedJolt();
    call(board, "");
    expect(msUntil(board, () => !board.chip.radio.isConnected, 21_000)).toBeLessThan(21_000);
    const jolt = await unlockJolt(board);
    board.run(21_000);
    expect(await jolt.hasMeter()).toBe(true);
  });

  it("locks again when the owner leaves", async () => {
    const board = bootedJolt();
    await (await unlockJolt(board)).close();
    const count = linesRun(board).length;
    await expect(unlockJolt(board, "not the password")).rejects.toThrow(WrongPassword);
    expect(linesRun(board)).toHaveLength(count);
  });

  it("alarms on time while a caller sends nothing but empty lines", () => {
    const board = bootedJolt();
    call(board, "\n".repeat(5000));
    board.run(100);
    board.sensor.setSignal(2, 0, board.nowMs);
    expect(msUntil(board, () => board.outputs.motor, 200)).toBeLessThanOrEqual(100);
    expect(board.chip.radio.blockedMs).toBe(0);
  });

  it("lets the owner back in by the board's button, with the log kept", async () => {
    const board = bootedJolt({ password: "long forgotten" });
    board.cutPower();
    const log = board.flash.bytes.slice();
    board.chip.powerOn(true);
    const jolt = await unlockJolt(board, "");
    const onProgress = () => expect(Buffer.compare(board.flash.bytes, log)).toBe(0);
    await jolt.install(PARTS.firmware, { password: "remembered", onProgress });
    await jolt.close();
    board.run(BOOT_MS);
    expect(await (await unlockJolt(board, "remembered")).hasMeter()).toBe(true);
  });

  it.each(['");fieldbadge.stop();("', "`+load()+`\n\x03 $& \\", "pässwörd 密码 🔑", "x".repeat(60)])(
    "takes %j as a password, and never as code",
    async (password) => {
      const board = bootedJolt();
      const jolt = await unlockJolt(board);
      await jolt.install(PARTS.firmware, { password });
      await jolt.close();
      expect(await (await unlockJolt(board, password.normalize("NFD"))).hasMeter()).toBe(true);
      expect(board.chip.interpreter.uncaught).toEqual([]);
    },
  );
});
