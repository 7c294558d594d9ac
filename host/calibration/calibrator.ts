// The steps of a calibration on a connected meter, which the command and the page both take.
import type { Levels } from "../../lib/core/levels.js";
import { InputError } from "../../lib/input-error.js";
import { PROBE_QUANTITIES, type ProbeProfile, type SensorProfile } from "../../lib/setup/detector.js";
import { checked, DATE_FIELD } from "../../lib/setup/fields.js";
import { isoDate } from "../../lib/text/date.js";
import type { MeterClient } from "../link/client.js";
import type { ProbeFit } from "./fit.js";
import { knownSignals } from "./known-field.js";
import { measureMv } from "./measure.js";
import { fitSheet, measuredProbes, type Sheet, stillNeeded } from "./sheet.js";

export interface Calibrated {
  readonly profile: SensorProfile;
  /** A line for each probe. */
  readonly fits: readonly string[];
}

export const today = (): string => isoDate(Date.now());

/** A year on, unless one was typed. `source` names the place where it was. */
export function dueDate(date: string, typed: string | undefined, source: string): string {
  const yearOn = new Date(date);
  yearOn.setUTCFullYear(yearOn.getUTCFullYear() + 1);
  const due = checked(source, DATE_FIELD, typed ?? isoDate(yearOn.getTime()));
  if (due < date) throw new InputError(`${source} ${due} is before the day of the calibration, ${date}`);
  return due;
}

/** A line for the zero, and one for each field. */
export function describeSheet({ zeroMv, fields }: Sheet): string[] {
  const output = (mv: number, index: number): string => `${PROBE_QUANTITIES[index]} ${mv.toFixed(1)} mV`;
  const line = ({ field, mv }: Sheet["fields"][number]): string => `${field}: ${mv.map(output).join(", ")}`;
  return [{ field: "Zero", mv: zeroMv }, ...fields].map(line);
}

export const describeStored = ({ calibration }: SensorProfile): string =>
  `Calibrated on ${calibration?.date}, due ${calibration?.due}.`;

function describeFit({ probe, slope, scatterDb }: ProbeFit, index: number): string {
  const gain = `gain ${probe.gainDb > 0 ? "+" : ""}${probe.gainDb.toFixed(2)} dB`;
  const agreement = `the fields agree within ${scatterDb.toFixed(2)} dB`;
  return `${PROBE_QUANTITIES[index]} probe: ${gain}, slope × ${slope.toFixed(3)}; ${agreement}`;
}

/** Each step gives a new sheet or refuses, so a bad measurement never gets into one. */
export class Calibrator {
  private constructor(
    readonly client: MeterClient,
    readonly serialNumber: string,
    readonly profile: SensorProfile,
    private readonly levels: Levels,
  ) {}

  static async open(client: MeterClient, levels: Levels): Promise<Calibrator> {
    return new Calibrator(client, (await client.hello()).serialNumber, await client.readProfile(), levels);
  }

  async measureZero(): Promise<Sheet> {
    const { client, serialNumber, profile } = this;
    const zeroMv = await measureMv(client, profile);
    return this.#sensible({ serialNumber, sensor: profile.name, date: today(), zeroMv, fields: [] });
  }

  async measureField(before: Sheet, field: string): Promise<Sheet> {
    // A typing slip is better found before the wait.
    knownSignals(field, this.profile, this.levels);
    const mv = await measureMv(this.client, this.profile);
    return this.#sensible({ ...before, fields: [...before.fields, { field, mv }] });
  }

  stillNeeded(sheet: Sheet): string | undefined {
    return stillNeeded(measuredProbes(sheet, this.profile, this.levels));
  }

  fit(sheet: Sheet, due: string): Calibrated {
    const fits = fitSheet(sheet, this.profile, this.levels);
    const probes = fits.map(({ probe }: ProbeFit): ProbeProfile => probe);
    return {
      profile: { ...this.profile, probes, calibration: { date: sheet.date, due } },
      fits: fits.map(describeFit),
    };
  }

  #sensible(sheet: Sheet): Sheet {
    measuredProbes(sheet, this.profile, this.levels);
    return sheet;
  }
}
