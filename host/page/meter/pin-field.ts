// The PIN field that each guarded form has while the meter has a PIN.
import { InputError } from "../../../lib/input-error.js";
import { encodePin } from "../../link/pin.js";
import { input, showAll } from "../common/dom.js";
import { blame, labelOf } from "../common/fields.js";

const PLACES: string = "[data-needs-pin]";

export function forgetPins(root: ParentNode): void {
  for (const field of root.querySelectorAll<HTMLInputElement>('input[name="pin"]')) {
    field.value = "";
    field.removeAttribute("aria-invalid");
  }
}

/** A field that is hidden is emptied, so that nothing unseen is sent. */
export function showPinFields(root: ParentNode, hasPin: boolean): void {
  showAll(root, PLACES, hasPin);
  if (!hasPin) forgetPins(root);
}

/** The form's PIN, or undefined if the meter has none. One that is missing or malformed is refused before any work. */
export function typedPin(form: ParentNode): string | undefined {
  const field = input(form, "pin");
  if (field.closest<HTMLElement>(PLACES)?.hidden) return undefined;
  field.removeAttribute("aria-invalid");
  try {
    if (field.value === "") throw new InputError(`this meter needs its PIN: type it in ${labelOf(field)}`);
    encodePin(field.value);
    return field.value;
  } catch (error: unknown) {
    blame([field]);
    throw error;
  }
}
