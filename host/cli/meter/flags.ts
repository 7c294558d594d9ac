// The options of the commands that talk to a meter.
import { type Command, Option } from "commander";
import { InputError } from "../../../lib/input-error.js";
import { parseNumber } from "../../../lib/text/number.js";

export interface PortFlags {
  port?: string;
  timeout: number;
}

export interface PinFlags {
  pin?: string;
}

const DEFAULT_TIMEOUT_S: number = 12;
const MAX_TIMEOUT_S: number = 3600;

function parseTimeoutS(text: string): number {
  const timeoutS = parseNumber(text.replace(/\s*s$/i, ""), "--timeout");
  if (timeoutS > 0 && timeoutS <= MAX_TIMEOUT_S) return timeoutS;
  throw new InputError(`--timeout must be above 0 and at most ${MAX_TIMEOUT_S} seconds`);
}

export function meterCommand(program: Command, name: string, description: string): Command {
  const port = new Option(
    "--port <port>",
    "a serial device, or the address that simulate gives; found on USB if left out",
  );
  return program
    .command(name)
    .description(description)
    .addOption(port.env("FIELDBADGE_PORT"))
    .option("--timeout <seconds>", "how long to wait for a meter that is silent", parseTimeoutS, DEFAULT_TIMEOUT_S);
}

export function pinOption(): Option {
  return new Option("--pin <digits>", "the meter's PIN; asked for if it is needed and left out").env("FIELDBADGE_PIN");
}
