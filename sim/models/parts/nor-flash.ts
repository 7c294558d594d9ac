import { DeviceStatus, FLASH_PAGE_BYTES, FLASH_SECTOR_BYTES } from "../../../hal/constants.js";

/**
 * absent: every operation reports failure. hung: operations never end. ignoresPrograms and ignoresErases: those
 * operations report success and change nothing, as on a write-protected or worn part.
 */
export type FlashFailure = "absent" | "hung" | "ignoresPrograms" | "ignoresErases";

export interface NorFlashOptions {
  sizeBytes?: number;
  pageBytes?: number;
  eraseBytes?: number;
  /** The defaults are a W25Q16's longest times. */
  programMs?: number;
  eraseMs?: number;
  /** Chooses which bits an interrupted operation has changed. */
  seed?: number;
}

export interface FlashWrite {
  readonly address: number;
  /** What is being programmed, or null for an erase. */
  readonly bytes: Uint8Array | null;
  readonly startMs: number;
  readonly endMs: number;
}

const DEFAULT_SIZE_BYTES: number = 2 * 1024 * 1024;
export const ERASED: number = 0xff;

/**
 * A NOR flash: programming only clears bits, and a write takes effect when its time is up. The caller keeps the time.
 */
export class NorFlash {
  /** The cells, for a test to fill, inspect or damage. */
  readonly bytes: Uint8Array;
  /** A program may not cross a multiple of this. */
  readonly pageBytes: number;
  /** The size of a sector. */
  readonly eraseBytes: number;
  /** How often each sector's erase has begun. */
  readonly eraseCounts: Uint32Array;
  /** Sectors whose cells no longer change, whatever the status says. */
  readonly wornSectors: Set<number> = new Set();
  failure: FlashFailure | null = null;
  /** Called as each program or erase begins. */
  onWrite: ((write: FlashWrite) => void) | null = null;

  #write: FlashWrite | null = null;
  readonly #programMs: number;
  readonly #eraseMs: number;
  #randomState: number;

  constructor(options: NorFlashOptions = {}) {
    const { sizeBytes = DEFAULT_SIZE_BYTES, programMs = 3, eraseMs = 400, seed = 1 } = options;
    this.pageBytes = options.pageBytes ?? FLASH_PAGE_BYTES;
    this.eraseBytes = options.eraseBytes ?? FLASH_SECTOR_BYTES;
    this.bytes = new Uint8Array(sizeBytes).fill(ERASED);
    this.eraseCounts = new Uint32Array(Math.ceil(sizeBytes / this.eraseBytes));
    this.#programMs = programMs;
    this.#eraseMs = eraseMs;
    this.#randomState = seed;
  }

  get sizeBytes(): number {
    return this.bytes.length;
  }

  status(nowMs: number): DeviceStatus {
    if (this.failure === "absent") return DeviceStatus.Failed;
    if (this.failure === "hung") return DeviceStatus.Busy;
    this.#settle(nowMs);
    return this.#write === null ? DeviceStatus.Ready : DeviceStatus.Busy;
  }

  read(address: number, into: Uint8Array, nowMs: number): void {
    if (this.#accepts(address, into.length, nowMs)) into.set(this.bytes.subarray(address, address + into.length));
    else into.fill(ERASED);
  }

  program(address: number, bytes: Uint8Array, nowMs: number): void {
    if (!this.#accepts(address, bytes.length, nowMs)) return;
    if ((address % this.pageBytes) + bytes.length > this.pageBytes) {
      throw new RangeError(`A program of ${bytes.length} bytes at ${address} leaves its page`);
    }
    this.#begin({ address, bytes: bytes.slice(), startMs: nowMs, endMs: nowMs + this.#programMs });
  }

  erase(address: number, nowMs: number): void {
    if (!this.#accepts(address, this.eraseBytes, nowMs)) return;
    if (address % this.eraseBytes !== 0) throw new RangeError(`No sector starts at ${address}`);
    const sector = address / this.eraseBytes;
    this.eraseCounts[sector] = (this.eraseCounts[sector] ?? 0) + 1;
    this.#begin({ address, bytes: null, startMs: nowMs, endMs: nowMs + this.#eraseMs });
  }

  /**
   * Stops the write under way, `progress` (0 to 1) of the way through: by default, as far as it has had time for.
   * A program has finished the bytes before that point and cleared some bits of the next. An erase has set that share
   * of the sector's bits.
   */
  cutPower(nowMs: number, progress?: number): void {
    if (progress === undefined) this.#settle(nowMs);
    if (this.#write === null) return;
    const { startMs, endMs } = this.#write;
    this.#finish(this.#write, progress ?? (nowMs - startMs) / (endMs - startMs));
  }

  #accepts(address: number, lengthBytes: number, nowMs: number): boolean {
    if (this.failure === "absent" || this.failure === "hung") return false;
    if (this.status(nowMs) === DeviceStatus.Busy) throw new Error("The flash was given an operation while busy");
    if (address < 0 || address + lengthBytes > this.sizeBytes) {
      throw new RangeError(`${lengthBytes} bytes at ${address} are not within the flash`);
    }
    return true;
  }

  #begin(write: FlashWrite): void {
    this.#write = write;
    this.onWrite?.(write);
  }

  #settle(nowMs: number): void {
    if (this.#write !== null && nowMs >= this.#write.endMs) this.#finish(this.#write, 1);
  }

  #finish({ address, bytes }: FlashWrite, progress: number): void {
    this.#write = null;
    if (this.wornSectors.has(Math.floor(address / this.eraseBytes))) return;
    if (bytes === null && this.failure !== "ignoresErases") this.#setBits(address, progress);
    if (bytes !== null && this.failure !== "ignoresPrograms") this.#clearBits(address, bytes, progress);
  }

  #clearBits(address: number, bytes: Uint8Array, progress: number): void {
    const wholeBytes = Math.floor(progress * bytes.length);
    for (const [index, byte] of bytes.subarray(0, wholeBytes + 1).entries()) {
      const untouched = index < wholeBytes ? 0 : this.#randomBits(0.5);
      this.bytes[address + index] = (this.bytes[address + index] ?? ERASED) & (byte | untouched);
    }
  }

  #setBits(address: number, progress: number): void {
    const sector = this.bytes.subarray(address, address + this.eraseBytes);
    if (progress >= 1) sector.fill(ERASED);
    else sector.set(sector.map((byte: number): number => byte | this.#randomBits(progress)));
  }

  /** A byte in which each bit is set with this chance. */
  #randomBits(chance: number): number {
    let byte = 0;
    for (let bit = 0; bit < 8; bit++) {
      this.#randomState = (Math.imul(this.#randomState, 1664525) + 1013904223) >>> 0;
      if (this.#randomState / 2 ** 32 < chance) byte |= 1 << bit;
    }
    return byte;
  }
}
