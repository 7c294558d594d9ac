// The options of the commands that talk to a meter.
import { type Command, Option } from "commander";
import { parseNumber } from "../../../lib/text/number.js";
import { checkedTimeoutS, DEFAULT_TIMEOUT_S } from "../../link/timeout.js";

export interface PortFlags {
  port?: string;
  timeout: number;
}

export interface PinFlags {
  pin?: string;
}

function parseTimeoutS(text: string): number {
  return checkedTimeoutS("--timeout", parseNumber(text.replace(/\s*s$/i, ""), "--timeout"));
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
