// The commands that talk to a meter.
import { type Command, Option } from "commander";
import { PROFILE } from "../../../firmware/contract/declared/profile.js";
import type { TraceName } from "../../../lib/setup/calibration.js";
import { jsonOption } from "../options/result.js";
import { populationOption, standardOption } from "../options/standard.js";
import { filled, keyOption } from "../register/options.js";
import type { CalibrateFlags } from "./calibrate.js";
import type { ConfigureFlags } from "./configure.js";
import type { DownloadFlags } from "./download.js";
import { meterCommand, pinOption } from "./flags.js";
import { FLAGGED_SETTINGS, settingOption } from "./setting-flags.js";
import type { StatusFlags } from "./status.js";

export function addStatusCommand(program: Command): void {
  meterCommand(program, "status", "show a meter's wearer, readings, faults, parts, calibration, clock and log")
    .option("--watch", "print the readings every second, until interrupted")
    .addOption(jsonOption())
    .action(async (flags: StatusFlags): Promise<void> => (await import("./status.js")).runStatus(flags));
}

export function addDownloadCommand(program: Command): void {
  meterCommand(program, "download", "save what is new in a meter's log, and set its clock; nothing is erased")
    .option("-o, --output <path>", "the .fblog file, or a folder for it; named for the meter and the time if left out")
    .option("--all", "the whole log, including what was downloaded before")
    .option("--force", "replace the file if it exists")
    .option("--keep-clock", "leave the meter's clock as it is")
    .option(
      "--register <folder>",
      "add it to this register, which has the only copy unless you give --output",
      filled("--register"),
    )
    .addOption(keyOption())
    .addOption(jsonOption())
    .action(async (flags: DownloadFlags): Promise<void> => (await import("./download.js")).runDownload(flags));
}

export function addConfigureCommand(program: Command): void {
  const command = meterCommand(
    program,
    "configure",
    "show or change a meter's settings, sensor and PIN, or hand it over",
  )
    .addOption(standardOption().default(undefined))
    .addOption(populationOption().default(undefined));
  for (const setting of FLAGGED_SETTINGS) command.addOption(settingOption(setting));
  command
    .addOption(
      new Option("--handover <name>", "give the meter to another person, whose averages start empty").conflicts(
        "wearer",
      ),
    )
    .option("--settings <file>", "a JSON file of settings; what it leaves out stays as it is")
    .addOption(
      new Option("--keep-wearer", "with --settings: leave the wearer's name as it is").conflicts([
        "wearer",
        "handover",
      ]),
    )
    .option("--sensor <profile>", "a sensor profile's file, or a shipped one's name; this replaces the calibration")
    .option("--set-clock", "set the meter's clock from this computer's")
    .addOption(pinOption())
    .option("--new-pin [digits]", "set a PIN of 4 to 8 digits; asked for if left out")
    .addOption(new Option("--remove-pin", "remove the PIN").conflicts("newPin"))
    .option("--forgot-pin", "remove the PIN without knowing it, by holding a button; the meter records this")
    .option("--erase-log", "erase the log, after asking")
    .option("--force", "erase without asking")
    .option("--json", "print the settings as a file for --settings")
    .addOption(new Option("--show-sensor", "print the sensor profile as a file for --sensor").conflicts("json"))
    .action(async (flags: ConfigureFlags): Promise<void> => (await import("./configure.js")).runConfigure(flags));
}

const roomFor = (name: TraceName): string => `kept in the meter, up to ${PROFILE.fields[name].bytes} bytes`;

export function addCalibrateCommand(program: Command): void {
  meterCommand(program, "calibrate", "measure the zero and some known fields, and store the fit; asks if given no step")
    .addOption(
      new Option("--begin", "before a field is switched on: keep the next minute out of the wearer's record").conflicts(
        ["zero", "field", "remove", "apply", "laboratory", "certificate", "instrument"],
      ),
    )
    .addOption(new Option("--zero", "step 1: measure with no field, and start a new sheet").conflicts("field"))
    .option("--field <field>", 'step 2, for each field: measure one, such as "30 V/m at 900 MHz"')
    .addOption(new Option("--remove <number>", "take a field out of the sheet; the first is 1").conflicts("zero"))
    .option("--apply", "step 3: fit the sheet's measurements, and store the result in the meter")
    .option("--sheet <file>", "where the steps keep their measurements; calibration-SERIAL.json if left out")
    .option("--force", "start a new sheet even if the file exists")
    .option("--due <date>", "the last day that the calibration holds, like 2027-03-31; a year on if left out")
    .option("--laboratory <name>", `who calibrates; ${roomFor("laboratory")}`)
    .option("--certificate <number>", `the certificate's number; ${roomFor("certificate")}`)
    .option("--instrument <text>", `the reference instrument, with its serial number; ${roomFor("instrument")}`)
    .addOption(pinOption())
    .action(async (flags: CalibrateFlags): Promise<void> => (await import("./calibrate.js")).runCalibrate(flags));
}
