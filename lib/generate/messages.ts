// The declared messages as AssemblyScript: their codes, who may send them, and the lengths of their bodies.
import type { MessageDeclaration } from "../../firmware/contract/declared/declaration.js";
import { frameLimits, layoutOf } from "../contract/layout.js";
import { capitalised } from "../text/case.js";
import { enumOf } from "./names.js";

type Messages = Readonly<Record<string, MessageDeclaration>>;

/** A function of a message. Messages with the same result share a line. */
function byMessage(
  signature: string,
  messages: Messages,
  resultOf: (message: MessageDeclaration, name: string) => string,
  otherwise: string,
): string {
  const tests = new Map<string, string[]>();
  for (const [name, message] of Object.entries(messages)) {
    const result = resultOf(message, name);
    if (result !== otherwise) tests.set(result, [...(tests.get(result) ?? []), `message === Message.${name}`]);
  }
  const lines = [...tests].map(([result, each]): string => `  if (${each.join(" || ")}) return ${result};\n`);
  return `export function ${signature} {\n${lines.join("")}  return ${otherwise};\n}\n`;
}

function requestTest({ request }: MessageDeclaration, name: string): string {
  if (request === undefined) return "bodyBytes === 0";
  const { saysItsVersion, version, sizeBytes } = layoutOf(request);
  if (saysItsVersion) return "bodyBytes > 0";
  if (version > 1) throw new Error(`The request of ${name} does not say its version, so it cannot grow: add a message`);
  return `bodyBytes === ${sizeBytes}`;
}

function replyLength({ reply, replyTailBytes }: MessageDeclaration, name: string): string {
  const [first = 0, ...later] = reply ? layoutOf(reply).versionSizesBytes : [];
  if (later.length > 0 && replyTailBytes) throw new Error(`More follows the reply of ${name}, so it cannot grow`);
  return later.reduce(
    (older: string, sizeBytes: number, index: number): string => `version >= ${index + 2} ? ${sizeBytes} : ${older}`,
    String(first),
  );
}

export function messagesSource(messages: Messages): string {
  const { maxRequestBytes, maxReplyBytes } = frameLimits(messages);
  return [
    enumOf(
      "Message",
      Object.entries(messages).map(([name, { code }]): [string, number] => [name, code]),
    ),
    enumOf(
      "Access",
      ["Unknown", "Query", "Change", "Locked"].map((name, code): [string, number] => [name, code]),
    ),
    "/** Whole frames, before escaping. */",
    `export const MAX_REQUEST_BYTES: i32 = ${maxRequestBytes};`,
    `export const MAX_REPLY_BYTES: i32 = ${maxReplyBytes};\n`,
    byMessage(
      "accessOf(message: i32): Access",
      messages,
      ({ access }) => `Access.${capitalised(access)}`,
      "Access.Unknown",
    ),
    byMessage("needsLog(message: Message): bool", messages, ({ needsLog }) => String(needsLog === true), "false"),
    "/** The length of a record that says its version is judged later, with the record. */",
    byMessage("isRequestLength(message: Message, bodyBytes: i32): bool", messages, requestTest, "bodyBytes === 0"),
    "/** How much of the reply's record to send to a host that knows it up to this version. */",
    byMessage("replyBytesIn(message: Message, version: i32): i32", messages, replyLength, "0"),
  ].join("\n");
}
