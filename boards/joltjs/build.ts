// Builds dist/joltjs/ from dist/fieldbadge.wasm.
import { mkdirSync, writeFileSync } from "node:fs";
import { readFirmware } from "../translate/firmware.js";
import { repositoryFile } from "../translate/paths.js";
import { buildBlob, buildModelHal } from "./blob.js";
import { bundleScript } from "./bundle.js";
import { packImage } from "./image.js";
import { FIRMWARE_FORMAT } from "./layout.js";

const ELSEWHERE: number = 0x2001_2340;

const wasm: Uint8Array<ArrayBuffer> = readFirmware();
const blob: Uint8Array = buildBlob(wasm).bytes;
if (Buffer.compare(blob, buildBlob(wasm, { address: ELSEWHERE }).bytes) !== 0) {
  throw new Error("The blob depends on where it is linked, and Espruino has no loader");
}
const image: Buffer = packImage(await bundleScript("meter"), blob);
const firmware: object = {
  format: FIRMWARE_FORMAT,
  loader: await bundleScript("loader"),
  image: image.toString("base64"),
};

mkdirSync(repositoryFile("dist/joltjs"), { recursive: true });
writeFileSync(repositoryFile("dist/joltjs/firmware.json"), JSON.stringify(firmware));
writeFileSync(repositoryFile("dist/joltjs/model-hal.wasm"), buildModelHal(wasm));
