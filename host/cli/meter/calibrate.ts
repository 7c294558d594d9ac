import { existsSync } from "node:fs";
import { InputError } from "../../../lib/input-error.js";
import { loadLevels } from "../../../lib/node/load-levels.js";
import { readJsonFile } from "../../../lib/node/read-file.js";
import type { SensorProfile } from "../../../lib/setup/detector.js";
import { Calibrator, describeSheet, describeStored, dueDate, today } from "../../calibration/calibrator.js";
import { formatSheet, type Sheet, sheetFromJson } from "../../calibration/sheet.js";
import type { MeterClient } from "../../link/client.js";
import { LinkError } from "../../link/errors.js";
import { checkSavable, saveFile } from "../../node/save-file.js";
import { print, tell } from "../terminal/output.js";
import { withMeter } from "./connect.js";
import type { PinFlags, PortFlags } from "./flags.js";
import { pinFor, type Questions, withQuestions } from "./questions.js";

export interface CalibrateFlags extends PortFlags, PinFlags {
  zero?: true;
  field?: string;
  apply?: true;
  sheet?: string;
  due?: string;
  force?: true;
}

export function runCalibrate(flags: CalibrateFlags): Promise<void> {
  dueDate(today(), flags.due, "--due");
  return withMeter(flags, async (client: MeterClient): Promise<void> => {
    const meter = await Calibrator.open(client, loadLevels());
    if (flags.zero || flags.field !== undefined || flags.apply) await takeSteps(meter, flags);
    else await guide(meter, flags);
  });
}

async function takeSteps(meter: Calibrator, flags: CalibrateFlags): Promise<void> {
  const path = flags.sheet ?? `calibration-${meter.serialNumber}.json`;
  const mayReplace = !flags.zero || flags.force === true;
  if (!flags.zero && !existsSync(path)) throw new InputError(`${path}: there is no such sheet: start with --zero`);
  const measures = flags.zero || flags.field !== undefined;
  if (measures) checkSavable(path, mayReplace);
  let sheet = flags.zero
    ? await announced(meter.measureZero())
    : sheetFromJson(path, readJsonFile(path), meter.serialNumber, meter.profile);
  if (flags.field !== undefined) sheet = await announced(meter.measureField(sheet, flags.field));
  if (measures) saveFile(path, formatSheet(sheet), mayReplace);
  if (flags.apply) await store(meter, fit(meter, sheet, flags), await pinFor(await meter.client.hello(), flags));
  else tell(`Noted in ${path}. ${nextStep(meter.stillNeeded(sheet))}`);
}

const nextStep = (lacking: string | undefined): string =>
  lacking ? `Next, give a --field: ${lacking}.` : "Next, give another --field, or --apply.";

async function guide(meter: Calibrator, flags: CalibrateFlags): Promise<void> {
  const pin = await pinFor(await meter.client.hello(), flags);
  // A wrong PIN is better found before the measurements than after. Setting it to itself changes nothing.
  if (pin !== undefined) await meter.client.setPin(pin, pin);
  const path = flags.sheet;
  if (path !== undefined) checkSavable(path, flags.force ?? false);
  await withQuestions(async (questions: Questions): Promise<void> => {
    await questions.ask("Put the meter where there is no field, such as a closed metal box. Then press Enter.");
    const sheet = await askForFields(meter, await announced(meter.measureZero()), questions);
    if (path !== undefined) saveFile(path, formatSheet(sheet), flags.force ?? false);
    const profile = fit(meter, sheet, flags);
    if (!(await questions.confirm("Store this calibration in the meter?"))) throw new InputError("nothing was changed");
    await store(meter, profile, pin);
  });
}

async function askForFields(meter: Calibrator, zeroed: Sheet, questions: Questions): Promise<Sheet> {
  tell('Now put it in steady fields of known strength, one by one. Type each like "30 V/m at 900 MHz".');
  let sheet = zeroed;
  for (;;) {
    const lacking = meter.stillNeeded(sheet);
    const field = await questions.ask(lacking ? `Field (${lacking}):` : "Another field, or Enter to finish:");
    if (field === "" && !lacking) return sheet;
    try {
      if (field !== "") sheet = await announced(meter.measureField(sheet, field));
    } catch (error: unknown) {
      // A person can try again. A script would go on with its answers out of step.
      if (!(error instanceof InputError) || error instanceof LinkError || !process.stdin.isTTY) throw error;
      tell(`Not counted: ${error.message}`);
    }
  }
}

async function announced(measuring: Promise<Sheet>): Promise<Sheet> {
  tell("Measuring for about 5 s.");
  const sheet = await measuring;
  print(...describeSheet(sheet).slice(-1));
  return sheet;
}

function fit(meter: Calibrator, sheet: Sheet, flags: CalibrateFlags): SensorProfile {
  const { profile, fits } = meter.fit(sheet, dueDate(sheet.date, flags.due, "--due"));
  print(...fits);
  return profile;
}

async function store(meter: Calibrator, profile: SensorProfile, pin: string | undefined): Promise<void> {
  await meter.client.writeProfile(profile, pin);
  print(describeStored(profile));
}
