import { InputError } from "../../lib/input-error.js";
import { loadModule } from "../../lib/node/load-module.js";
import { checkedLimits } from "../log/again/asked.js";
import type { Log } from "../log/log.js";
import { type LogFile, type LogOptions, readLogFiles } from "../log/whole/read.js";
import { refuseUnknown } from "./api-options.js";

export function checkLogOptions(options: LogOptions): void {
  const example = '{ dates: { 2: "2026-06-03T06:00Z" } }';
  const isObject = (given: unknown): given is object => typeof given === "object" && given !== null;
  if (!isObject(options)) throw new InputError(`the options must be an object, such as ${example}`);
  const { dates = {}, standard, population } = options;
  refuseUnknown(options, { dates, standard, population });
  if (
    isObject(dates) &&
    !(Symbol.iterator in dates) &&
    Object.values(dates).every((time: unknown): boolean => typeof time === "string")
  )
    return;
  throw new InputError(`dates must give each shift's start as text, by the shift's number, as in ${example}`);
}

/** Reads all that can be read of a .fblog file. It throws an InputError only for what is no log, or too new. */
export function readLog(name: string, bytes: Uint8Array, options: LogOptions = {}): Log {
  return readLogs([{ name, bytes }], options);
}

/** Reads several files as one. A record that is in more than one counts once, and a session may span them. */
export function readLogs(files: readonly LogFile[], options: LogOptions = {}): Log {
  // `map()` passes an index here, as it could before there were options.
  if (typeof options !== "number") checkLogOptions(options);
  return readLogFiles(loadModule(), files, { ...options, ...checkedLimits(loadModule(), options) });
}
