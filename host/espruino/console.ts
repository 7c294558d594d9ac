import { REFUSED_LINE, UNLOCKED_LINE } from "../../boards/joltjs/layout.js";
import { bytesOfText, textOfBytes } from "../../lib/binary/byte-strings.js";
import { parseReply, requestLine, unlockLine } from "../../lib/espruino/lines.js";
import { InputError } from "../../lib/input-error.js";
import { LinkError } from "../link/errors.js";
import type { ByteStream } from "../link/stream.js";
import { Turns } from "../link/turns.js";
import { printable } from "../text/printable.js";

export class WrongPassword extends InputError {
  override readonly name: string = "WrongPassword";
}

const REPLY_WAIT_MS: number = 8000;
/** Far longer than any reply. Only a console that babbles makes a longer line. */
const LONGEST_LINE: number = 4096;
/** XON and XOFF may come in the middle of a line. The library obeys them, but passes them on too. */
const FLOW_CONTROL: readonly number[] = [0x11, 0x13];

/** Espruino's console, over any stream. Requests take turns, and each ends in its own reply or a LinkError. */
export class EspruinoConsole {
  readonly stream: ByteStream;
  #tag: number = 0;
  #text: string = "";
  readonly #turns: Turns = new Turns();

  constructor(stream: ByteStream) {
    this.stream = stream;
  }

  /** A board that has no lock yet takes any password. */
  async unlock(password: string): Promise<void> {
    const verdict = (line: string): boolean | undefined =>
      line.endsWith(UNLOCKED_LINE) ? true : line.endsWith(REFUSED_LINE) ? false : undefined;
    const isOpen = await this.#ask(unlockLine(password), verdict, REPLY_WAIT_MS);
    if (!isOpen) throw new WrongPassword("that is not this meter's Bluetooth password");
  }

  /** The board runs `expression`, so nothing that a person has typed may be in it, except as base64. */
  async evaluate(expression: string, waitMs: number = REPLY_WAIT_MS): Promise<unknown> {
    const tag = ++this.#tag;
    const reply = await this.#ask(requestLine(tag, expression), (line: string) => parseReply(tag, line), waitMs);
    if ("error" in reply) throw new LinkError(`the board reports: ${printable(reply.error)}`);
    return reply.value;
  }

  #ask<Answer>(line: string, recognise: (line: string) => Answer | undefined, waitMs: number): Promise<Answer> {
    return this.#turns.take(async (): Promise<Answer> => {
      await this.stream.write(bytesOfText(line));
      return this.#awaitLine(recognise, waitMs);
    });
  }

  async #awaitLine<Answer>(recognise: (line: string) => Answer | undefined, waitMs: number): Promise<Answer> {
    const endMs = this.stream.nowMs() + waitMs;
    while (this.stream.nowMs() < endMs) {
      const bytes = await this.stream.read(endMs - this.stream.nowMs());
      const text = textOfBytes(bytes.filter((byte: number): boolean => !FLOW_CONTROL.includes(byte)));
      const lines = (this.#text + text).split(/\r?\n/);
      this.#text = (lines.pop() ?? "").slice(-LONGEST_LINE);
      const answer = lines.map(recognise).find((found: Answer | undefined): boolean => found !== undefined);
      if (answer !== undefined) return answer;
    }
    throw new LinkError("the board does not answer: bring it closer and connect again");
  }
}
