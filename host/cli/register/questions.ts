// The officer's three questions.
import { type Command, Option } from "commander";
import { InputError } from "../../../lib/input-error.js";
import { SHIFT_VERDICTS, type ShiftVerdict } from "../../../lib/result/verdict.js";
import { quote } from "../../../lib/text/quote.js";
import { failOnExceedOption, jsonOption } from "../options/result.js";
import { otherPopulationOption, otherStandardOption } from "../options/standard.js";
import { addFilterOptions, registerCommand } from "./options.js";
import type { QuestionFlags } from "./questions-run.js";

function parseVerdicts(text: string, earlier: ShiftVerdict[] = []): ShiftVerdict[] {
  const verdicts = text.split(",").map((word: string): ShiftVerdict => {
    const verdict = SHIFT_VERDICTS.find((known: ShiftVerdict): boolean => known === word.trim().toLowerCase());
    if (!verdict) throw new InputError(`--verdict takes ${SHIFT_VERDICTS.join(", ")}, not ${quote(word)}`);
    return verdict;
  });
  return [...earlier, ...verdicts];
}

function questionCommand(register: Command, name: string, description: string): Command {
  return addFilterOptions(registerCommand(register, name, description))
    .addOption(jsonOption())
    .addOption(new Option("--csv [file]", "write CSV with times in UTC; with no file, in place of the table"));
}

function addLimitOptions(command: Command): Command {
  return command
    .addOption(failOnExceedOption("one of these shifts is exceeded or uncertain"))
    .addOption(otherStandardOption())
    .addOption(otherPopulationOption());
}

export function addShiftsCommand(register: Command): void {
  addLimitOptions(questionCommand(register, "shifts", "list the shifts, in the order worked"))
    .option("--verdict <list>", `only those with one of ${SHIFT_VERDICTS.join(",")}`, parseVerdicts)
    .option("--ids", "in the table, show each shift's id in place of its meter")
    .option("--why", "under the table, give the doubts about each shift that is not within")
    .action(async (flags: QuestionFlags): Promise<void> => (await import("./questions-run.js")).runShifts(flags));
}

export function addPeopleCommand(register: Command): void {
  addLimitOptions(
    questionCommand(register, "people", "sum up each person's shifts; with --wearer, one history"),
  ).action(async (flags: QuestionFlags): Promise<void> => (await import("./questions-run.js")).runPeople(flags));
}

export function addMetersCommand(register: Command): void {
  questionCommand(register, "meters", "show each meter's calibration, last download, faults and holes").action(
    async (flags: QuestionFlags): Promise<void> => (await import("./questions-run.js")).runMeters(flags),
  );
}
