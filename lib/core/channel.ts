import type { Band } from "../text/frequency.js";
import type { Choice } from "./choices.js";

/** As a trace's header names them. Values are in V/m, A/m, W/m², mA, mA, W/kg three times, and W/m². */
export const QUANTITIES = ["E", "H", "S", "I", "Ic", "SARwb", "SARhead", "SARlimb", "Sab"] as const;
export type QuantityName = (typeof QUANTITIES)[number];

export interface Channel extends Band {
  readonly quantity: QuantityName;
  /** The column's name in the file. */
  readonly label: string;
  /** An instrument's peak-hold column, which may feed only the peak check. */
  readonly peakOnly?: boolean;
  /** A shaped probe's limits. Its values are in power terms, with 1 at their whole-body level. */
  readonly percentOf?: Choice;
  /** For the shaped E and H probes of one monitor: the band of the one field that they measure. */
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
