// Control transfers from the host's side: setup, data and status.

import { demand } from "./chip/datasheet-error.js";
import type { Handshake, UsbController } from "./chip/usb-controller.js";

/** Work that takes time on the bus. It yields how many nanoseconds to wait before it goes on. */
export type Steps<Result> = Generator<number, Result, void>;

export interface Request {
  readonly type: number;
  readonly request: number;
  readonly value?: number;
  readonly index?: number;
  /** The most bytes to read, or the bytes to write. */
  readonly data?: number | Uint8Array;
}

/** About what a full packet takes at 12 Mbit/s. */
export const TRANSACTION_NS: number = 50_000;

const PACKET_BYTES: number = 64;
const RESET_NS: number = 20e6;
const EMPTY: Uint8Array = new Uint8Array(0);

export class ControlPipe {
  address: number = 0;

  constructor(private readonly controller: UsbController) {}

  *resetBus(): Steps<void> {
    this.controller.resetBus();
    this.address = 0;
    yield RESET_NS;
  }

  *transfer({ type, request, value = 0, index = 0, data = 0 }: Request): Steps<Uint8Array | "stall"> {
    const length = typeof data === "number" ? data : data.length;
    const words = Uint16Array.of(type | (request << 8), value, index, length);
    this.controller.setup(this.address, new Uint8Array(words.buffer));
    if (typeof data === "number" && length > 0) {
      const reply = yield* this.#readData(length);
      return reply === "stall" || (yield* this.#write(EMPTY)) === "stall" ? "stall" : reply;
    }
    if (typeof data !== "number" && (yield* this.#write(data)) === "stall") return "stall";
    const status = yield* this.#read(true);
    demand(status === "stall" || status.length === 0, "A status packet is empty");
    return status;
  }

  *#readData(length: number): Steps<Uint8Array | "stall"> {
    const bytes: number[] = [];
    for (let isData1 = true; ; isData1 = !isData1) {
      const packet = yield* this.#read(isData1);
      if (packet === "stall") return packet;
      bytes.push(...packet);
      demand(bytes.length <= length && packet.length <= PACKET_BYTES, "The device sent more than was asked for");
      if (bytes.length === length || packet.length < PACKET_BYTES) return Uint8Array.from(bytes);
    }
  }

  *#read(isData1: boolean): Steps<Uint8Array | "stall"> {
    for (;;) {
      yield TRANSACTION_NS;
      const packet = this.controller.take(this.address, 0, isData1);
      if (packet !== "nak") return packet;
    }
  }

  *#write(packet: Uint8Array): Steps<Handshake> {
    for (;;) {
      yield TRANSACTION_NS;
      const handshake = this.controller.give(this.address, 0, true, packet);
      if (handshake !== "nak") return handshake;
    }
  }
}
