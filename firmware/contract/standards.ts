// Codes that the standards share with the host. Stored settings and logs hold them, so they never change.

export enum Standard {
  Icnirp2020 = 0,
  Icnirp2018Draft = 1,
  Icnirp1998 = 2,
  Eu2013 = 3,
  Fcc = 4,
  Sc6 = 5,
}
export const STANDARD_COUNT: i32 = 6;

export enum Population {
  Occupational = 0,
  Public = 1,
}

/** What a channel measures. E is in V/m, H in A/m, currents in mA, SAR in W/kg, and both power densities in W/m². */
export enum Quantity {
  E = 0,
  H = 1,
  S = 2,
  LimbCurrent = 3,
  ContactCurrent = 4,
  WholeBodySar = 5,
  HeadTorsoSar = 6,
  LimbSar = 7,
  AbsorbedDensity = 8,
}

/** The tables that a standard may have. The field tables have columns for E, H and S; the others have one column. */
export enum Table {
  WholeBody = 0,
  Local = 1,
  /** Energy: the level times the table's curve, in J/m². */
  Brief = 2,
  /** Peak levels whose ratios add in power. */
  Pulse = 3,
  /** Peak levels whose ratios add as fields. */
  Stimulation = 4,
  /** The field above which touching metal deserves a warning. */
  ContactField = 5,
  LimbCurrent = 6,
  ContactCurrent = 7,
  WholeBodySar = 8,
  HeadTorsoSar = 9,
  LimbSar = 10,
  AbsorbedDensity = 11,
  HeadTorsoEnergy = 12,
  LimbEnergy = 13,
  AbsorbedEnergy = 14,
  /** The whole-body averaging time, of the fields and of SAR, in seconds. */
  AveragingTime = 15,
}

/** The options of a standard that are not levels, as bits. */
export enum Rule {
  HasPublic = 1,
  /** Contact current warns, but does not change the verdict. */
  ContactIsGuidance = 2,
  /** Whole-body E and H ratios add in a band that reaches down to 30 MHz. */
  LowFieldsAdd = 4,
  /** A source at a frequency below the brief tables adds its share of the 6-minute level to the brief sums. */
  LowBandsJoinBrief = 8,
  /** A band includes its lower edge. Without an edge rule, it includes its upper edge. */
  LowerEdgeIncluded = 16,
  StricterAtEdge = 32,
}

/** Levels and measured values cross the module's boundary with this many fraction bits. */
export const VALUE_FRACTION_BITS: i32 = 32;
