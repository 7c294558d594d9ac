import type { Command } from "commander";
import { addAddCommand, addAliasCommand, addRebuildCommand } from "./changes.js";
import { addDocumentCommands } from "./documents.js";
import { addNewKeyCommand } from "./new-key.js";
import { addMetersCommand, addPeopleCommand, addShiftsCommand } from "./questions.js";
import { addVerifyCommand } from "./verify.js";

/** Each entry adds one subcommand, in the order of the help text. Work that is slow to load is imported by its action. */
const SUBCOMMANDS: readonly ((register: Command) => void)[] = [
  addAddCommand,
  addShiftsCommand,
  addPeopleCommand,
  addMetersCommand,
  addAliasCommand,
  addDocumentCommands,
  // Upkeep.
  addVerifyCommand,
  addNewKeyCommand,
  addRebuildCommand,
];

export function addRegisterCommand(program: Command): void {
  const register = program
    .command("register")
    .description("keep a crew's records in a signed folder, and ask who was over what and when");
  for (const addSubcommand of SUBCOMMANDS) addSubcommand(register);
}
