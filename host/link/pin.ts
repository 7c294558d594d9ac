import { MAX_PIN_DIGITS, MIN_PIN_DIGITS, NO_PIN } from "../../firmware/contract/protocol.js";
import { InputError } from "../../lib/input-error.js";
import { plainText } from "../../lib/text/plain.js";

const PIN: RegExp = new RegExp(`^\\d{${MIN_PIN_DIGITS},${MAX_PIN_DIGITS}}$`);

/** A PIN as it travels. The message never repeats what was typed. */
export function encodePin(pin: string | undefined): number {
  if (pin === undefined) return NO_PIN;
  const digits = plainText(pin).replaceAll(" ", "");
  if (!PIN.test(digits)) throw new InputError(`a PIN has ${MIN_PIN_DIGITS} to ${MAX_PIN_DIGITS} digits`);
  return Number(`1${digits}`);
}
