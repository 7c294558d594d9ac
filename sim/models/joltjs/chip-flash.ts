// The nRF52840's own flash, as far as Storage covers it. It takes whole words, each at most twice between erases, and
// the processor stands still meanwhile.
import { Area, LOG_BYTES } from "../../../boards/joltjs/layout.js";
import { FLASH_PAGE_BYTES, FLASH_SECTOR_BYTES } from "../../../hal/constants.js";
import { ERASED, NorFlash } from "../parts/nor-flash.js";
import type { Processor } from "./processor.js";
import { Violation } from "./violation.js";

export const STORAGE_ADDRESS: number = 145 * FLASH_SECTOR_BYTES;
export const STORAGE_BYTES: number = 100 * FLASH_SECTOR_BYTES;
export const FILE_HEADER_BYTES: number = 32;
/** Where the log is, once the area file is the first in Storage. */
export const LOG_ADDRESS: number = STORAGE_ADDRESS + FILE_HEADER_BYTES + Area.Log;
export const WORD_BYTES: number = 4;

const ERASE_MS: number = 85;
const WORD_MS: number = 0.041;
const WRITES_PER_WORD: number = 2;

export class ChipFlash {
  /** The log's pages alone, addressed as the meter addresses them. */
  readonly log: NorFlash = new NorFlash({ sizeBytes: LOG_BYTES, programMs: WORD_MS, eraseMs: ERASE_MS });
  /** All the other pages. */
  readonly #rest: NorFlash = new NorFlash({ sizeBytes: STORAGE_BYTES, programMs: WORD_MS, eraseMs: ERASE_MS });
  readonly #writeCounts: Uint8Array = new Uint8Array(STORAGE_BYTES / WORD_BYTES);
  readonly #processor: Processor;

  constructor(processor: Processor) {
    this.#processor = processor;
  }

  read(address: number, lengthBytes: number): Uint8Array<ArrayBuffer> {
    const bytes = new Uint8Array(lengthBytes);
    this.#eachPage(address, bytes, (part, offset, piece): void => part.read(offset, piece, this.#processor.freeAtMs));
    return bytes;
  }

  /** Espruino widens the write to whole words. */
  write(address: number, bytes: Uint8Array): void {
    const lead = address % WORD_BYTES;
    const words = new Uint8Array(Math.ceil((lead + bytes.length) / WORD_BYTES) * WORD_BYTES).fill(ERASED);
    words.set(bytes, lead);
    this.#countWrites(address - lead, words.length);
    this.#eachPage(address - lead, words, (part, offset, piece): void => {
      part.program(offset, piece, this.#processor.freeAtMs);
      this.#processor.halt((WORD_MS * piece.length) / WORD_BYTES);
    });
  }

  erasePage(address: number): void {
    const start = address - (address % FLASH_SECTOR_BYTES);
    const [part, offset] = this.#locate(start);
    part.erase(offset, this.#processor.freeAtMs);
    const firstWord = (start - STORAGE_ADDRESS) / WORD_BYTES;
    this.#writeCounts.fill(0, firstWord, firstWord + FLASH_SECTOR_BYTES / WORD_BYTES);
    this.#processor.halt(ERASE_MS);
  }

  /** Ends the last write, with this share of it done. */
  cutPower(progress: number): void {
    for (const part of [this.log, this.#rest]) part.cutPower(this.#processor.nowMs, progress);
  }

  #countWrites(address: number, lengthBytes: number): void {
    for (let at = address; at < address + lengthBytes; at += WORD_BYTES) {
      const word = (at - STORAGE_ADDRESS) / WORD_BYTES;
      const count = (this.#writeCounts[word] ?? 0) + 1;
      if (count > WRITES_PER_WORD) throw new Violation(`The word at ${at} was written ${count} times without an erase`);
      this.#writeCounts[word] = count;
    }
  }

  #eachPage(
    address: number,
    bytes: Uint8Array,
    act: (part: NorFlash, offset: number, piece: Uint8Array) => void,
  ): void {
    for (let done = 0; done < bytes.length; ) {
      const piece = bytes.subarray(done, done + FLASH_PAGE_BYTES - ((address + done) % FLASH_PAGE_BYTES));
      act(...this.#locate(address + done), piece);
      done += piece.length;
    }
  }

  #locate(address: number): [NorFlash, number] {
    if (!(address >= STORAGE_ADDRESS && address < STORAGE_ADDRESS + STORAGE_BYTES)) {
      throw new Violation(`Flash at ${address} is outside Storage`);
    }
    const isLog = address >= LOG_ADDRESS && address < LOG_ADDRESS + LOG_BYTES;
    return isLog ? [this.log, address - LOG_ADDRESS] : [this.#rest, address - STORAGE_ADDRESS];
  }
}
