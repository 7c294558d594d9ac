import type { Command } from "commander";
import { loadLevels } from "../../lib/node/load-levels.js";
import { parseMetres, parseSeconds } from "../../lib/text/measures.js";
import { compareLimits, findLimits } from "../limits/limits.js";
import type { LimitsOptions } from "../limits/request.js";
import { comparisonText, limitsText } from "../limits/text.js";
import { jsonOption } from "./options/result.js";
import { ALL_STANDARDS, populationOption, type StandardOrAllOptions, standardOrAllOption } from "./options/standard.js";
import { jsonText } from "./terminal/output.js";

interface LimitsFlags extends StandardOrAllOptions {
  duration?: number;
  distance?: number;
  antennaSize?: number;
  json?: true;
}

function describeLimits(frequency: string, flags: LimitsFlags): string {
  const options: LimitsOptions = {
    population: flags.population,
    durationS: flags.duration,
    distanceM: flags.distance,
    antennaSizeM: flags.antennaSize,
  };
  if (flags.standard === ALL_STANDARDS) {
    return (flags.json ? jsonText : comparisonText)(compareLimits(loadLevels(), frequency, options));
  }
  return (flags.json ? jsonText : limitsText)(
    findLimits(loadLevels(), frequency, { ...options, standard: flags.standard }),
  );
}

export function addLimitsCommand(program: Command): void {
  program
    .command("limits")
    .description("show every level that applies at a frequency, with the table it comes from")
    .argument("<frequency...>", "such as 900MHz or 3.5 GHz, or a band such as 88-108MHz; a bare number is MHz")
    .addOption(standardOrAllOption())
    .addOption(populationOption())
    .option(
      "--duration <time>",
      "also give the brief limits for this long, such as 5s or 200ms",
      (text: string): number => parseSeconds(text, "--duration"),
    )
    .option(
      "--distance <length>",
      "from the antenna, such as 3m or 10ft; names the field zone",
      (text: string): number => parseMetres(text, "--distance"),
    )
    .option("--antenna-size <length>", "the antenna's largest dimension, such as 130cm", (text: string): number =>
      parseMetres(text, "--antenna-size"),
    )
    .addOption(jsonOption())
    .action((words: string[], flags: LimitsFlags): void => {
      process.stdout.write(describeLimits(words.join(" "), flags));
    });
}
