import { setFlagsFromString } from "node:v8";
import type { Choice } from "../../../lib/core/choices.js";
import { InputError } from "../../../lib/input-error.js";
import { counted } from "../../../lib/text/amounts.js";
import { quote } from "../../../lib/text/quote.js";
import type { ReadFlags } from "../../../sim/trace/typed-options.js";
import { addToRegister, type WorkOptions } from "../../register/add/add.js";
import { joinNames } from "../../register/add/names.js";
import { rebuildRegister } from "../../register/add/rebuild.js";
import { plainName } from "../../register/holdings.js";
import { TimeZone } from "../../report/time-zone.js";
import { toReadOptions } from "../run/read-flags.js";
import { BAD_INPUT_STATUS, EXCEEDED_STATUS, jsonText, print, tell, warn } from "../terminal/output.js";
import { ProgressBar } from "../terminal/progress.js";
import type { DirFlags, KeyFlags } from "./options.js";
import { addedLines, notableLines, receiptLines } from "./text/added.js";

export interface ChangeFlags extends DirFlags, KeyFlags {
  json?: true;
}

export interface AddFlags extends ChangeFlags, Partial<Choice>, ReadFlags {
  wearer?: string;
  site?: string;
  serial?: string;
  timeZone?: string;
  correct?: true;
  failOnExceed?: true;
}

export interface AliasFlags extends ChangeFlags {
  undo?: true;
}

function withProgress<Result>({ key }: KeyFlags, work: (options: WorkOptions) => Promise<Result>): Promise<Result> {
  // Little stays alive for long, and V8 would sweep that small heap ten times a second.
  setFlagsFromString("--heap-growing-percent=200");
  const bar = new ProgressBar();
  return work({
    keyPath: key,
    onProgress: (done: number, total: number): void => bar.show(done / total, ""),
    onNotice(message: string): void {
      bar.clear();
      tell(message);
    },
  }).finally((): void => bar.clear());
}

function printResult({ json }: ChangeFlags, result: object, lines: readonly string[]): void {
  if (json) process.stdout.write(jsonText(result));
  else print(...lines);
}

export async function runAdd(paths: string[], flags: AddFlags): Promise<void> {
  const { wearer, site, serial: serialNumber, standard, population, timeZone, correct } = flags;
  const details = { wearer, site, serialNumber, standard, population, timeZone, correct, read: toReadOptions(flags) };
  const added = await withProgress(flags, (options: WorkOptions) =>
    addToRegister(flags.dir, paths, { ...options, ...details }),
  );
  const refused = added.files.filter(({ status }): boolean => status === "refused");
  if (refused.length > 0) process.exitCode = BAD_INPUT_STATUS;
  else if (flags.failOnExceed && added.notable.length > 0) process.exitCode = EXCEEDED_STATUS;
  printResult(flags, added, refused.length < added.files.length ? addedLines(added, new TimeZone(timeZone)) : []);
  for (const warning of added.warnings) warn(warning);
  for (const { name, message } of refused) tell(`error: ${message ?? name}`);
}

export async function runAlias(spelling: string, person: string | undefined, flags: AliasFlags): Promise<void> {
  if ((person === undefined) !== (flags.undo === true)) {
    throw new InputError("give the spelling and then the person whom it means, or else the spelling alone with --undo");
  }
  const joined = await withProgress(flags, (options: WorkOptions) =>
    joinNames(flags.dir, spelling, person ?? spelling, options),
  );
  const meaning = joined.person === plainName(spelling) ? "stands alone" : `means ${quote(joined.person)}`;
  const sentence = `${quote(spelling)} ${meaning}${joined.isChanged ? ` now, in ${counted(joined.shifts, "shift")}` : " already"}.`;
  printResult(flags, joined, [sentence, ...notableLines(joined, new TimeZone()), ...receiptLines(joined)]);
}

export async function runRebuild(flags: ChangeFlags): Promise<void> {
  const rebuilt = await withProgress(flags, (options: WorkOptions) => rebuildRegister(flags.dir, options));
  const outcome = rebuilt.isChanged
    ? "They differ from the last, and the chain records that"
    : "They are what the chain says";
  printResult(flags, rebuilt, [
    `Made the tables of ${counted(rebuilt.shifts, "shift")} again. ${outcome}.`,
    ...receiptLines(rebuilt),
  ]);
}
