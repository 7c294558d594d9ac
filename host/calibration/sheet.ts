// The measurements of one calibration. As a file, it carries them from one command to the next, and is their record.
import { z } from "zod";
import type { Outputs } from "../../lib/calibration/reading.js";
import type { Measurement } from "../../lib/calibration/sensor.js";
import type { Levels } from "../../lib/core/levels.js";
import { InputError } from "../../lib/input-error.js";
import { type GivenTrace, TRACE_SHAPE, traceOf } from "../../lib/setup/accuracy-file.js";
import type { SensorProfile } from "../../lib/setup/detector.js";
import {
  checked,
  DATE_FIELD,
  looseObject,
  numberIn,
  readWith,
  versioned,
  versionField,
} from "../../lib/setup/fields.js";
import { MILLIVOLTS } from "../../lib/setup/laws.js";
import { frequencyOf, knownSignals } from "./known-field.js";

/** Version 2 added the texts and the temperatures. */
const SHEET_VERSION: number = 2;

export interface SheetField extends Outputs {
  /** As it was typed. */
  readonly field: string;
}

/** Outputs are in the order of the profile's channels. */
export interface Sheet extends GivenTrace {
  readonly serialNumber: string;
  readonly sensor: string;
  readonly date: string;
  readonly zeroMv: readonly number[];
  readonly fields: readonly SheetField[];
}

const TEXT: z.ZodType<string> = readWith((text: string): string => text);
const OUTPUTS: z.ZodType<number[]> = z.array(MILLIVOLTS, "must be a list in [ ]");
const FIELD: z.ZodType<SheetField> = looseObject({
  field: TEXT,
  mv: OUTPUTS,
  sensorC: numberIn(-100, 200, "°C").optional(),
});
const SHEET: z.ZodType<Sheet> = versioned(
  SHEET_VERSION,
  looseObject({
    version: versionField(SHEET_VERSION),
    serialNumber: TEXT,
    sensor: TEXT,
    date: DATE_FIELD,
    ...TRACE_SHAPE,
    zeroMv: OUTPUTS,
    fields: z.array(FIELD, "must be a list in [ ]"),
  }),
);

/** It is of version 1 if that can hold it. */
export function formatSheet(sheet: Sheet): string {
  const { serialNumber, sensor, date, zeroMv, fields } = sheet;
  const trace = traceOf(sheet);
  const isNewer = Object.keys(trace).length > 0 || fields.some(({ sensorC }: SheetField) => sensorC !== undefined);
  const version = isNewer ? SHEET_VERSION : 1;
  return `${JSON.stringify({ version, serialNumber, sensor, date, ...trace, zeroMv, fields }, null, 2)}\n`;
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

/** Fields are numbered from 1, in the order measured. */
export function withoutField(sheet: Sheet, number: number): Sheet {
  const { fields } = sheet;
  if (fields[number - 1]) return { ...sheet, fields: fields.toSpliced(number - 1, 1) };
  const choice = fields.length === 0 ? "none has been measured" : `give a number from 1 to ${fields.length}`;
  throw new InputError(`there is no such field to remove: ${choice}`);
}

export function measurementsOf(sheet: Sheet, profile: SensorProfile, levels: Levels): Measurement[] {
  return sheet.fields.map(
    ({ field, ...outputs }: SheetField): Measurement => ({
      ...outputs,
      signals: knownSignals(field, profile, levels),
      frequencyHz: frequencyOf(field),
    }),
  );
}
