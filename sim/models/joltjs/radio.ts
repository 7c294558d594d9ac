// The Nordic UART service of a Bluetooth connection, with the board's transmit buffer.
import type { Processor } from "./processor.js";

/** The computer's end of a connection. */
export interface Central {
  onPacket(text: string): void;
  onDisconnect(): void;
}

export interface RadioEvents {
  onConnect(): void;
  onDisconnect(): void;
  onText(text: string): void;
}

const TRANSMIT_BUFFER_BYTES: number = 255;
const PACKET_BYTES: number = 128;
/** A packet waits for the next connection event. */
const LATENCY_MS: number = 15;

export class Radio {
  /** Each way. */
  bytesPerSecond: number = 2500;
  /** How long printing has held the interpreter up. */
  blockedMs: number = 0;

  readonly #processor: Processor;
  readonly #events: RadioEvents;
  #central: Central | undefined;
  #sentByMs: number = 0;
  #receivedByMs: number = 0;

  constructor(processor: Processor, events: RadioEvents) {
    this.#processor = processor;
    this.#events = events;
  }

  get isConnected(): boolean {
    return this.#central !== undefined;
  }

  connect(central: Central): void {
    if (this.#central) throw new Error("The board takes one connection at a time");
    this.#central = central;
    this.#sentByMs = this.#receivedByMs = 0;
    this.#events.onConnect();
  }

  disconnect(): void {
    const central = this.#central;
    if (!central) return;
    this.#central = undefined;
    this.#events.onDisconnect();
    central.onDisconnect();
  }

  /** From the computer. Returns the time at which the last of it will have been sent. */
  write(text: string): number {
    const { nowMs } = this.#processor;
    this.#receivedByMs = this.#carry(text, Math.max(this.#receivedByMs, nowMs), (packet: string): void =>
      this.#events.onText(packet),
    );
    return this.#receivedByMs;
  }

  /** From the interpreter, which waits for as long as the buffer is full. */
  print(text: string): void {
    const central = this.#central;
    if (!central) return;
    const startMs = Math.max(this.#sentByMs, this.#processor.freeAtMs);
    this.#sentByMs = this.#carry(text, startMs, (packet: string): void => central.onPacket(packet));
    const waitMs = Math.max(0, this.#sentByMs - this.#durationMs(TRANSMIT_BUFFER_BYTES) - this.#processor.freeAtMs);
    this.#processor.spend(waitMs);
    this.blockedMs += waitMs;
  }

  #carry(text: string, startMs: number, deliver: (packet: string) => void): number {
    const central = this.#central;
    let timeMs = startMs;
    for (let at = 0; at < text.length; at += PACKET_BYTES) {
      const packet = text.slice(at, at + PACKET_BYTES);
      timeMs += this.#durationMs(packet.length);
      this.#processor.at(timeMs + LATENCY_MS, (): void => {
        if (central && central === this.#central) deliver(packet);
      });
    }
    return timeMs;
  }

  #durationMs(bytes: number): number {
    return (1000 * bytes) / this.bytesPerSecond;
  }
}
