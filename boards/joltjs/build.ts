// `npm run build:joltjs`: what gets installed, and for the model of the board the very module that it is made from.
import { mkdirSync, writeFileSync } from "node:fs";
import { compileFirmware } from "../translate/compile-firmware.js";
import { repositoryFile } from "../translate/paths.js";
import { buildModelHal } from "./blob.js";
import { buildJolt, JOLT_BUILD } from "./image.js";

const wasm: Uint8Array<ArrayBuffer> = compileFirmware(JOLT_BUILD);
const firmware: object = await buildJolt(wasm);

mkdirSync(repositoryFile("dist/joltjs"), { recursive: true });
writeFileSync(repositoryFile("dist/joltjs/firmware.json"), JSON.stringify(firmware));
writeFileSync(repositoryFile("dist/joltjs/model-meter.wasm"), wasm);
writeFileSync(repositoryFile("dist/joltjs/model-hal.wasm"), buildModelHal(wasm));
