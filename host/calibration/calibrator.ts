// The steps of a calibration on a connected meter, which the command and the page both take.
import { withOwnGains } from "../../lib/calibration/axes.js";
import type { MeasuredProbe, ProbeFit } from "../../lib/calibration/fit.js";
import { pointsOf } from "../../lib/calibration/points.js";
import { omissions } from "../../lib/calibration/procedure.js";
import { fitSensor, measuredProbes, stillNeeded } from "../../lib/calibration/sensor.js";
import type { Levels } from "../../lib/core/levels.js";
import { InputError } from "../../lib/input-error.js";
import { type GivenTrace, TRACE_SHAPE, traceOf } from "../../lib/setup/accuracy-file.js";
import { TRACE_NAMES, type TraceName } from "../../lib/setup/calibration.js";
import type { Calibration, SensorProfile } from "../../lib/setup/detector.js";
import { checked, DATE_FIELD } from "../../lib/setup/fields.js";
import { isoDate } from "../../lib/text/date.js";
import type { MeterClient } from "../link/client.js";
import { knownSignals } from "./known-field.js";
import { loweringWarnings } from "./lowering.js";
import { measure } from "./measure.js";
import { measurementsOf, type Sheet, type SheetField } from "./sheet.js";
import { describeFit, describeOutputs, describeReading, describeUncertainty, traceWarnings } from "./words.js";

export interface Calibrated {
  readonly profile: SensorProfile;
  /** Lines on each probe, and on the uncertainty. */
  readonly fits: readonly string[];
  readonly warnings: readonly string[];
}

const KEEPS_NO_TRACE: string =
  "this meter's firmware keeps only the gains and the dates, not the frequencies, laboratory, certificate or instrument";

export const today = (): string => isoDate(Date.now());

/** A year on, unless one was typed. `source` names the place where it was. */
export function dueDate(date: string, typed: string | undefined, source: string): string {
  const yearOn = new Date(date);
  yearOn.setUTCFullYear(yearOn.getUTCFullYear() + 1);
  const due = checked(source, DATE_FIELD, typed ?? isoDate(yearOn.getTime()));
  if (due < date) throw new InputError(`${source} ${due} is before the day of the calibration, ${date}`);
  return due;
}

/** Each step gives a new sheet or refuses, so a bad measurement never gets into one. */
export class Calibrator {
  private constructor(
    readonly client: MeterClient,
    readonly serialNumber: string,
    readonly profile: SensorProfile,
    /** Whether the meter can store a calibration's texts and points. */
    readonly keepsTrace: boolean,
    private readonly levels: Levels,
  ) {}

  static async open(client: MeterClient, levels: Levels): Promise<Calibrator> {
    const { serialNumber } = await client.hello();
    return new Calibrator(
      client,
      serialNumber,
      await client.readProfile(),
      (await client.profileVersion()) > 1,
      levels,
    );
  }

  /** Those of the texts that were typed, if the meter can store them. `sourceOf` names the place where each was. */
  checkedTrace(typed: GivenTrace, sourceOf: (name: TraceName) => string): GivenTrace {
    const entries = TRACE_NAMES.flatMap((name: TraceName): [TraceName, string][] => {
      const text = checked(sourceOf(name), TRACE_SHAPE[name], typed[name]);
      if (text && !this.keepsTrace)
        throw new InputError(`${KEEPS_NO_TRACE}: update it, or leave out ${sourceOf(name)}`);
      return text === undefined ? [] : [[name, text]];
    });
    return Object.fromEntries(entries);
  }

  async measureZero(): Promise<Sheet> {
    const { client, serialNumber, profile } = this;
    const zeroMv = (await measure(client, profile)).mv;
    return this.#sensible({ serialNumber, sensor: profile.name, date: today(), zeroMv, fields: [] });
  }

  async measureField(before: Sheet, field: string): Promise<Sheet> {
    // A typing slip is better found before the wait.
    knownSignals(field, this.profile, this.levels);
    const outputs = await measure(this.client, this.profile);
    return this.#sensible({ ...before, fields: [...before.fields, { field, ...outputs }] });
  }

  /** A line for the zero, and one for each field. */
  describe(sheet: Sheet): string[] {
    const { profile } = this;
    const found = (field: SheetField): string => {
      const reading = describeReading(profile, this.#probes({ ...sheet, fields: [field] }));
      // The outputs of many channels tell a person little.
      return profile.probes[0]?.place ? reading : `${describeOutputs(profile, field.mv)}; ${reading}`;
    };
    return [
      `Zero: ${describeOutputs(profile, sheet.zeroMv)}`,
      ...sheet.fields.map((field: SheetField): string => `${field.field}: ${found(field)}`),
    ];
  }

  /** Without this, nothing can be stored. */
  stillNeeded(sheet: Sheet): string | undefined {
    return stillNeeded(this.#probes(sheet));
  }

  /** Why the fields cannot all be right, if they cannot. One of them must then be removed. */
  disagreement(sheet: Sheet): string | undefined {
    try {
      if (this.stillNeeded(sheet)) return undefined;
      fitSensor(this.profile, sheet.zeroMv, measurementsOf(sheet, this.profile, this.levels));
      return undefined;
    } catch (error: unknown) {
      if (!(error instanceof InputError)) throw error;
      return error.message;
    }
  }

  /** Without this, a wider uncertainty is stored. */
  stillWanted(sheet: Sheet): string[] {
    if (!this.profile.uncertainty) return [];
    const omitted = this.#probes(sheet).flatMap((probe: MeasuredProbe): string[] =>
      omissions(probe, withOwnGains(probe.channels, probe.known) === null),
    );
    return omitted.length === 0 ? [] : [`For the calibrated uncertainty, measure ${omitted.join("; ")}.`];
  }

  /** Nothing of the meter's last calibration is carried over. */
  fit(sheet: Sheet, due: string): Calibrated {
    const trace = traceOf(this.checkedTrace(sheet, (name: TraceName): string => `the sheet's ${name}`));
    const measurements = measurementsOf(sheet, this.profile, this.levels);
    const { probes, fits, points, uncertainty, ...judged } = fitSensor(this.profile, sheet.zeroMv, measurements);
    const warnings = [...loweringWarnings(this.profile, fits), ...judged.warnings];
    const calibration: Calibration = {
      date: sheet.date,
      due,
      ...trace,
      ...(this.keepsTrace && points.length > 0 && { points }),
      ...(uncertainty && { uncertainty }),
    };
    const profile = { ...this.profile, probes, calibration };
    const found = fits.flatMap(pointsOf).length;
    const unkept = `all ${found} points count for the gains, but the meter has room to list only ${points.length}`;
    return {
      profile,
      fits: [...fits.flatMap((fit: ProbeFit): string[] => describeFit(profile, fit)), ...describeUncertainty(profile)],
      warnings: this.keepsTrace
        ? [...warnings, ...(found > points.length ? [unkept] : []), ...traceWarnings(calibration)]
        : [...warnings, `this calibration is not traceable: ${KEEPS_NO_TRACE}`],
    };
  }

  #probes(sheet: Sheet): MeasuredProbe[] {
    return measuredProbes(this.profile, sheet.zeroMv, measurementsOf(sheet, this.profile, this.levels));
  }

  #sensible(sheet: Sheet): Sheet {
    this.#probes(sheet);
    return sheet;
  }
}
