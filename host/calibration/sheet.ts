// The measurements of one calibration. As a file, it carries them from one command to the next, and is their record.
import { z } from "zod";
import type { Levels } from "../../lib/core/levels.js";
import { InputError } from "../../lib/input-error.js";
import {
  type DetectorPoint,
  PROBE_QUANTITIES,
  type ProbeProfile,
  type SensorProfile,
  toDb,
} from "../../lib/setup/detector.js";
import { checked, DATE_FIELD, looseObject, readWith, versionField } from "../../lib/setup/fields.js";
import { MILLIVOLTS } from "../../lib/setup/laws.js";
import { formatBand } from "../../lib/text/frequency.js";
import { fitProbe, type ProbeFit, shortfallDb, withZero } from "./fit.js";
import { knownSignals } from "./known-field.js";

const SHEET_VERSION: number = 1;

/** Outputs are the E detector's, then the H detector's if there is one. */
export interface Sheet {
  readonly serialNumber: string;
  readonly sensor: string;
  readonly date: string;
  readonly zeroMv: readonly number[];
  readonly fields: readonly { readonly field: string; readonly mv: readonly number[] }[];
}

const TEXT: z.ZodType<string> = readWith((text: string): string => text);
const OUTPUTS: z.ZodType<number[]> = z.array(MILLIVOLTS, "must be a list in [ ]");
const SHEET: z.ZodType<Sheet> = looseObject({
  version: versionField(SHEET_VERSION),
  serialNumber: TEXT,
  sensor: TEXT,
  date: DATE_FIELD,
  zeroMv: OUTPUTS,
  fields: z.array(looseObject({ field: TEXT, mv: OUTPUTS }), "must be a list in [ ]"),
});

export function formatSheet(sheet: Sheet): string {
  return `${JSON.stringify({ version: SHEET_VERSION, ...sheet }, null, 2)}\n`;
}

export function sheetFromJson(source: string, json: unknown, serialNumber: string, profile: SensorProfile): Sheet {
  const sheet = checked(source, SHEET, json);
  checkSheetFits(source, sheet, serialNumber, profile);
  return sheet;
}

/** Refuses a sheet that was not made with this meter and this sensor. */
export function checkSheetFits(source: string, sheet: Sheet, serialNumber: string, profile: SensorProfile): void {
  if (sheet.serialNumber !== serialNumber) {
    throw new InputError(`${source} is for meter ${sheet.serialNumber}, and this is meter ${serialNumber}`);
  }
  const outputs = [sheet.zeroMv, ...sheet.fields.map(({ mv }) => mv)];
  if (
    sheet.sensor !== profile.name ||
    outputs.some(({ length }: readonly number[]): boolean => length !== profile.probes.length)
  ) {
    throw new InputError(`${source} was made with another sensor profile: start again with the zero`);
  }
}

interface MeasuredProbe {
  readonly name: string;
  readonly probe: ProbeProfile;
  readonly known: readonly DetectorPoint[];
}

/** Each probe with its zero and its known fields. Refuses a measurement that is senseless even alone. */
export function measuredProbes(sheet: Sheet, profile: SensorProfile, levels: Levels): MeasuredProbe[] {
  return profile.probes.map((given: ProbeProfile, index: number): MeasuredProbe => {
    const name = `the ${PROBE_QUANTITIES[index]} probe`;
    const probe = withZero(name, given, sheet.zeroMv[index] ?? Number.NaN);
    const known = sheet.fields.flatMap(({ field, mv }): DetectorPoint[] => {
      const signal = knownSignals(field, profile, levels)[index] ?? null;
      return signal === null ? [] : [{ signalDb: toDb(signal), mv: mv[index] ?? Number.NaN }];
    });
    for (const point of known) shortfallDb(name, probe, point);
    return { name, probe, known };
  });
}

/** What is still to be measured, if anything. A meter counts as calibrated only once every probe is. */
export function stillNeeded(probes: readonly MeasuredProbe[]): string | undefined {
  const lacking = probes.find(({ known }: MeasuredProbe): boolean => known.length === 0);
  return lacking && `${lacking.name} needs a known field in ${formatBand(lacking.probe)}`;
}

export function fitSheet(sheet: Sheet, profile: SensorProfile, levels: Levels): ProbeFit[] {
  const probes = measuredProbes(sheet, profile, levels);
  const need = stillNeeded(probes);
  if (need) throw new InputError(need);
  return probes.map(({ name, probe, known }: MeasuredProbe): ProbeFit => fitProbe(name, probe, known));
}
