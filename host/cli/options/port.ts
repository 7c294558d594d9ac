import { InputError } from "../../../lib/input-error.js";
import { quote } from "../../../lib/text/quote.js";
import { MAX_TCP_PORT } from "../../node/loopback.js";

/** A port to listen on. `advice` ends the message of a refusal. */
export function parsePort(text: string, advice: string = ""): number {
  if (/^\d+$/.test(text.trim()) && Number(text) <= MAX_TCP_PORT) return Number(text);
  throw new InputError(`--port ${quote(text)} is not a number from 0 to ${MAX_TCP_PORT}${advice}`);
}
