import { InputError } from "../../lib/input-error.js";

/** How long a silent meter is waited for. */
export const DEFAULT_TIMEOUT_S: number = 12;
const MAX_TIMEOUT_S: number = 3600;

export function checkedTimeoutS(name: string, timeoutS: number): number {
  if (Number.isFinite(timeoutS) && timeoutS > 0 && timeoutS <= MAX_TIMEOUT_S) return timeoutS;
  throw new InputError(`${name} must be above 0 and at most ${MAX_TIMEOUT_S} seconds`);
}
