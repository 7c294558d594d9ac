// The options that the register's commands share.
import { type Command, Option } from "commander";
import { InputError } from "../../../lib/input-error.js";
import type { Filter } from "../../register/questions/filter.js";

export interface DirFlags {
  dir: string;
}

export interface KeyFlags {
  key?: string;
}

/** A parser for a flag that must say something. A script's unset variable gives an empty one. */
export function filled(flag: string): (text: string) => string {
  return (text: string): string => {
    if (text.trim() === "") throw new InputError(`${flag} is empty`);
    return text;
  };
}

/** A subcommand of `register`, with --dir. */
export function registerCommand(register: Command, name: string, description: string): Command {
  const dir = new Option("--dir <folder>", "the register's folder").argParser(filled("--dir"));
  return register.command(name).description(description).addOption(dir.makeOptionMandatory());
}

export function keyOption(): Option {
  return new Option(
    "--key <file>",
    "the officer's private key, which is made on first use (default: FIELDBADGE_KEY, or one in your settings folder)",
  ).argParser(filled("--key"));
}

const FILTER_OPTIONS: Readonly<Record<keyof Filter, [flag: string, value: string, help: string]>> = {
  wearer: ["--wearer", "name", "only this person, by any of their spellings"],
  site: ["--site", "name", "only this site"],
  meter: ["--meter", "serial", "only this meter"],
  from: ["--from", "date", "from this day on, such as 2026-06-03; or a month, a year, or a time"],
  to: ["--to", "date", "up to and including this day; or a month, a year, or a time"],
  timeZone: ["--time-zone", "name", "of the dates, such as Europe/Oslo or UTC (default: this computer's)"],
};

/** Adds all the filters, or only those named. Their flags are a `Filter` as they stand. */
export function addFilterOptions(
  command: Command,
  names: readonly (keyof Filter)[] = Object.keys(FILTER_OPTIONS) as (keyof Filter)[],
): Command {
  for (const name of names) {
    const [flag, value, help] = FILTER_OPTIONS[name];
    command.addOption(new Option(`${flag} <${value}>`, help).argParser(filled(flag)));
  }
  return command;
}
