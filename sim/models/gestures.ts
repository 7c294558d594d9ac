// What a wearer does with the buttons, for a keyboard or a mouse that cannot hold them.
import { PIN_RESET_HOLD_S } from "../../firmware/contract/protocol.js";
import { Button } from "../../hal/constants.js";

/** The arguments of LiveMeter.press(). Each hold is a little longer than the firmware asks for. */
export const GESTURES: ReadonlyMap<string, readonly [buttons: Button, forMs?: number]> = new Map([
  ["a", [Button.A]],
  ["b", [Button.B]],
  // A marker, search, off, and a forgotten PIN.
  ["m", [Button.A, 1300]],
  ["s", [Button.B, 1300]],
  ["o", [Button.A | Button.B, 3600]],
  ["p", [Button.A, (PIN_RESET_HOLD_S + 4) * 1000]],
]);
