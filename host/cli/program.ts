import { Command, CommanderError } from "commander";
import { packageInfo } from "../../lib/node/package-file.js";
import { COMMANDS } from "./commands.js";
import { BAD_INPUT_STATUS } from "./terminal/output.js";

export async function runProgram(): Promise<void> {
  const about = packageInfo();
  const program = new Command("fieldbadge").description(about.description).version(about.version).exitOverride();
  for (const addCommand of COMMANDS) addCommand(program);
  try {
    await program.parseAsync();
  } catch (error: unknown) {
    if (!(error instanceof CommanderError)) throw error;
    // Commander has printed its own message.
    if (error.exitCode !== 0) process.exitCode = BAD_INPUT_STATUS;
  }
}
