import { SIX_MINUTES_MS } from "../../firmware/contract/engine.js";
import { Quantity, Rule, Table } from "../../firmware/contract/standards.js";
import { type Levels, noSuchPopulation } from "../../lib/core/levels.js";
import { STANDARD_IDS, type StandardId } from "../../lib/core/names.js";
import { InputError } from "../../lib/input-error.js";
import { formatBand } from "../../lib/text/frequency.js";
import { Cells } from "./cells.js";
import { checkedRequest, type Frequency, type LimitsOptions, type Request } from "./request.js";
import type {
  Averaged,
  BasicRestrictions,
  ComparedLimits,
  ContactCurrent,
  Energy,
  FieldLevels,
  Limits,
  StandardInfo,
} from "./result.js";
import { describeStandard } from "./standards.js";
import { fieldZone } from "./zones.js";

const SIX_MINUTES_S: number = SIX_MINUTES_MS / 1000;

function averaged<Unit extends string>(
  unit: Unit,
  value: number | null,
  averagingS: number | null,
): (Averaged & Record<Unit, number>) | null {
  return value === null || averagingS === null
    ? null
    : ({ [unit]: value, averagingS } as Averaged & Record<Unit, number>);
}

function energies<Unit extends "jPerM2" | "jPerKg">(
  unit: Unit,
  durationsS: readonly number[],
  limitOf: (durationS: number) => number | null,
): Energy<Unit>[] | null {
  const limits = durationsS.flatMap((durationS: number): Energy<Unit>[] => {
    const energy = limitOf(durationS);
    return energy === null ? [] : [{ durationS, [unit]: energy } as Energy<Unit>];
  });
  return limits.length > 0 ? limits : null;
}

function basicRestrictions(cells: Cells, durationsS: readonly number[]): BasicRestrictions | null {
  const absorbed = <Unit extends "jPerM2" | "jPerKg">(
    unit: Unit,
    table: Table,
    quantity: Quantity,
  ): Energy<Unit>[] | null =>
    energies(unit, durationsS, (durationS: number): number | null => cells.energy(table, quantity, durationS));
  const restrictions: BasicRestrictions = {
    wholeBodySar: averaged(
      "wPerKg",
      cells.value(Table.WholeBodySar, Quantity.WholeBodySar),
      cells.averagingS(Table.WholeBodySar, Quantity.WholeBodySar),
    ),
    headTorsoSar: averaged("wPerKg", cells.value(Table.HeadTorsoSar, Quantity.HeadTorsoSar), SIX_MINUTES_S),
    limbSar: averaged("wPerKg", cells.value(Table.LimbSar, Quantity.LimbSar), SIX_MINUTES_S),
    absorbedDensity: averaged("wPerM2", cells.value(Table.AbsorbedDensity, Quantity.AbsorbedDensity), SIX_MINUTES_S),
    headTorsoEnergy: absorbed("jPerKg", Table.HeadTorsoEnergy, Quantity.HeadTorsoSar),
    limbEnergy: absorbed("jPerKg", Table.LimbEnergy, Quantity.LimbSar),
    absorbedEnergy: absorbed("jPerM2", Table.AbsorbedEnergy, Quantity.AbsorbedDensity),
  };
  return Object.values(restrictions).some(Boolean) ? restrictions : null;
}

function contactCurrent(cells: Cells, guidance: boolean): ContactCurrent | null {
  const mA = cells.value(Table.ContactCurrent, Quantity.ContactCurrent);
  return mA === null ? null : { mA, guidance, warnAboveVPerM: cells.value(Table.ContactField, Quantity.E) };
}

function lowerCells(a: FieldLevels | null, b: FieldLevels | null): FieldLevels | null {
  if (a === null || b === null) return a ?? b;
  const lower = (cell: keyof FieldLevels): number | null =>
    a[cell] === null || b[cell] === null ? (a[cell] ?? b[cell]) : Math.min(a[cell], b[cell]);
  return { eVPerM: lower("eVPerM"), hAPerM: lower("hAPerM"), sWPerM2: lower("sWPerM2") };
}

function notesOf({ band }: Request, about: StandardInfo): string[] {
  const notes =
    band.lowHz < band.highHz ? ["Each level is the lowest in the band, and the averaging time is the shortest."] : [];
  if (band.lowHz < about.lowHz || band.highHz > about.highHz) {
    notes.push(`${about.id} covers only ${formatBand(about)}, so the rest of the band is left out.`);
  }
  return [...notes, ...about.leftOut];
}

function limitsOf(levels: Levels, request: Request): Limits {
  const { standard, population, band, durationsS, place } = request;
  const about = describeStandard(levels, standard);
  if (!about.populations.includes(population)) throw noSuchPopulation(standard, population);
  const cells = new Cells(levels, { standard, population, ...band });
  const wholeBody = cells.printedFields(Table.WholeBody);
  const averagingS = cells.value(Table.AveragingTime, Quantity.S);
  if (wholeBody === null || averagingS === null) {
    throw new InputError(`${formatBand(band)} is outside ${standard}, which covers ${formatBand(about)}`);
  }
  const local = cells.printedFields(Table.Local);
  const pulse = cells.printedFields(Table.Pulse);
  const stimulation = cells.printedFields(Table.Stimulation);
  return {
    standard,
    population,
    frequencyHz: band.lowHz === band.highHz ? band.lowHz : null,
    band,
    wholeBody: { ...wholeBody, averagingS },
    local: local && { ...local, averagingS: SIX_MINUTES_S },
    peak: lowerCells(pulse, stimulation),
    pulse,
    stimulation,
    applied: {
      wholeBody: cells.appliedFields(Table.WholeBody),
      local: cells.appliedFields(Table.Local),
      pulse: cells.appliedFields(Table.Pulse),
      stimulation: cells.appliedFields(Table.Stimulation),
    },
    brief: energies("jPerM2", durationsS, (durationS: number): number | null =>
      cells.energy(Table.Brief, Quantity.S, durationS),
    ),
    limbCurrent: averaged("mA", cells.value(Table.LimbCurrent, Quantity.LimbCurrent), SIX_MINUTES_S),
    contactCurrent: contactCurrent(cells, levels.hasRule(standard, Rule.ContactIsGuidance)),
    basicRestrictions: basicRestrictions(cells, durationsS),
    zone: place && fieldZone(standard, band.lowHz, place),
    sources: about.sources,
    notes: notesOf(request, about),
  };
}

/** Every level that a standard sets at a frequency, or the lowest of each across a band. */
export function findLimits(levels: Levels, frequency: Frequency, options: LimitsOptions = {}): Limits {
  return limitsOf(levels, checkedRequest(frequency, options));
}

/** The same from every standard. One that lacks the frequency or the population says so in its place. */
export function compareLimits(
  levels: Levels,
  frequency: Frequency,
  options: Omit<LimitsOptions, "standard"> = {},
): ComparedLimits[] {
  const request = checkedRequest(frequency, options);
  const compared = STANDARD_IDS.map((standard: StandardId): ComparedLimits => {
    try {
      return limitsOf(levels, { ...request, standard });
    } catch (error: unknown) {
      if (!(error instanceof InputError)) throw error;
      return { standard, population: request.population, refused: error.message };
    }
  });
  if (compared.some((limits: ComparedLimits): boolean => !("refused" in limits))) return compared;
  throw new InputError(
    `${formatBand(request.band)} is outside every standard: "fieldbadge standards" lists their ranges`,
  );
}
