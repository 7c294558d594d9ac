// dist/joltjs/firmware.json: what gets installed on a Jolt.js.
import { FIRMWARE_FORMAT, PASSWORD_MARK } from "../../boards/joltjs/layout.js";
import { fromBase64 } from "../binary/byte-strings.js";
import { InputError } from "../input-error.js";
import { encodePassword } from "./lines.js";

export interface JoltFirmware {
  /** The script that runs at power-on, still without its password. */
  readonly loader: string;
  readonly image: Uint8Array;
}

export function parseFirmware(json: unknown): JoltFirmware {
  const { format, loader, image }: Record<string, unknown> = Object(json);
  if (format !== FIRMWARE_FORMAT || typeof loader !== "string" || typeof image !== "string") {
    throw new InputError(`this is not Jolt.js firmware of format ${FIRMWARE_FORMAT}`);
  }
  return { loader, image: fromBase64(image) };
}

export function loaderWithPassword({ loader }: JoltFirmware, password: string): string {
  return loader.replace(PASSWORD_MARK, encodePassword(password));
}
