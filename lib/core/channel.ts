import type { Band } from "../text/frequency.js";
import type { Choice } from "./choices.js";

/**
 * What a channel can measure, as a trace's header names it: the fields E (V/m), H (A/m) and S (W/m²); limb and contact
 * current (mA); whole-body, head and limb SAR (W/kg); and absorbed power density (W/m²).
 */
export const QUANTITIES = ["E", "H", "S", "I", "Ic", "SARwb", "SARhead", "SARlimb", "Sab"] as const;
export type QuantityName = (typeof QUANTITIES)[number];

export interface Channel extends Band {
  readonly quantity: QuantityName;
  /** The column's name in the file. */
  readonly label: string;
  /** An instrument's peak-hold column, which may feed only the peak check. */
  readonly peakOnly?: boolean;
  /**
   * Set for a shaped probe, which reads as a share of some limits rather than in a field's unit: these are the limits.
   * Its values are ratios of power, with 1 at their whole-body level.
   */
  readonly percentOf?: Choice;
  /** A monitor's shaped E and H probes measure the same field. Both channels give that field's band here. */
  readonly field?: Band;
  /** The columns that it is read from. */
  readonly sources?: readonly ChannelSource[];
}

export interface ChannelSource {
  readonly name: string;
  readonly unit: string;
}

export function isField({ quantity }: Channel): boolean {
  return quantity === "E" || quantity === "H" || quantity === "S";
}
