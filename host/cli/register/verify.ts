import type { Command } from "commander";
import { jsonOption } from "../options/result.js";
import { addFilterOptions, filled, registerCommand } from "./options.js";

export function addVerifyCommand(register: Command): void {
  const command = registerCommand(register, "verify", "name every file that was edited, removed or slipped in")
    .option("--receipt <text>", "also check a receipt that `register add` printed", filled("--receipt"))
    .addOption(jsonOption())
    .addHelpText("after", "\nIt needs no key. The status is 1 if it finds a change, or the receipt does not match.")
    .action(async (): Promise<void> => (await import("./verify-run.js")).runVerify(command.opts()));
  // A script may give every question the same filters.
  const own = command.options.length;
  for (const option of addFilterOptions(command).options.slice(own)) option.description = "ignored: all is checked";
}
