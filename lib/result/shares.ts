// Each probe's part in a reading.
import type { ProbeQuantity } from "../setup/detector.js";
import type { Probe } from "../setup/probes.js";
import type { Band } from "../text/frequency.js";

export interface ProbeShare extends Band {
  /** From 0. E and H of one field are two views of it, so both their shares can be 1. Separate fields add. */
  readonly field: number;
  readonly quantity: ProbeQuantity;
  /** The probe's own mean whole-body ratio, as a part of the meter's. */
  readonly share: number;
}

/** `shares` are in the order of the probes. */
export function probeShares(probes: readonly Probe[], shares: readonly number[]): ProbeShare[] {
  return probes.map(
    ({ field, quantity, lowHz, highHz }: Probe, index: number): ProbeShare => ({
      field,
      quantity,
      lowHz,
      highHz,
      share: shares[index] ?? 0,
    }),
  );
}
