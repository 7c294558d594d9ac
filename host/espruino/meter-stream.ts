import { LINK_PIECE_BYTES } from "../../boards/joltjs/layout.js";
import { fromBase64 } from "../../lib/binary/byte-strings.js";
import { linkExpression } from "../../lib/espruino/lines.js";
import { LinkError } from "../link/errors.js";
import type { ByteStream } from "../link/stream.js";
import type { EspruinoConsole } from "./console.js";

const NO_BYTES: Uint8Array = new Uint8Array(0);
const BASE64: RegExp = /^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$/;

/**
 * The meter's protocol, carried over the console. The board sends only when asked, a piece at a time: were it to print
 * more than the radio has taken, its interpreter would wait, and the alarm with it.
 */
export class MeterStream implements ByteStream {
  readonly #console: EspruinoConsole;
  readonly #received: Uint8Array[] = [];

  constructor(console: EspruinoConsole) {
    this.#console = console;
  }

  async write(bytes: Uint8Array): Promise<void> {
    for (let at = 0; at < bytes.length; at += LINK_PIECE_BYTES) {
      await this.#exchange(bytes.subarray(at, at + LINK_PIECE_BYTES));
    }
  }

  async read(waitMs: number): Promise<Uint8Array> {
    const endMs = this.nowMs() + waitMs;
    while (this.#received.length === 0 && this.nowMs() < endMs) await this.#exchange(NO_BYTES);
    return this.#received.shift() ?? NO_BYTES;
  }

  nowMs(): number {
    return this.#console.stream.nowMs();
  }

  close(): Promise<void> {
    return this.#console.stream.close();
  }

  async #exchange(piece: Uint8Array): Promise<void> {
    const text = await this.#console.evaluate(linkExpression(piece));
    if (typeof text !== "string" || !BASE64.test(text)) throw new LinkError("the board's reply is not the meter's");
    if (text) this.#received.push(fromBase64(text));
  }
}
