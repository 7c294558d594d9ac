import type { Command } from "commander";
import { dateOption } from "./options/dates.js";
import { failOnExceedOption, jsonOption } from "./options/result.js";
import { otherPopulationOption, otherStandardOption } from "./options/standard.js";
import type { LogFlags } from "./run/log.js";

export function addLogCommand(program: Command): void {
  program
    .command("log")
    .description("sum up each shift and session in a downloaded log")
    .argument("<file...>", ".fblog files, or folders of them; a record that is in several counts once")
    .addOption(jsonOption())
    .option("--csv <file>", "also write a row for each interval, with times in UTC")
    .option("--shifts-csv <file>", "also write a row for each shift")
    .addOption(dateOption())
    .addOption(otherStandardOption())
    .addOption(otherPopulationOption())
    .option("--events", "list every session, alarm and event")
    .addOption(failOnExceedOption("a shift is exceeded or uncertain"))
    .action(
      async (paths: string[], flags: LogFlags): Promise<void> => (await import("./run/log.js")).runLog(paths, flags),
    );
}
