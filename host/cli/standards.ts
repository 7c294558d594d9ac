import type { Command } from "commander";
import { standardsText } from "../limits/text.js";
import { standards } from "../node/limits.js";
import { jsonOption } from "./options/result.js";
import { jsonText } from "./terminal/output.js";

export function addStandardsCommand(program: Command): void {
  program
    .command("standards")
    .description("list the standards, with their ranges and how well each table is verified")
    .addOption(jsonOption())
    .action((flags: { json?: true }): void => {
      process.stdout.write(flags.json ? jsonText(standards()) : standardsText(standards()));
    });
}
