import { Button } from "../../../hal/constants.js";
import { Download } from "../../../host/link/download.js";
import { JoltBoard } from "../../../sim/models/joltjs/board.js";
import { BOOT_MS, PARTS, unlockJolt } from "../../support/joltjs.js";
import { record } from "./qemu.js";

/** A short shift that uses every part of the board, with its calls into the native code. */
export async function recordShift() {
  const board = new JoltBoard(PARTS);
  board.flash.bytes.fill(0);
  const recording = record(board);
  board.run(BOOT_MS);
  for (const [step, ratio] of [0.01, 0.6, 2, 30, 0.2, 500, 0].entries()) {
    board.sensor.setSignal(ratio, ratio / 3, board.nowMs);
    board.setButtons(step % 2 ? Button.A : 0);
    board.run(1230);
  }
  board.inject("lostSamples");
  const client = (await unlockJolt(board)).openClient();
  await client.writeSettings({ ...(await client.readSettings()), standard: "icnirp-1998", population: "public" });
  await client.readLive();
  await new Download({ all: true }).fetch(client);
  // The runner under qemu finishes every flash write, so the cut must not tear one.
  while (board.chip.processor.freeAtMs > board.nowMs) board.run(1);
  board.cutPower();
  board.powerOn();
  board.run(BOOT_MS);
  return recording;
}
