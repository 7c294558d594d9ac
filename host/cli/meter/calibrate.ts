import { existsSync } from "node:fs";
import { InputError } from "../../../lib/input-error.js";
import { loadLevels } from "../../../lib/node/load-levels.js";
import { readJsonFile } from "../../../lib/node/read-file.js";
import type { GivenTrace } from "../../../lib/setup/accuracy-file.js";
import { TRACE_NAMES, type TraceName } from "../../../lib/setup/calibration.js";
import type { SensorProfile } from "../../../lib/setup/detector.js";
import { Calibrator, dueDate, today } from "../../calibration/calibrator.js";
import { CalibrationHold, NOT_HELD, SWITCH_OFF } from "../../calibration/hold.js";
import { formatSheet, type Sheet, sheetFromJson, withoutField } from "../../calibration/sheet.js";
import { describeStored } from "../../calibration/words.js";
import type { MeterClient } from "../../link/client.js";
import { LinkError } from "../../link/errors.js";
import { checkSavable, saveFile } from "../../node/save-file.js";
import { print, tell, warn } from "../terminal/output.js";
import { withMeter } from "./connect.js";
import type { PinFlags, PortFlags } from "./flags.js";
import { pinFor, type Questions, withQuestions } from "./questions.js";

export interface CalibrateFlags extends PortFlags, PinFlags, GivenTrace {
  begin?: true;
  zero?: true;
  field?: string;
  remove?: string;
  apply?: true;
  sheet?: string;
  due?: string;
  force?: true;
}

/** Gives the meter's PIN, if it has one. */
type Pin = () => Promise<string | undefined>;

const TRACE_QUESTIONS: Readonly<Record<TraceName, string>> = {
  laboratory: "Laboratory",
  certificate: "Certificate number",
  instrument: "Reference instrument, with its serial number",
};

const FLAG_REMOVER: string = "--remove NUMBER";
const TYPED_REMOVER: string = '"remove NUMBER"';

const typedTrace = (meter: Calibrator, flags: CalibrateFlags): GivenTrace =>
  meter.checkedTrace(flags, (name: TraceName): string => `--${name}`);

const changesMeasurements = ({ zero, field, remove }: CalibrateFlags): boolean =>
  (zero ?? field ?? remove) !== undefined;

export function runCalibrate(flags: CalibrateFlags): Promise<void> {
  dueDate(today(), flags.due, "--due");
  return withMeter(flags, async (client: MeterClient): Promise<void> => {
    const meter = await Calibrator.open(client, loadLevels());
    const identity = await client.hello();
    let asked: ReturnType<Pin> | undefined;
    const pin: Pin = (): ReturnType<Pin> => (asked ??= pinFor(identity, flags));
    if (flags.begin) await begin(client, pin);
    else if (changesMeasurements(flags) || flags.apply) await takeSteps(meter, flags, pin);
    else await guide(meter, flags, pin);
  });
}

/** What the meter measures during the work is in no one's record. */
async function held(client: MeterClient, pin: Pin, work: (isHeld: boolean) => Promise<void>): Promise<void> {
  const hold = await CalibrationHold.begin(client, { pin, onLapse: warn });
  if (!hold) warn(NOT_HELD);
  try {
    await work(hold !== null);
  } finally {
    if (await hold?.end()) tell(SWITCH_OFF);
  }
}

async function begin(client: MeterClient, pin: Pin): Promise<void> {
  const hold = await CalibrationHold.begin(client, { pin, onLapse: warn });
  if (!hold) return warn(NOT_HELD);
  await hold.stop();
  tell("The calibration has begun. Switch the field on, and within a minute give the next step or switch it off.");
}

async function takeSteps(meter: Calibrator, flags: CalibrateFlags, pin: Pin): Promise<void> {
  const path = flags.sheet ?? `calibration-${meter.serialNumber}.json`;
  const mayReplace = !flags.zero || flags.force === true;
  if (!flags.zero && !existsSync(path)) throw new InputError(`${path}: there is no such sheet: start with --zero`);
  const trace = typedTrace(meter, flags);
  const changesSheet = changesMeasurements(flags) || Object.keys(trace).length > 0;
  if (changesSheet) checkSavable(path, mayReplace);
  const earlier = flags.zero ? null : sheetFromJson(path, readJsonFile(path), meter.serialNumber, meter.profile);
  const isLate = flags.field !== undefined && !(await meter.client.readLive()).isCalibrating;
  await held(meter.client, pin, async (isHeld: boolean): Promise<void> => {
    if (isHeld && isLate)
      warn("until now this field went in the wearer's record: give --begin before switching one on");
    let sheet: Sheet = { ...(earlier ?? (await announced(meter, meter.measureZero()))), ...trace };
    if (flags.remove !== undefined) sheet = removed(sheet, flags.remove);
    if (flags.field !== undefined) sheet = await announced(meter, meter.measureField(sheet, flags.field));
    if (changesSheet) saveFile(path, formatSheet(sheet), mayReplace);
    if (flags.apply) requireAgreement(meter, sheet, FLAG_REMOVER);
    if (flags.apply) await store(meter, fit(meter, sheet, flags), await pin());
    else tell(`Noted in ${path}. ${nextStep(meter.stillNeeded(sheet))}`, ...meter.stillWanted(sheet));
  });
}

