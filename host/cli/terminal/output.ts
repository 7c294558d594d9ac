// Results go to stdout, and everything else to stderr.
// Control characters are escaped, so no input can steer a terminal.
import { printableLines } from "../../text/printable.js";

export const EXCEEDED_STATUS: number = 1;
export const BAD_INPUT_STATUS: number = 2;

export function print(...lines: readonly string[]): void {
  process.stdout.write(printableLines(lines));
}

export function tell(...lines: readonly string[]): void {
  process.stderr.write(printableLines(lines));
}

/** Silent once stdout has failed, so that the message about that failure stands alone. */
export function warn(message: string): void {
  if (!process.stdout.errored) tell(`warning: ${message}`);
}

/** JSON.stringify leaves some control characters as they are. Escaping them gives equivalent JSON. */
export function printableJson(json: string): string {
  return printableLines(json.trimEnd().split("\n"));
}

export function jsonText(value: unknown): string {
  return printableJson(JSON.stringify(value, null, 2));
}
