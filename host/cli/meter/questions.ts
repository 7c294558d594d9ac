// What the commands ask a person.
import { createInterface, type Interface } from "node:readline";
import { Writable } from "node:stream";
import { InputError } from "../../../lib/input-error.js";
import { encodePin } from "../../link/pin.js";
import type { MeterIdentity } from "../../link/replies.js";
import type { PinFlags } from "./flags.js";

/** Questions at a terminal, or answered line by line through a pipe. */
export class Questions {
  readonly #reader: Interface = createInterface({ input: process.stdin, terminal: false });
  readonly #lines: AsyncIterator<string> = this.#reader[Symbol.asyncIterator]();

  async ask(question: string): Promise<string> {
    process.stderr.write(`${question} `);
    const line = await this.#lines.next();
    if (line.done || !process.stdin.isTTY) process.stderr.write("\n");
    if (line.done) throw new InputError("no answer was given, so nothing was changed");
    return line.value.trim();
  }

  async confirm(question: string): Promise<boolean> {
    return /^y(es)?$/i.test(await this.ask(`${question} [y/N]`));
  }

  close(): void {
    this.#reader.close();
  }
}

export async function withQuestions<T>(use: (questions: Questions) => Promise<T>): Promise<T> {
  const questions = new Questions();
  try {
    return await use(questions);
  } finally {
    questions.close();
  }
}

/** Asks at a terminal, without showing what is typed. */
export async function askSecret(question: string): Promise<string> {
  const nowhere = new Writable({ write: (_bytes, _encoding, done): void => done() });
  const reader = createInterface({ input: process.stdin, output: nowhere, terminal: true });
  process.stderr.write(`${question} `);
  const line = await reader[Symbol.asyncIterator]().next();
  reader.close();
  process.stderr.write("\n");
  if (line.done) throw new InputError("no PIN was given, so nothing was changed");
  return line.value;
}

/** The PIN to send, if the meter has one. */
export async function pinFor(meter: MeterIdentity, flags: PinFlags): Promise<string | undefined> {
  if (!meter.hasPin) return undefined;
  if (flags.pin === undefined && !process.stdin.isTTY) {
    throw new InputError("this meter needs its PIN: give --pin, or set FIELDBADGE_PIN");
  }
  const pin = flags.pin ?? (await askSecret("PIN:"));
  encodePin(pin);
  return pin;
}
