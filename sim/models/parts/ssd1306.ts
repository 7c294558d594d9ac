import { DISPLAY_HEIGHT, DISPLAY_I2C_ADDRESS, DISPLAY_WIDTH } from "../../../firmware/contract/display.js";
import type { I2cPart } from "./i2c-part.js";
import { Controller, Ssd1306Error } from "./ssd1306-controller.js";

export { Ssd1306Error };

/** In a control byte: only one byte follows before the next control byte. */
const CONTINUATION_BIT: number = 0x80;
const DATA_BIT: number = 0x40;

/** A 128×64 SSD1306 module as its I²C bus and a person see it. */
export class Ssd1306 implements I2cPart {
  readonly address: number = DISPLAY_I2C_ADDRESS;
  /** Goes up whenever the picture may have changed. */
  revision: number = 0;
  /** Bytes acknowledged so far, not counting addresses. */
  bytesReceived: number = 0;

  #controller: Controller = new Controller();
  #isPluggedIn: boolean = true;

  get isLit(): boolean {
    return this.#controller.isLit;
  }

  get isConnected(): boolean {
    return this.#isPluggedIn;
  }

  /** An unplugged module has no power either, so it comes back reset. */
  set isConnected(isConnected: boolean) {
    if (!isConnected && this.#isPluggedIn) this.reset();
    this.#isPluggedIn = isConnected;
  }

  reset(): void {
    this.#controller = new Controller();
    this.revision++;
  }

  read(): number {
    throw new Ssd1306Error("An SSD1306 cannot be read over I²C");
  }

  write(bytes: Uint8Array | readonly number[]): boolean {
    if (!this.#isPluggedIn) return false;
    this.revision++;
    this.bytesReceived += bytes.length;
    let control: number | null = null;
    for (const byte of bytes) {
      if (control === null) {
        if (byte & ~(CONTINUATION_BIT | DATA_BIT)) throw new Ssd1306Error(`${byte.toString(16)}h is no control byte`);
        control = byte;
        continue;
      }
      if (control & DATA_BIT) this.#controller.takeData(byte);
      else this.#controller.takeCommand(byte);
      if (control & CONTINUATION_BIT) control = null;
    }
    return true;
  }

  /** A byte a pixel, 1 where it glows, in rows from the top left. Modules mount the glass rotated by 180°. */
  pixels(): Uint8Array {
    const pixels = new Uint8Array(DISPLAY_WIDTH * DISPLAY_HEIGHT);
    if (!this.isLit) return pixels;
    for (let y = 0; y < DISPLAY_HEIGHT; y++) {
      for (let x = 0; x < DISPLAY_WIDTH; x++) {
        pixels[y * DISPLAY_WIDTH + x] = this.#controller.output(DISPLAY_WIDTH - 1 - x, DISPLAY_HEIGHT - 1 - y);
      }
    }
    return pixels;
  }
}
