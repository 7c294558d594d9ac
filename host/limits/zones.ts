import type { StandardId } from "../../lib/core/names.js";

export type ZoneName = "reactive" | "radiative" | "far";

export interface Place {
  readonly distanceM: number;
  /** The antenna's largest dimension. */
  readonly antennaSizeM: number;
}

export interface FieldZone extends Place {
  readonly name: ZoneName;
  readonly wavelengthM: number;
  readonly reactiveWithinM: number;
  readonly farBeyondM: number;
  /** What must be measured in this zone, for each kind of level. */
  readonly measure: Readonly<Partial<Record<"wholeBody" | "local" | "brief", string>>>;
  /** Where that rule comes from. */
  readonly source: string;
}

type Advice = Pick<FieldZone, "measure" | "source">;

const LIGHT_M_PER_S: number = 299_792_458;
const MHZ: number = 1e6;
const GHZ: number = 1e9;

const ANY_ONE: string = "any one of E, H and S";
const BOTH: string = "both E and H";
const DENSITY: string = "S, or E or H as a plane wave";
const DENSITY_OR_BOTH: string = "S, or both E and H";
const NO_LEVEL: string = "no reference level applies: assess the basic restrictions";

function draftAdvice(zone: ZoneName, hz: number): Advice {
  const farField = (hasFieldColumns: boolean): string => {
    if (hz <= 30 * MHZ) return "E or H";
    return hasFieldColumns ? ANY_ONE : DENSITY;
  };
  const source = "the notes of Tables 4 to 6";
  if (hz <= 400 * MHZ) {
    const needed = zone === "far" ? farField(true) : BOTH;
    return { measure: { wholeBody: needed, local: needed }, source };
  }
  const wholeBody = zone === "reactive" ? NO_LEVEL : farField(hz <= 2 * GHZ);
  const upTo6GHz = zone === "far" ? DENSITY : BOTH;
  const above6GHz = zone === "reactive" ? NO_LEVEL : DENSITY;
  const local = hz <= 6 * GHZ ? upTo6GHz : above6GHz;
  return { measure: { wholeBody, local, brief: local }, source };
}

function advice2020(zone: ZoneName, hz: number): Advice {
  const upTo2GHz: Record<ZoneName, string> = { far: ANY_ONE, radiative: DENSITY_OR_BOTH, reactive: BOTH };
  const above2GHz: Record<ZoneName, string> = { far: DENSITY, radiative: "S", reactive: NO_LEVEL };
  const above30MHz = (hz <= 2 * GHZ ? upTo2GHz : above2GHz)[zone];
  const needed = hz <= 30 * MHZ ? BOTH : above30MHz;
  return {
    measure: { wholeBody: needed, local: needed, ...(hz > 400 * MHZ && { brief: needed }) },
    source: "the notes of Tables 5 to 7, partly recalled",
  };
}

function generalAdvice(zone: ZoneName): Advice {
  return {
    measure: { wholeBody: zone === "far" ? ANY_ONE : BOTH },
    source: "general practice, not this standard's text",
  };
}

const ADVICE: Readonly<Partial<Record<StandardId, (zone: ZoneName, hz: number) => Advice>>> = {
  "icnirp-2018-draft": draftAdvice,
  "icnirp-2020": advice2020,
};

/** The rough guide of the ICNIRP guidelines: reactive within λ/2π, far beyond 2D²/λ. A border counts as the nearer zone. */
export function fieldZone(standard: StandardId, frequencyHz: number, { distanceM, antennaSizeM }: Place): FieldZone {
  const wavelengthM = LIGHT_M_PER_S / frequencyHz;
  const reactiveWithinM = wavelengthM / (2 * Math.PI);
  // Around a small antenna the reactive zone reaches past 2D²/λ, and there is no radiative near field.
  const farBeyondM = Math.max(reactiveWithinM, (2 * antennaSizeM ** 2) / wavelengthM);
  const nearName: ZoneName = distanceM <= reactiveWithinM ? "reactive" : "radiative";
  const name: ZoneName = distanceM > farBeyondM ? "far" : nearName;
  const advice = (ADVICE[standard] ?? generalAdvice)(name, frequencyHz);
  return { name, distanceM, antennaSizeM, wavelengthM, reactiveWithinM, farBeyondM, ...advice };
}
