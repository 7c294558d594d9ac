import { DISPLAY_WIDTH, PAGE_COUNT, PAGE_ROWS } from "../../../firmware/contract/display.js";

export enum Addressing {
  Horizontal = 0,
  Vertical = 1,
  Page = 2,
}

/** A column or page pointer, and the range that it wraps in. */
class Pointer {
  at: number = 0;
  start: number = 0;
  end: number;

  constructor(private readonly size: number) {
    this.end = size - 1;
  }

  setRange(start: number, end: number): void {
    this.start = start % this.size;
    this.end = end % this.size;
    this.at = this.start;
  }

  /** Returns whether it wrapped. */
  advance(): boolean {
    const wraps = this.at === this.end;
    this.at = wraps ? this.start : (this.at + 1) % this.size;
    return wraps;
  }
}

/** The SSD1306's display memory and its address pointers, as after power-on. */
export class DisplayMemory {
  addressing: Addressing = Addressing.Page;
  /** This acts as data is written, so it does not mirror what is already stored. */
  areColumnsReversed: boolean = false;
  readonly column: Pointer = new Pointer(DISPLAY_WIDTH);
  readonly page: Pointer = new Pointer(PAGE_COUNT);

  /** Power-on leaves the memory undefined. Noise shows up a driver that counts on it being clear. */
  readonly #bytes: Uint8Array = new Uint8Array(PAGE_COUNT * DISPLAY_WIDTH).map(
    (_: number, index: number): number => Math.imul(index * index + 1, 0x9e3779b1) >>> 24,
  );

  write(byte: number): void {
    const segment = this.areColumnsReversed ? DISPLAY_WIDTH - 1 - this.column.at : this.column.at;
    this.#bytes[this.page.at * DISPLAY_WIDTH + segment] = byte;
    if (this.addressing === Addressing.Vertical) {
      if (this.page.advance()) this.column.advance();
    } else if (this.column.advance() && this.addressing === Addressing.Horizontal) {
      this.page.advance();
    }
  }

  bit(segment: number, row: number): number {
    const byte = this.#bytes[Math.floor(row / PAGE_ROWS) * DISPLAY_WIDTH + segment] ?? 0;
    return (byte >> (row % PAGE_ROWS)) & 1;
  }
}
