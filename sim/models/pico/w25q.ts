// A W25Q flash as its SPI pins see it. Like the part, it ignores what it should not be sent.
import { DeviceStatus, FLASH_PAGE_BYTES, FLASH_SECTOR_BYTES } from "../../../hal/constants.js";
import type { NorFlash } from "../parts/nor-flash.js";
import { DatasheetError } from "./chip/datasheet-error.js";

enum Instruction {
  PageProgram = 0x02,
  ReadData = 0x03,
  WriteDisable = 0x04,
  ReadStatus = 0x05,
  WriteEnable = 0x06,
  SectorErase = 0x20,
  ReadUniqueId = 0x4b,
  ReadJedecId = 0x9f,
}

const STATUS_BUSY: number = 1;
const STATUS_WRITE_ENABLED: number = 2;
const WINBOND_W25Q: readonly number[] = [0xef, 0x40];
const ADDRESSED_BYTES: number = 4;
const UNIQUE_ID_AT: number = 5;
const WRITE_INHIBIT_MS: number = 5;

export class W25q {
  /** Instructions that the part ignored, and why. A sound driver causes none. */
  readonly rejections: string[] = [];
  #received: number[] = [];
  #isIgnoring: boolean = false;
  #isWriteEnabled: boolean = false;
  #isWriting: boolean = false;
  #poweredAtMs: number = 0;
  readonly #byte: Uint8Array = new Uint8Array(1);

  constructor(
    private readonly cells: NorFlash,
    private readonly uniqueId: Uint8Array,
  ) {}

  powerOn(nowMs: number): void {
    this.#poweredAtMs = nowMs;
    this.#isWriteEnabled = false;
    this.#isWriting = false;
    this.#received = [];
  }

  select(): void {
    this.#received = [];
    this.#isIgnoring = false;
  }

  /** Takes a byte while selected. Gives what it drives meanwhile, or null if its output floats. */
  exchange(byte: number, nowMs: number): number | null {
    if (this.cells.failure === "absent") this.#isIgnoring = true;
    if (this.#isIgnoring) return null;
    const index = this.#received.push(byte) - 1;
    if (index > 0) return this.#output(index, nowMs);
    if (Instruction[byte] === undefined)
      throw new DatasheetError(`Flash instruction ${byte.toString(16)}h is not modelled`);
    if (byte !== Instruction.ReadStatus && this.#status(nowMs) & STATUS_BUSY) this.#reject("the part is busy");
    return null;
  }

  /** Writes take effect when the select line rises. */
  deselect(nowMs: number): void {
    const [instruction] = this.#received;
    if (!this.#isIgnoring) {
      if (instruction === Instruction.WriteEnable) this.#enableWrite(nowMs);
      if (instruction === Instruction.WriteDisable) this.#isWriteEnabled = false;
      if (instruction === Instruction.PageProgram) this.#program(nowMs);
      if (instruction === Instruction.SectorErase) this.#erase(nowMs);
    }
    this.#received = [];
  }

  /** Address bits above the part's size are not looked at. */
  get #address(): number {
    const [, high = 0, middle = 0, low = 0] = this.#received;
    return ((high << 16) | (middle << 8) | low) % this.cells.sizeBytes;
  }

  #status(nowMs: number): number {
    const isBusy = this.cells.status(nowMs) === DeviceStatus.Busy;
    if (this.#isWriting && !isBusy) {
      this.#isWriting = false;
      this.#isWriteEnabled = false;
    }
    return (isBusy ? STATUS_BUSY : 0) | (this.#isWriteEnabled ? STATUS_WRITE_ENABLED : 0);
  }

  #output(index: number, nowMs: number): number | null {
    const [instruction] = this.#received;
    if (instruction === Instruction.ReadStatus) return this.#status(nowMs);
    if (instruction === Instruction.ReadJedecId)
      return [...WINBOND_W25Q, Math.log2(this.cells.sizeBytes)][index - 1] ?? null;
    if (instruction === Instruction.ReadUniqueId) return this.uniqueId[index - UNIQUE_ID_AT] ?? null;
    if (instruction !== Instruction.ReadData || index < ADDRESSED_BYTES) return null;
    this.cells.read((this.#address + index - ADDRESSED_BYTES) % this.cells.sizeBytes, this.#byte, nowMs);
    return this.#byte[0] ?? null;
  }

  #reject(reason: string): void {
    this.rejections.push(`${Instruction[this.#received[0] ?? 0]}: ${reason}`);
    this.#isIgnoring = true;
  }

  #enableWrite(nowMs: number): void {
    if (nowMs < this.#poweredAtMs + WRITE_INHIBIT_MS) this.#reject("too soon after power-up");
    else this.#isWriteEnabled = true;
  }

  #acceptsWrite(isWhole: boolean): boolean {
    if (!this.#isWriteEnabled) this.#reject("writing is not enabled");
    else if (!isWhole) this.#reject("the wrong number of bytes");
    this.#isWriting = !this.#isIgnoring;
    return this.#isWriting;
  }

  /** Bytes past the end of the page wrap to its start, and replace any sent for the same place. */
  #program(nowMs: number): void {
    const data = this.#received.slice(ADDRESSED_BYTES);
    if (!this.#acceptsWrite(data.length > 0)) return;
    const offset = this.#address % FLASH_PAGE_BYTES;
    if (offset + data.length <= FLASH_PAGE_BYTES) {
      this.cells.program(this.#address, Uint8Array.from(data), nowMs);
      return;
    }
    const page = new Uint8Array(FLASH_PAGE_BYTES).fill(0xff);
    for (const [index, byte] of data.entries()) page[(offset + index) % FLASH_PAGE_BYTES] = byte;
    this.cells.program(this.#address - offset, page, nowMs);
  }

  #erase(nowMs: number): void {
    if (!this.#acceptsWrite(this.#received.length === ADDRESSED_BYTES)) return;
    this.cells.erase(this.#address - (this.#address % FLASH_SECTOR_BYTES), nowMs);
  }
}
