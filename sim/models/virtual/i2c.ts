import { DeviceStatus, MAX_I2C_BYTES } from "../../../hal/constants.js";
import { CLOCKS_PER_BYTE, type I2cBus } from "../parts/i2c-bus.js";

const CLOCKS_PER_MS: number = 400;
/** What a read's buffer holds until the read is done. */
const UNREAD: number = 0xa5;

interface Transfer {
  readonly address: number;
  readonly source: Uint8Array;
  readonly target: Uint8Array;
  readonly doneMs: number;
}

/**
 * An I²C controller at 400 kHz, with no time-out of its own. It uses the buffers only as a transfer ends, so firmware
 * that touches them too early is found out.
 */
export class VirtualI2c {
  #transfer: Transfer | null = null;
  #wasAcknowledged: boolean = true;

  constructor(private readonly bus: I2cBus) {}

  start(address: number, source: Uint8Array, target: Uint8Array, nowMs: number): void {
    if (this.status(nowMs) === DeviceStatus.Busy) throw new Error("The I²C bus was given a transfer while busy");
    const longestBytes = Math.max(source.length, target.length);
    if (address >>> 7 !== 0 || longestBytes === 0 || longestBytes > MAX_I2C_BYTES) {
      throw new RangeError(`No I²C transfer writes ${source.length} bytes and reads ${target.length} at ${address}`);
    }
    const withAddress = ({ length }: Uint8Array): number => (length === 0 ? 0 : length + 1);
    const durationMs = (withAddress(source) + withAddress(target)) * (CLOCKS_PER_BYTE / CLOCKS_PER_MS);
    target.fill(UNREAD);
    this.#transfer = { address, source, target, doneMs: this.bus.hangs(address) ? Infinity : nowMs + durationMs };
  }

  status(nowMs: number): DeviceStatus {
    if (this.#transfer !== null) {
      if (nowMs < this.#transfer.doneMs) return DeviceStatus.Busy;
      this.#wasAcknowledged = this.#carryOut(this.#transfer);
      this.bus.stop();
      this.#transfer = null;
    }
    return this.#wasAcknowledged ? DeviceStatus.Ready : DeviceStatus.Failed;
  }

  abort(): void {
    if (this.#transfer !== null) this.#wasAcknowledged = false;
    this.#transfer = null;
  }

  #carryOut({ address, source, target, doneMs }: Transfer): boolean {
    const { bus } = this;
    if (source.length > 0 && !(bus.start(address) && bus.write(source, doneMs))) return false;
    if (target.length > 0 && !bus.start(address)) return false;
    for (const index of target.keys()) target[index] = bus.read(doneMs);
    return true;
  }
}
