// Espruino's I2C1, after src/jswrap_spi_i2c.c, targets/nrf5x/jshardware.c and Nordic's blocking driver, nrfx_twi.c.
import { CLOCKS_PER_BYTE, type I2cBus } from "../parts/i2c-bus.js";
import type { Processor } from "./processor.js";
import { Violation } from "./violation.js";

/** The driver gives up after 100,000 turns of its loop. They are assumed to take 50 cycles each, at 64 MHz. */
const GIVE_UP_MS: number = (100_000 * 50) / 64_000;
/** The driver takes a length as one byte. */
const MAX_BYTES: number = 255;

type Destination = number | { readonly address: number; readonly stop?: boolean };

export class EspruinoI2c {
  /** 0 unless it is set up on the pins of the bus. */
  bitrate: number = 0;
  /** When the last transfer ends. */
  freeAtMs: number = 0;
  /** Where a write without a stop went. */
  #openAddress: number | null = null;

  constructor(
    private readonly processor: Processor,
    private readonly bus: I2cBus,
    private readonly isPowered: () => boolean,
  ) {}

  /** With no bytes, Espruino does not touch the bus. */
  writeTo(to: Destination, bytes: Uint8Array): void {
    const { address, stop = true } = typeof to === "number" ? { address: to } : to;
    if (bytes.length === 0) return;
    if (this.#openAddress !== null) throw new Violation("An I²C write without a stop was not followed by its read");
    this.#carryOut("Write", address, bytes.length, (): boolean => this.bus.write(bytes, this.processor.freeAtMs));
    if (stop) this.bus.stop();
    else this.#openAddress = address;
  }

  /** On this chip a read always ends in a stop, whatever is asked. */
  readFrom(address: number, lengthBytes: number): Uint8Array | undefined {
    if (lengthBytes <= 0) return undefined;
    if ((this.#openAddress ?? address) !== address) throw new Violation("An I²C read broke into another transfer");
    this.#openAddress = null;
    const bytes = new Uint8Array(lengthBytes);
    this.#carryOut("Read", address, lengthBytes, (): boolean => {
      for (const index of bytes.keys()) bytes[index] = this.bus.read(this.processor.freeAtMs);
      return true;
    });
    this.bus.stop();
    return bytes;
  }

  release(): void {
    this.bitrate = this.freeAtMs = 0;
    this.#openAddress = null;
  }

  /** The interpreter waits throughout. After an error, the driver sends a stop and Espruino throws. */
  #carryOut(kind: string, address: number, lengthBytes: number, moveBytes: () => boolean): void {
    if (this.bitrate === 0) throw new Violation("I2C1 is not set up for the socket of the bus");
    if (address >>> 7 !== 0 || lengthBytes > MAX_BYTES) throw new Violation(`${lengthBytes} bytes at I²C ${address}`);
    const isHung = this.isPowered() && this.bus.hangs(address);
    const isAnswered = !isHung && this.isPowered() && this.bus.start(address) && asViolation(moveBytes);
    const clocks = CLOCKS_PER_BYTE * (1 + (isAnswered ? lengthBytes : 0));
    this.processor.spend(isHung ? GIVE_UP_MS : (1000 * clocks) / this.bitrate);
    this.freeAtMs = this.processor.freeAtMs;
    if (isAnswered) return;
    this.bus.stop();
    throw new Error(`I2C ${kind} Error`);
  }
}

/** Keeps the script's `catch` from taking a part's complaint for a missing acknowledgement. */
function asViolation(moveBytes: () => boolean): boolean {
  try {
    return moveBytes();
  } catch (error: unknown) {
    throw new Violation(String(error));
  }
}
