// Figures of the modelled board, for its tests and its benchmark.

import { readFileSync } from "node:fs";
import { BLOCK_FRAMES, Entry, ImageField } from "../../../boards/joltjs/layout.js";
import { Button } from "../../../hal/constants.js";
import { Download } from "../../../host/link/download.js";
import { packageFile } from "../../../lib/node/package-file.js";
import { JoltBoard } from "../../../sim/models/joltjs/board.js";
import { BOOT_MS, bootedJolt, msUntil, PARTS, unlockJolt } from "../../support/joltjs.js";

/** Delays are measured with every block's native work taking this long. blob.test.ts shows that none does. */
export const SLOWEST_BLOCK_MS = 32;
/** At 64 MHz, and two cycles an instruction for code that runs from RAM. */
export const INSTRUCTIONS_PER_MS = 32_000;

/** The module that the model runs. */
export const shippedWasm = () => new Uint8Array(readFileSync(packageFile("dist/joltjs/model-meter.wasm")));

/** The blob as it is installed. */
export function shippedBlob() {
  const { image } = PARTS.firmware;
  const field = (offset) => new DataView(image.buffer).getUint32(offset, true);
  return image.slice(ImageField.SizeBytes + field(ImageField.ScriptBytes)).slice(0, field(ImageField.BlobBytes));
}

/** A board whose flash is not blank, as after a lap of the log, so that each new sector needs its erase. */
export function usedBoard(options = {}) {
  const board = new JoltBoard(PARTS, options);
  board.flash.bytes.fill(0);
  board.run(BOOT_MS);
  return board;
}

/** Makes the meter erase a sector, by saving a setting. `onErase` is told beforehand when the halt will begin. */
export async function causeErase(board, onErase) {
  let erases = 0;
  board.flash.onWrite = ({ bytes, startMs }) => bytes === null && erases++ === 0 && onErase(startMs);
  const jolt = await unlockJolt(board);
  const client = jolt.openClient();
  await client.writeSettings({ ...(await client.readSettings()), wearer: "Erase" });
  board.run(500);
  await jolt.close();
  if (erases === 0) throw new Error("No erase came");
}

/** From a step to twice the limit until the motor runs, with the console kept busy. */
export function alarmDelayMs(phaseMs) {
  const board = bootedJolt();
  board.chip.native.pollMs = SLOWEST_BLOCK_MS;
  board.send(new Uint8Array(2000));
  board.run(300 + phaseMs);
  if (board.outputs.motor) throw new Error("The motor was running before the step");
  board.sensor.setSignal(2, 0, board.nowMs);
  return msUntil(board, () => board.outputs.motor, 1000);
}

/** The same, for a step that comes `leadMs` before an erase halts the processor. */
export async function eraseDelayMs(leadMs) {
  const board = usedBoard();
  board.chip.native.pollMs = SLOWEST_BLOCK_MS;
  let delayMs = Infinity;
  await causeErase(board, (haltMs) => {
    const stepMs = Math.max(board.nowMs, haltMs - leadMs);
    board.sensor.setSignal(2, 0, stepMs);
    for (let ms = 0; ms < 400; ms++) {
      board.chip.processor.at(stepMs + ms, () => (delayMs = board.outputs.motor ? Math.min(delayMs, ms) : delayMs));
    }
  });
  return delayMs;
}

/** Statements from one block's poll to the next, the console's among them. */
export async function statementsPerBlock() {
  const board = usedBoard();
  const { native, processor, radio } = board.chip;
  board.run(40_000);
  const quietFrom = processor.statements;
  board.run(10_000);
  const quietMean = ((processor.statements - quietFrom) * BLOCK_FRAMES) / 10_000;

  let worst = 0;
  let last = processor.statements;
  native.onCall = ({ entry }) => {
    if (entry !== Entry.Poll) return;
    worst = Math.max(worst, processor.statements - last);
    last = processor.statements;
  };
  board.sensor.setSignal(2, 0, board.nowMs);
  const client = (await unlockJolt(board)).openClient();
  for (let round = 0; round < 20; round++) {
    board.setButtons(round % 2 ? Button.A : 0);
    await new Download({ all: true }).fetch(client);
  }
  return { quietMean, worst, blockedMs: radio.blockedMs };
}
