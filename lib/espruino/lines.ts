// The lines that a computer types at the board's console. User input goes in as base64, so it cannot be code.
import { UNLOCKED_LINE } from "../../boards/joltjs/layout.js";
import { toBase64 } from "../binary/byte-strings.js";

/** Espruino does not echo a line that starts with this. */
const NO_ECHO: string = "\x10";

export type Reply = { readonly value: unknown } | { readonly error: string };

export function encodePassword(password: string): string {
  return toBase64(new TextEncoder().encode(password.normalize("NFC")));
}

/**
 * The password travels in a comment at the end of the line, where the board's lock looks for it. A console that is
 * already unlocked runs the line instead, which prints the same answer.
 */
export function unlockLine(password: string): string {
  return `${NO_ECHO}Bluetooth.println("${UNLOCKED_LINE}")//${encodePassword(password)}\n`;
}

/** The reply is one line, which holds the tag, so that nothing else that the console prints is taken for it. */
export function requestLine(tag: number, expression: string): string {
  const reply = (sign: string, value: string): string => `Bluetooth.println("#${tag}${sign}"+JSON.stringify(${value}))`;
  return `${NO_ECHO}try{${reply("=", expression)}}catch(e){${reply("!", '""+e')}}\n`;
}

/** Undefined for a line that is not the whole reply to that request. */
export function parseReply(tag: number, line: string): Reply | undefined {
  const [, sign, text = ""] = new RegExp(`#${tag}([=!])(.*)`).exec(line) ?? [];
  if (!sign) return undefined;
  try {
    const value: unknown = text === "undefined" ? undefined : JSON.parse(text);
    return sign === "=" ? { value } : { error: String(value) };
  } catch {
    return undefined;
  }
}

export function linkExpression(bytes: Uint8Array): string {
  return `fieldbadge.link("${toBase64(bytes)}")`;
}
