// Plays the owner's computer, so that the model offers the protocol's bytes as every other board does.
import { LINK_PIECE_BYTES, UNLOCKED_LINE } from "../../../boards/joltjs/layout.js";
import { fromBase64 } from "../../../lib/binary/byte-strings.js";
import { linkExpression, parseReply, requestLine, unlockLine } from "../../../lib/espruino/lines.js";
import type { Radio } from "./radio.js";

export class OwnerLink {
  readonly #radio: Radio;
  readonly #password: string;
  #toSend: number[] = [];
  #received: number[] = [];
  #text: string = "";
  #tag: number = 0;

  constructor(radio: Radio, password: string) {
    this.#radio = radio;
    this.#password = password;
  }

  /** Connects if need be, and then keeps exchanging until the connection ends. */
  send(bytes: Uint8Array): void {
    this.#toSend.push(...bytes);
    if (this.#radio.isConnected) return;
    this.#text = "";
    this.#radio.connect({
      onPacket: (text: string): void => this.#hear(text),
      onDisconnect: (): void => void this.#toSend.splice(0),
    });
    this.#radio.write(unlockLine(this.#password));
  }

  take(): Uint8Array {
    return Uint8Array.from(this.#received.splice(0));
  }

  #hear(text: string): void {
    const lines = (this.#text + text).split("\r\n");
    this.#text = lines.pop() ?? "";
    for (const line of lines) {
      const reply = parseReply(this.#tag, line);
      if (reply && "value" in reply) this.#received.push(...fromBase64(String(reply.value)));
      if (reply || line.endsWith(UNLOCKED_LINE)) this.#exchange();
    }
  }

  #exchange(): void {
    const piece = Uint8Array.from(this.#toSend.splice(0, LINK_PIECE_BYTES));
    this.#radio.write(requestLine(++this.#tag, linkExpression(piece)));
  }
}
