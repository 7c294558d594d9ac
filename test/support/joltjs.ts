import { Jolt } from "../../host/espruino/jolt.js";
import { PushedStream } from "../../host/link/stream.js";
import { bytesOfText, textOfBytes } from "../../lib/binary/byte-strings.js";
import { JoltBoard, MODEL_PASSWORD } from "../../sim/models/joltjs/board.js";
import { loadJoltParts } from "../../sim/node/load-joltjs.js";

export const PARTS = loadJoltParts();
/** Long enough for the loader and the meter's self-test. */
export const BOOT_MS = 2500;

export function bootedJolt(options = {}) {
  const board = new JoltBoard(PARTS, options);
  board.run(BOOT_MS);
  return board;
}

/** At the moment when the loader has done its checks and the script switches the meter on. */
export function startedJolt() {
  const board = new JoltBoard(PARTS);
  msUntil(board, () => board.chip.pins.supplyProbe.duty > 0, BOOT_MS);
  return board;
}

/** A Bluetooth connection to the model as a stream, which runs the board while it waits. */
export function connectRadio(board) {
  const { radio } = board.chip;
  const pushed = new PushedStream({
    send: (bytes) => void radio.write(textOfBytes(bytes)),
    close: () => radio.disconnect(),
  });
  let unread = 0;
  radio.connect({
    onPacket(text) {
      unread++;
      pushed.receive(bytesOfText(text));
    },
    onDisconnect() {
      unread = Infinity;
      pushed.end("the Bluetooth link to the meter was lost");
    },
  });
  return {
    write: (bytes) => pushed.write(bytes),
    close: () => pushed.close(),
    nowMs: () => board.nowMs,
    async read(waitMs) {
      const endMs = board.nowMs + waitMs;
      while (unread === 0 && board.nowMs < endMs) board.run(2);
      if (unread === 0) return new Uint8Array(0);
      unread--;
      return pushed.read(0);
    },
  };
}

export const unlockJolt = (board, password = MODEL_PASSWORD) => Jolt.unlock(connectRadio(board), password);

/** How long until the condition holds, or Infinity. */
export function msUntil(board, condition, limitMs) {
  const startMs = board.nowMs;
  while (!condition()) {
    if (board.nowMs - startMs >= limitMs) return Infinity;
    board.run(1);
  }
  return board.nowMs - startMs;
}
