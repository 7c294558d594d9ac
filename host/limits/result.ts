// What `limits` and `standards` answer. A cell or a table that the standard lacks at that frequency is null.
import type { PopulationName, StandardId } from "../../lib/core/names.js";
import type { Band } from "../../lib/text/frequency.js";
import type { StandardEntry } from "./catalogue.js";
import type { FieldZone } from "./zones.js";

/** E and H are rms. */
export interface FieldLevels {
  eVPerM: number | null;
  hAPerM: number | null;
  sWPerM2: number | null;
}

export interface Averaged {
  averagingS: number;
}

/** The most energy that any interval of this length may hold. */
export type Energy<Unit extends "jPerM2" | "jPerKg"> = { durationS: number } & Record<Unit, number>;

export interface BasicRestrictions {
  wholeBodySar: (Averaged & { wPerKg: number }) | null;
  headTorsoSar: (Averaged & { wPerKg: number }) | null;
  limbSar: (Averaged & { wPerKg: number }) | null;
  absorbedDensity: (Averaged & { wPerM2: number }) | null;
  headTorsoEnergy: Energy<"jPerKg">[] | null;
  limbEnergy: Energy<"jPerKg">[] | null;
  absorbedEnergy: Energy<"jPerM2">[] | null;
}

export interface ContactCurrent {
  mA: number;
  /** Guidance warns, but does not change a verdict. */
  guidance: boolean;
  /** The field above which touching metal deserves a warning. */
  warnAboveVPerM: number | null;
}

export const FIELD_TABLES = ["wholeBody", "local", "pulse", "stimulation"] as const;
export type FieldTable = (typeof FIELD_TABLES)[number];

export interface Limits {
  standard: StandardId;
  population: PopulationName;
  /** Null for a band, where each level is the lowest anywhere in it. */
  frequencyHz: number | null;
  band: Band;
  wholeBody: FieldLevels & Averaged;
  local: (FieldLevels & Averaged) | null;
  /** The lower of `pulse` and `stimulation`, cell by cell. */
  peak: FieldLevels | null;
  /** Peak levels whose ratios add in power. */
  pulse: FieldLevels | null;
  /** Peak levels whose ratios add as fields. */
  stimulation: FieldLevels | null;
  /** What the meter judges each quantity by: the cell, or else the strictest other column as a plane wave. */
  applied: Record<FieldTable, FieldLevels | null>;
  brief: Energy<"jPerM2">[] | null;
  limbCurrent: (Averaged & { mA: number }) | null;
  contactCurrent: ContactCurrent | null;
  basicRestrictions: BasicRestrictions | null;
  zone: FieldZone | null;
  sources: StandardEntry["sources"];
  notes: string[];
}

/** One standard's place in a comparison: its levels, or why it has none. */
export type ComparedLimits = Limits | { standard: StandardId; population: PopulationName; refused: string };

export interface StandardInfo extends StandardEntry, Band {
  readonly id: StandardId;
  readonly populations: readonly PopulationName[];
}
