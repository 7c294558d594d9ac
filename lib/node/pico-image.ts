import { existsSync, readFileSync } from "node:fs";
import { InputError } from "../input-error.js";
import { packageFile } from "./package-file.js";

/** The firmware for a Raspberry Pi Pico, as the build leaves it and the package ships it. */
export const PICO_IMAGE_PATH: string = packageFile("dist/fieldbadge-pico.uf2");

export function readPicoImage(): Uint8Array {
  if (!existsSync(PICO_IMAGE_PATH))
    throw new InputError(`${PICO_IMAGE_PATH}: it has not been built; run "npm run build"`);
  return readFileSync(PICO_IMAGE_PATH);
}
