// Espruino's Storage: files laid end to end in flash, each written once. A replaced file stays until a compaction.
import { FLASH_SECTOR_BYTES } from "../../../hal/constants.js";
import { bytesOfText, textOfBytes } from "../../../lib/binary/byte-strings.js";
import { ERASED } from "../parts/nor-flash.js";
import { type ChipFlash, FILE_HEADER_BYTES, STORAGE_ADDRESS, STORAGE_BYTES, WORD_BYTES } from "./chip-flash.js";

/** What Storage.read() gives: a string that points into flash. */
export class FlashString {
  readonly address: number;
  readonly length: number;

  constructor(address: number, length: number) {
    this.address = address;
    this.length = length;
  }

  overlapsPage(pageAddress: number): boolean {
    return pageAddress < this.address + this.length && this.address < pageAddress + FLASH_SECTOR_BYTES;
  }
}

interface StoredFile {
  /** Of its header. */
  readonly address: number;
  readonly sizeBytes: number;
  /** Empty once it has been replaced or erased. */
  readonly name: string;
}

const STORAGE_END: number = STORAGE_ADDRESS + STORAGE_BYTES;
const UNSET_WORD: number = 0xffff_ffff;

const spanBytes = (sizeBytes: number): number => FILE_HEADER_BYTES + Math.ceil(sizeBytes / WORD_BYTES) * WORD_BYTES;

export class Storage {
  readonly #flash: ChipFlash;

  constructor(flash: ChipFlash) {
    this.#flash = flash;
  }

  list(): string[] {
    return this.#files().flatMap(({ name }: StoredFile): string[] => (name ? [name] : []));
  }

  read(name: string, offset: number = 0, lengthBytes: number = 0): FlashString | undefined {
    const file = this.#find(name);
    if (!file) return undefined;
    const leftBytes = Math.max(0, file.sizeBytes - offset);
    return new FlashString(file.address + FILE_HEADER_BYTES + offset, Math.min(lengthBytes || leftBytes, leftBytes));
  }

  /** At offset 0 this replaces the file, unless nothing would change. */
  write(name: string, text: string, offset: number = 0, sizeBytes: number = text.length): boolean {
    const bytes = bytesOfText(text);
    let file = this.#find(name);
    if (offset === 0) {
      if (file?.sizeBytes === sizeBytes && textOfBytes(this.#body(file)) === text) return true;
      this.erase(name);
      file = this.#create(name, sizeBytes);
    }
    if (!file) throw new Error("Unable to find or create file");
    if (offset + bytes.length > file.sizeBytes) throw new Error("Too much data for file size");
    const address = file.address + FILE_HEADER_BYTES + offset;
    const isBlank = this.#flash.read(address, bytes.length).every((byte: number): boolean => byte === ERASED);
    if (!isBlank) throw new Error("File already written with different data");
    this.#flash.write(address, bytes);
    return true;
  }

  erase(name: string): void {
    const file = this.#find(name);
    if (file) this.#flash.write(file.address + WORD_BYTES, new Uint8Array(WORD_BYTES));
  }

  eraseAll(): void {
    this.#eraseFrom(STORAGE_ADDRESS);
  }

  #find(name: string): StoredFile | undefined {
    return this.#files().find((file: StoredFile): boolean => file.name === name);
  }

  #files(): StoredFile[] {
    const files: StoredFile[] = [];
    for (let address = STORAGE_ADDRESS; address + FILE_HEADER_BYTES <= STORAGE_END; ) {
      const header = this.#flash.read(address, FILE_HEADER_BYTES);
      const sizeBytes = new DataView(header.buffer).getUint32(0, true);
      if (sizeBytes === UNSET_WORD) break;
      files.push({ address, sizeBytes, name: textOfBytes(header.subarray(WORD_BYTES)).split("\0")[0] ?? "" });
      address += spanBytes(sizeBytes);
    }
    return files;
  }

  #body({ address, sizeBytes }: StoredFile): Uint8Array {
    return this.#flash.read(address + FILE_HEADER_BYTES, sizeBytes);
  }

  #freeAddress(): number {
    const last = this.#files().at(-1);
    return last ? last.address + spanBytes(last.sizeBytes) : STORAGE_ADDRESS;
  }

  #create(name: string, sizeBytes: number): StoredFile | undefined {
    if (this.#freeAddress() + spanBytes(sizeBytes) > STORAGE_END) this.#compact();
    const address = this.#freeAddress();
    if (address + spanBytes(sizeBytes) > STORAGE_END) return undefined;
    const header = new Uint8Array(FILE_HEADER_BYTES);
    new DataView(header.buffer).setUint32(0, sizeBytes, true);
    header.set(bytesOfText(name), WORD_BYTES);
    this.#flash.write(address, header);
    return { address, sizeBytes, name };
  }

  /** It rewrites everything from the last file that starts a page, at or before the first dead one. */
  #compact(): void {
    const files = this.#files();
    const firstDead = files.findIndex(({ name }: StoredFile): boolean => name === "");
    const start = files
      .slice(0, firstDead + 1)
      .findLast(({ address }: StoredFile): boolean => address % FLASH_SECTOR_BYTES === 0);
    if (!start) return;
    const kept = files
      .filter(({ address, name }: StoredFile): boolean => address >= start.address && name !== "")
      .map((file: StoredFile): [string, string] => [file.name, textOfBytes(this.#body(file))]);
    this.#eraseFrom(start.address);
    for (const [name, text] of kept) this.write(name, text);
  }

  #eraseFrom(address: number): void {
    for (let page = address; page < STORAGE_END; page += FLASH_SECTOR_BYTES) this.#flash.erasePage(page);
  }
}
