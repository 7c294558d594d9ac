import type { Command } from "commander";
import { dateOption } from "./options/dates.js";
import { gainOption } from "./options/gain.js";
import { addReadOptions } from "./options/read.js";
import { failOnExceedOption } from "./options/result.js";
import { populationOption, standardOption } from "./options/standard.js";
import type { ReportFlags } from "./run/report.js";

export function addReportCommand(program: Command): void {
  const forTraces = "For traces (a log keeps its meter's limits):";
  const command = program
    .command("report")
    .description("make one HTML file to read, print and file, from logs or traces")
    .argument("<file...>", ".fblog files, traces and folders of them, in any mix; - reads standard input")
    .requiredOption("-o, --output <file>", "the HTML file to write")
    .option("--time-zone <name>", "such as Europe/Oslo or UTC (default: this computer's)")
    .addOption(dateOption())
    .addOption(failOnExceedOption("a limit was exceeded, or a shift is uncertain"))
    .addOption(standardOption().default(undefined).helpGroup(forTraces))
    .addOption(populationOption().default(undefined).helpGroup(forTraces))
    .addOption(gainOption().helpGroup(forTraces));
  addReadOptions(command).action(
    async (paths: string[], flags: ReportFlags): Promise<void> =>
      (await import("./run/report.js")).runReport(paths, flags),
  );
}