const nextStep = (lacking: string | undefined): string =>
  lacking ? `Next, give a --field: ${lacking}.` : "Next, give another --field, or --apply.";

function removed(sheet: Sheet, number: string): Sheet {
  const rest = withoutField(sheet, Number(number));
  tell(`Removed: ${sheet.fields[Number(number) - 1]?.field}`);
  return rest;
}

/** `remover` is what to type to remove a field. */
function requireAgreement(meter: Calibrator, sheet: Sheet, remover: string): void {
  const why = meter.disagreement(sheet);
  if (why === undefined) return;
  const [, ...fields] = meter.describe(sheet);
  tell(...fields.map((line: string, index: number): string => `${index + 1}. ${line}`));
  throw new InputError(`${why}. Take the wrong one out with ${remover}, and measure it again`);
}

async function guide(meter: Calibrator, flags: CalibrateFlags, pin: Pin): Promise<void> {
  const { client } = meter;
  const given = typedTrace(meter, flags);
  const digits = await pin();
  const path = flags.sheet;
  if (path !== undefined) checkSavable(path, flags.force ?? false);
  const ask = async (questions: Questions): Promise<void> => {
    const trace = await askForTrace(meter, given, questions);
    await questions.ask("Put the meter where there is no field, such as a closed metal box. Then press Enter.");
    const sheet = await askForFields(meter, { ...(await announced(meter, meter.measureZero())), ...trace }, questions);
    if (path !== undefined) saveFile(path, formatSheet(sheet), flags.force ?? false);
    requireAgreement(meter, sheet, path === undefined ? TYPED_REMOVER : FLAG_REMOVER);
    const profile = fit(meter, sheet, flags);
    if (!(await questions.confirm("Store this calibration in the meter?"))) throw new InputError("nothing was changed");
    await store(meter, profile, digits);
  };
  await held(client, pin, async (isHeld: boolean): Promise<void> => {
    // A wrong PIN is better found before the measurements than after.
    if (!isHeld) await client.checkPin(digits);
    if (isHeld) tell("While this command runs, what the meter measures is in no one's record.");
    await withQuestions(ask);
  });
}

/** A person can try again. A script would go on with its answers out of step. */
function excuse(error: unknown, outcome: string = "Not counted"): void {
  if (!(error instanceof InputError) || error instanceof LinkError || !process.stdin.isTTY) throw error;
  tell(`${outcome}: ${error.message}`);
}

/** Only at a terminal. Answers through a pipe keep their places, and the options give the texts. */
async function askForTrace(meter: Calibrator, given: GivenTrace, questions: Questions): Promise<GivenTrace> {
  if (!process.stdin.isTTY || !meter.keepsTrace) return given;
  let trace = given;
  for (const name of TRACE_NAMES) {
    while (trace[name] === undefined) {
      const answer = await questions.ask(`${TRACE_QUESTIONS[name]} (or Enter for none):`);
      try {
        trace = { ...trace, ...meter.checkedTrace({ [name]: answer }, (): string => `the ${name}`) };
      } catch (error: unknown) {
        excuse(error);
      }
    }
  }
  return trace;
}

async function askForFields(meter: Calibrator, zeroed: Sheet, questions: Questions): Promise<Sheet> {
  tell('Now put it in steady fields of known strength, one by one. Type each like "30 V/m at 900 MHz".');
  tell('"remove 2" takes the second one out again.');
  let sheet = zeroed;
  for (;;) {
    const lacking = meter.stillNeeded(sheet);
    for (const advice of meter.stillWanted(sheet)) tell(advice);
    const field = await questions.ask(lacking ? `Field (${lacking}):` : "Another field, or Enter to finish:");
    const [, unwanted] = /^remove\b(.*)/i.exec(field) ?? [];
    try {
      if (unwanted !== undefined) sheet = removed(sheet, unwanted);
      else if (field !== "") sheet = await announced(meter, meter.measureField(sheet, field));
      else if (!lacking) {
        if (process.stdin.isTTY) requireAgreement(meter, sheet, TYPED_REMOVER);
        return sheet;
      }
    } catch (error: unknown) {
      excuse(error, field === "" ? "Not finished" : undefined);
    }
  }
}

async function announced(meter: Calibrator, measuring: Promise<Sheet>): Promise<Sheet> {
  tell("Measuring for about 5 s.");
  const sheet = await measuring;
  print(...meter.describe(sheet).slice(-1));
  return sheet;
}

function fit(meter: Calibrator, sheet: Sheet, flags: CalibrateFlags): SensorProfile {
  const { profile, fits, warnings } = meter.fit(sheet, dueDate(sheet.date, flags.due, "--due"));
  print(...fits);
  for (const warning of warnings) warn(warning);
  return profile;
}

async function store(meter: Calibrator, profile: SensorProfile, pin: string | undefined): Promise<void> {
  await meter.client.writeProfile(profile, pin);
  print(...describeStored(profile));
}
