import { InputError } from "../../lib/input-error.js";

export const MIN_PASSWORD_CHARACTERS: number = 8;
/** As base64, this still fits the line that the board's lock reads. */
const MAX_PASSWORD_BYTES: number = 60;

export function checkPassword(password: string): void {
  const normal = password.normalize("NFC");
  if ([...normal].length < MIN_PASSWORD_CHARACTERS) {
    throw new InputError(`the Bluetooth password needs at least ${MIN_PASSWORD_CHARACTERS} characters`);
  }
  if (new TextEncoder().encode(normal).length > MAX_PASSWORD_BYTES) {
    throw new InputError(`the Bluetooth password may be at most ${MAX_PASSWORD_BYTES} bytes long`);
  }
}
