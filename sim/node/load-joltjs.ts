import { readFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { parseFirmware } from "../../lib/espruino/firmware.js";
import { packageFile } from "../../lib/node/package-file.js";
import type { JoltParts } from "../models/joltjs/board.js";

/** The built files that the model of the Jolt.js runs. */
export function loadJoltParts(): JoltParts {
  return {
    crc32,
    meter: new WebAssembly.Module(readFileSync(packageFile("dist/joltjs/model-meter.wasm"))),
    hal: new WebAssembly.Module(readFileSync(packageFile("dist/joltjs/model-hal.wasm"))),
    firmware: parseFirmware(JSON.parse(readFileSync(packageFile("dist/joltjs/firmware.json"), "utf8"))),
  };
}
