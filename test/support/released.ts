// What release 900a42e stored and said. test/released/900a42e/README.md describes each file.
import { readFileSync } from "node:fs";
import { loadModule } from "../../lib/node/load-module.js";
import { packageFile } from "../../lib/node/package-file.js";
import { NorFlash } from "../../sim/models/parts/nor-flash.js";
import { VirtualBoard } from "../../sim/models/virtual/virtual-board.js";

export const releasedPath = (name) => packageFile(`test/released/900a42e/${name}`);
export const releasedBytes = (name) => readFileSync(releasedPath(name));

export const RELEASED_PIN = "0451";

/** The log in the image, as the release gave it in `ReadLogSpan` just before its power was cut. */
export const RELEASED_LOG = { logId: 51577857, oldest: 768, downloaded: 1141, end: 1603 };

/** A new flash that holds the released image. */
export function releasedFlash(options = {}) {
  const image = releasedBytes("flash.bin");
  const flash = new NorFlash({ ...options, sizeBytes: image.length });
  flash.bytes.set(image);
  return flash;
}

/** Today's firmware at the moment it is switched on, on the released flash and the board that the release ran on. */
export const updatedMeter = (options = {}) =>
  new VirtualBoard(loadModule(), { sampleRateHz: 1000, flash: releasedFlash(), ...options });

/** The lines of the exchange: `mark` is one of # @ ! > <, and `bytes` is for the last two. */
export function releasedExchange() {
  const lines = releasedBytes("exchange.txt")
    .toString()
    .split(/^(?=[#@!<>])/m);
  return lines.map((line) => ({
    mark: line[0],
    text: line.slice(1).trim(),
    bytes: "<>".includes(line[0]) ? Buffer.from(line.replace(/[^0-9a-f]/g, ""), "hex") : null,
  }));
}
