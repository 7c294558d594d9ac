// The commands that change a register.
import { type Command, Option } from "commander";
import { addReadOptions } from "../options/read.js";
import { failOnExceedOption, jsonOption } from "../options/result.js";
import { populationOption, standardOption } from "../options/standard.js";
import type { AddFlags, AliasFlags, ChangeFlags } from "./changes-run.js";
import { filled, keyOption, registerCommand } from "./options.js";

function changeCommand(register: Command, name: string, description: string): Command {
  return registerCommand(register, name, description).addOption(keyOption()).addOption(jsonOption());
}

export function addAddCommand(register: Command): void {
  const command = changeCommand(register, "add", "add logs and other monitors' exports, and print a receipt")
    .argument("<file-or-folder...>", "records that the register has already count once")
    .addOption(failOnExceedOption("a new or changed shift is exceeded or uncertain"));
  const forExports = [
    new Option("--wearer <name>", "who wore it; an export needs this").argParser(filled("--wearer")),
    new Option("--site <name>", "where it was worn").argParser(filled("--site")),
    new Option("--serial <text>", "the monitor's serial number").argParser(filled("--serial")),
    standardOption().default(undefined),
    populationOption().default(undefined),
    new Option("--time-zone <name>", "of times that name none, such as Europe/Oslo (default: this computer's)"),
    new Option("--correct", "it is in the register already, and these details replace those given then"),
  ];
  for (const option of forExports)
    command.addOption(option.helpGroup("For other monitors' exports (a log says all this itself):"));
  addReadOptions(command).action(
    async (paths: string[], flags: AddFlags): Promise<void> => (await import("./changes-run.js")).runAdd(paths, flags),
  );
}

export function addAliasCommand(register: Command): void {
  changeCommand(register, "alias", "make two spellings one person; no original is changed")
    .argument("<spelling>", "a name as some shifts have it")
    .argument("[person]", "whom it means")
    .option("--undo", "let the spelling stand alone again")
    .action(
      async (spelling: string, person: string | undefined, flags: AliasFlags): Promise<void> =>
        (await import("./changes-run.js")).runAlias(spelling, person, flags),
    );
}

export function addRebuildCommand(register: Command): void {
  changeCommand(register, "rebuild", "make the tables again from the originals").action(
    async (flags: ChangeFlags): Promise<void> => (await import("./changes-run.js")).runRebuild(flags),
  );
}
