// The Pico's own flash, which code runs from. rp2040js reads it at once, set up or not. Here the loader must have put
// controller and flash into the same mode, and a read that misses the cache costs time.
import type { RP2040 } from "rp2040js";
import { demand } from "./datasheet-error.js";
import { FlashCache } from "./flash-cache.js";
import { field, patchRegisters, peripheralAt, type RegisterPatch } from "./registers.js";

export const SSI_ADDRESS: number = 0x1800_0000;

enum Ssi {
  Ctrlr0 = 0x00,
  Ctrlr1 = 0x04,
  Ssienr = 0x08,
  Baudr = 0x14,
  Sr = 0x28,
  Dr0 = 0x60,
  RxSampleDly = 0xf0,
  SpiCtrlr0 = 0xf4,
}

/** Quad lines, 32-bit frames, reads after an address. */
const QUAD_READS: number = 0x005f_0300;
/**
 * 32 address bits on four lines and 4 idle clocks: with an 8-bit instruction on one line, or none and mode bits A0h.
 */
const WITH_INSTRUCTION: number = 0x0000_2221;
const WITHOUT_INSTRUCTION: number = 0xa000_2022;

// Filling a cache line is modelled as two reads of 20 flash clocks each, plus some processor cycles of handshake.
const CLOCKS_PER_MISS: number = 40;
const HANDSHAKE_CYCLES: number = 16;

export class Xip {
  readonly #ssi: Map<Ssi, number> = new Map();
  #frames: number[] = [];
  #flashMode: "serial" | "statusWritable" | "quad" | "continuous" = "serial";
  #missCycles: number = 0;
  readonly #cache: FlashCache = new FlashCache();

  constructor(rp2040: RP2040) {
    const setting = (register: Ssi): [Ssi, RegisterPatch] => [
      register,
      { write: (value: number): void => this.#set(register, value) },
    ];
    const settings = [Ssi.Ctrlr0, Ssi.Ctrlr1, Ssi.Ssienr, Ssi.Baudr, Ssi.RxSampleDly, Ssi.SpiCtrlr0];
    patchRegisters(peripheralAt(rp2040, SSI_ADDRESS), {
      ...Object.fromEntries(settings.map(setting)),
      [Ssi.Dr0]: { write: (value: number): void => void this.#frames.push(value) },
      [Ssi.Sr]: {
        read: (stock: () => number): number => {
          this.#endTransfer();
          return stock();
        },
      },
    });
  }

  /** The cycles that the processor waits for a read at this offset. */
  waitCycles(offset: number): number {
    if (this.#cache.read(offset)) return 0;
    demand(this.#missCycles > 0, "Flash was read before the loader had set it up");
    return this.#missCycles;
  }

  #set(register: Ssi, value: number): void {
    demand(
      register === Ssi.Ssienr || !this.#ssi.get(Ssi.Ssienr),
      `${Ssi[register]} is ignored while the SSI is enabled`,
    );
    this.#ssi.set(register, value);
    const divisor = this.#ssi.get(Ssi.Baudr) ?? 0;
    const isReady = this.#flashMode === "continuous" && this.#isSetFor(WITHOUT_INSTRUCTION);
    this.#missCycles = isReady && divisor > 0 && divisor % 2 === 0 ? CLOCKS_PER_MISS * divisor + HANDSHAKE_CYCLES : 0;
  }

  #isSetFor(format: number): boolean {
    const ssi = this.#ssi;
    return ssi.get(Ssi.Ssienr) === 1 && ssi.get(Ssi.Ctrlr0) === QUAD_READS && ssi.get(Ssi.SpiCtrlr0) === format;
  }

  /** The W25Q's side: 50h then 01h sets quad enable, and EBh with mode bits 10 in M5-4 keeps it reading. */
  #endTransfer(): void {
    const [instruction, first = 0, second = 0] = this.#frames;
    this.#frames = [];
    if (instruction === 0x50) this.#flashMode = "statusWritable";
    if (instruction === 0x01 && this.#flashMode === "statusWritable" && field(second, 1)) this.#flashMode = "quad";
    const isQuadRead = instruction === 0xeb && this.#flashMode === "quad" && this.#isSetFor(WITH_INSTRUCTION);
    if (isQuadRead && field(first, 4, 2) === 0b10) this.#flashMode = "continuous";
  }
}
