import type { QuantityName } from "../../../lib/core/channel.js";
import { plainText } from "../../../lib/text/plain.js";
import { quote } from "../../../lib/text/quote.js";
import { Flaw } from "./flaw.js";
import { type LimitName, parseLimitName } from "./limit-name.js";

export interface Unit {
  readonly name: string;
  /** The quantities that it can measure. The first is meant if a file names none. */
  readonly quantities: readonly QuantityName[];
  /** What 1, or 0 dB, is in the quantity's own unit. */
  readonly scale: number;
  /** For a level in decibels: 20 for a field, 10 for a power. */
  readonly dbPerDecade?: number;
  /** For a percent, in power terms, of the whole-body level of these limits. */
  readonly percentOf?: LimitName;
}

export const PERCENT_EXAMPLE: string = '--unit "% of fcc occupational"';

export const FREE_SPACE_OHMS: number = 377;

const A_PER_M_PER_TESLA: number = 1 / (4e-7 * Math.PI);
const A_PER_M_PER_GAUSS: number = A_PER_M_PER_TESLA / 1e4;

function family(quantities: QuantityName[], scales: Record<string, number>, dbPerDecade?: number): Unit[] {
  return Object.entries(scales).map(([name, scale]) => ({
    name,
    quantities,
    scale,
    ...(dbPerDecade && { dbPerDecade }),
  }));
}

const UNITS: readonly Unit[] = [
  ...family(["E"], { "V/m": 1, "kV/m": 1e3, "mV/m": 1e-3, "µV/m": 1e-6 }),
  ...family(["E"], { "dBV/m": 1, "dBmV/m": 1e-3, "dBµV/m": 1e-6 }, 20),
  ...family(["H"], { "A/m": 1, "mA/m": 1e-3, "µA/m": 1e-6, mG: A_PER_M_PER_GAUSS / 1e3 }),
  ...family(["H"], { mT: A_PER_M_PER_TESLA / 1e3, µT: A_PER_M_PER_TESLA / 1e6, nT: A_PER_M_PER_TESLA / 1e9 }),
  ...family(["H"], { "dBA/m": 1, "dBµA/m": 1e-6 }, 20),
  ...family(["S", "Sab"], { "W/m²": 1, "kW/m²": 1e3, "mW/m²": 1e-3, "µW/m²": 1e-6 }),
  ...family(["S", "Sab"], { "W/cm²": 1e4, "mW/cm²": 10, "µW/cm²": 1e-2, "nW/cm²": 1e-5 }),
  ...family(["S", "Sab"], { "dBW/m²": 1, "dBm/m²": 1e-3, "dBm/cm²": 10 }, 10),
  ...family(["I", "Ic"], { mA: 1, A: 1e3, µA: 1e-3 }),
  ...family(["SARwb", "SARhead", "SARlimb"], { "W/kg": 1, "mW/kg": 1e-3, "mW/g": 1 }),
];

/** `W·m^-2` and `W / m²` are both `W/m2`. The letter case stays. */
function spelling(text: string): string {
  return plainText(text)
    .replace(/[\s^()[\]]|\*\*/g, "")
    .replace(
      /[·.*]?(c?m|kg)-([12])$/i,
      (_: string, per: string, power: string): string => `/${per}${power === "2" ? "2" : ""}`,
    )
    .replace(/rms$/i, "")
    .replace(/[μΜ]/g, "u");
}

const BY_KEY: ReadonlyMap<string, Unit> = new Map(
  UNITS.map((unit: Unit): [string, Unit] => [spelling(unit.name).toLowerCase(), unit]),
);

function percentUnit(text: string): Unit | undefined {
  const percentOf = /^[\s(["]*(?:%|percent)/i.test(text) ? parseLimitName(text) : undefined;
  if (percentOf === undefined) return undefined;
  const { standard, population } = percentOf.choice;
  const name = `% of ${standard}${percentOf.isPopulationAssumed ? "" : ` ${population}`}`;
  return { name, quantities: ["E", "H", "S"], scale: 0.01, percentOf };
}

/** The unit that a text names in any letter case, if any. */
export function findUnit(text: string): Unit | undefined {
  return BY_KEY.get(spelling(text).toLowerCase()) ?? percentUnit(text);
}

/**
 * Refuses an unknown unit, and one spelled exactly as a mega unit would be.
 * `MW/CM2` is taken as mW/cm² in capitals, but `MW/cm2` has mixed case, and so may really mean megawatts.
 */
export function parseUnit(text: string): Unit {
  const unit = findUnit(text);
  if (!unit && /^\s*(?:%|percent)/i.test(text)) {
    throw new Flaw(`${quote(text)} names no standard that is known here: give --unit, such as ${PERCENT_EXAMPLE}`);
  }
  if (!unit)
    throw new Flaw(
      `the unit ${quote(text)} is not known; use ${UNITS.map(({ name }: Unit): string => name).join(", ")}`,
    );
  if (/^M[VWA]\/(c?m2?|k?g)$/.test(spelling(text))) {
    throw new Flaw(`the unit ${quote(text)} says mega: for milli write ${unit.name}, or give --unit ${unit.name}`);
  }
  return unit;
}

/** Far below any noise. Loggers write such a level, as -999, where they have none. */
export const NO_LEVEL_BELOW_DB: number = -900;

/** A value in its quantity's own unit, or NaN if it stands for none. */
export function convert(value: number, unit: Unit): number {
  if (unit.dbPerDecade !== undefined && value < NO_LEVEL_BELOW_DB) return Number.NaN;
  return unit.scale * (unit.dbPerDecade === undefined ? value : 10 ** (value / unit.dbPerDecade));
}
