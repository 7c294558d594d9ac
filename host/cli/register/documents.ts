// The register's documents.
import { type Command, Option } from "commander";
import type { IncidentFlags, OverviewFlags, ReportFlags, StatementFlags } from "./documents-run.js";
import { addFilterOptions, filled, registerCommand } from "./options.js";

const runners = () => import("./documents-run.js");

function documentCommand(register: Command, name: string, description: string): Command {
  return registerCommand(register, name, description).requiredOption("-o, --output <file>", "the HTML file to write");
}

/** Makes some filters mandatory, with other words of help. */
function requiring(command: Command, helps: Readonly<Record<string, string>>): Command {
  for (const option of command.options) {
    const help = helps[option.attributeName()];
    if (help !== undefined) option.makeOptionMandatory().description = help;
  }
  return command;
}

export function addDocumentCommands(register: Command): void {
  addFilterOptions(documentCommand(register, "overview", "make the crew's overview, which leads to each shift"))
    .option("--pages", "also write each shift's full report, into a folder beside it, and link to them")
    .action(async (flags: OverviewFlags): Promise<void> => (await runners()).runOverview(flags));

  requiring(
    addFilterOptions(documentCommand(register, "statement", "make one person's statement, with no one else's data")),
    {
      wearer: "whose it is, by any of their spellings",
    },
  ).action(async (flags: StatementFlags): Promise<void> => (await runners()).runStatement(flags));

  requiring(addFilterOptions(documentCommand(register, "incident", "make an incident file for a stretch of time")), {
    from: "the stretch's start, such as 2026-06-03T09:30; a day counts whole",
    to: "its end",
  })
    .option("--account <file>", "the officer's own account, as plain text; - reads standard input", filled("--account"))
    .addOption(new Option("--account-text <text>", "the same, given here").conflicts("account"))
    .action(async (flags: IncidentFlags): Promise<void> => (await runners()).runIncident(flags));

  addFilterOptions(documentCommand(register, "report", "make the full report on some shifts, with their plots"), [
    "timeZone",
  ])
    .argument("<shift-id...>", "as `register shifts --ids` and the overview give them")
    .action(async (ids: string[], flags: ReportFlags): Promise<void> => (await runners()).runReport(ids, flags));
}
