import { DISPLAY_HEIGHT, DISPLAY_WIDTH } from "../../../firmware/contract/display.js";
import { Addressing, DisplayMemory } from "./ssd1306-memory.js";

/** Traffic that the datasheet forbids. The real part would acknowledge it and then misbehave, so the model throws. */
export class Ssd1306Error extends Error {
  override readonly name: string = "Ssd1306Error";
}

const COMMANDS_BY_ARGUMENT_COUNT: readonly (readonly [number, readonly number[]])[] = [
  [1, [0x20, 0x81, 0x8d, 0xa8, 0xd3, 0xd5, 0xd9, 0xda, 0xdb]],
  [2, [0x21, 0x22, 0xa3]],
  [5, [0x29, 0x2a]],
  [6, [0x26, 0x27]],
];
const ARGUMENT_COUNTS: ReadonlyMap<number, number> = new Map(
  COMMANDS_BY_ARGUMENT_COUNT.flatMap(([count, codes]: readonly [number, readonly number[]]): [number, number][] =>
    codes.map((code: number): [number, number] => [code, count]),
  ),
);

const ROW_MASK: number = DISPLAY_HEIGHT - 1;
const FEWEST_ROWS: number = 16;

function insist(holds: boolean, code: number, problem: string): void {
  if (!holds) throw new Ssd1306Error(`SSD1306 command ${code.toString(16).padStart(2, "0")}h ${problem}`);
}

/** The SSD1306's command decoder and row scanning, as after a reset. Scrolling is accepted but not animated. */
export class Controller {
  readonly #memory: DisplayMemory = new DisplayMemory();
  /** A command may be spread over several writes. */
  #pending: number[] = [];
  #isPanelOn: boolean = false;
  #isPumpEnabled: boolean = false;
  #isPumpRunning: boolean = false;
  #isAllOn: boolean = false;
  #isInverted: boolean = false;
  #isScrolling: boolean = false;
  #areRowsReversed: boolean = false;
  #areRowsAlternate: boolean = true;
  #areHalvesSwapped: boolean = false;
  #rowCount: number = DISPLAY_HEIGHT;
  #startLine: number = 0;
  #rowOffset: number = 0;

  /** A module has no other supply for its panel than the charge pump. */
  get isLit(): boolean {
    return this.#isPanelOn && this.#isPumpRunning;
  }

  takeData(byte: number): void {
    insist(this.#pending.length === 0, this.#pending[0] ?? 0, "was given data in place of its argument");
    insist(!this.#isScrolling, 0x2f, "forbids writing to the memory until scrolling stops");
    this.#memory.write(byte);
  }

  takeCommand(byte: number): void {
    this.#pending.push(byte);
    const [code = 0, first = 0, second = 0] = this.#pending;
    if (this.#pending.length <= (ARGUMENT_COUNTS.get(code) ?? 0)) return;
    this.#pending = [];
    const isKnown = this.#address(code, first, second) || this.#scan(code, first) || this.#drive(code, first);
    insist(isKnown, code, "is not in the command table");
  }

  /**
   * Whether one pixel of the panel is driven, as 0 or 1. `line` counts the glass's rows, which are wired alternately.
   */
  output(segment: number, line: number): number {
    const half = DISPLAY_HEIGHT / 2;
    const wiredPin = (line >> 1) + (line & 1) * half;
    const pin = this.#areHalvesSwapped ? wiredPin ^ half : wiredPin;
    const common = this.#areRowsAlternate ? (pin % half) * 2 + Math.floor(pin / half) : pin;
    const scanned = this.#areRowsReversed ? this.#rowCount - 1 - common : common;
    const row = (scanned + this.#rowOffset) & ROW_MASK;
    if (row >= this.#rowCount) return 0;
    if (this.#isAllOn) return 1;
    return this.#memory.bit(segment, (row + this.#startLine) & ROW_MASK) ^ Number(this.#isInverted);
  }

  #address(code: number, first: number, second: number): boolean {
    const { column, page, addressing } = this.#memory;
    if (code === 0x20) {
      insist((first & 3) !== 3, code, "has no mode 3");
      this.#memory.addressing = first & 3;
    } else if (code === 0x21 || code === 0x22) {
      insist(addressing !== Addressing.Page, code, "is not for page addressing");
      (code === 0x21 ? column : page).setRange(first, second);
    } else if (code < 0x20 || (code & 0xf8) === 0xb0) {
      insist(addressing === Addressing.Page, code, "is only for page addressing");
      if (code >= 0xb0) page.at = code & 7;
      else this.#setColumnNibble(code);
    } else {
      return false;
    }
    return true;
  }

  #setColumnNibble(code: number): void {
    const { column } = this.#memory;
    const nibble = code & 0x0f;
    const start = code < 0x10 ? (column.start & 0xf0) | nibble : (column.start & 0x0f) | (nibble << 4);
    insist(start < DISPLAY_WIDTH, code, "points past the last column");
    column.setRange(start, DISPLAY_WIDTH - 1);
  }

  #scan(code: number, argument: number): boolean {
    if ((code & 0xc0) === 0x40) this.#startLine = code & ROW_MASK;
    else if (code === 0xa0 || code === 0xa1) this.#memory.areColumnsReversed = code === 0xa1;
    else if (code === 0xc0 || code === 0xc8) this.#areRowsReversed = code === 0xc8;
    else if (code === 0x2e || code === 0x2f) this.#isScrolling = code === 0x2f;
    else if (code === 0xd3) this.#rowOffset = argument & ROW_MASK;
    else if (code === 0xa8) {
      insist((argument & ROW_MASK) + 1 >= FEWEST_ROWS, code, `needs at least ${FEWEST_ROWS} rows`);
      this.#rowCount = (argument & ROW_MASK) + 1;
    } else if (code === 0xda) {
      insist((argument & 0xcf) === 0x02, code, "has fixed bits set wrongly");
      this.#areRowsAlternate = (argument & 0x10) !== 0;
      this.#areHalvesSwapped = (argument & 0x20) !== 0;
    } else return false;
    return true;
  }

  #drive(code: number, argument: number): boolean {
    if (code === 0xa4 || code === 0xa5) this.#isAllOn = code === 0xa5;
    else if (code === 0xa6 || code === 0xa7) this.#isInverted = code === 0xa7;
    else if (code === 0xae || code === 0xaf) {
      this.#isPanelOn = code === 0xaf;
      this.#isPumpRunning = this.#isPanelOn && this.#isPumpEnabled;
    } else if (code === 0x8d) {
      insist((argument & 0x3b) === 0x10, code, "has fixed bits set wrongly");
      this.#isPumpEnabled = (argument & 0x04) !== 0;
      this.#isPumpRunning &&= this.#isPumpEnabled;
    } else if (code === 0xd9) insist((argument & 0x0f) !== 0 && argument > 0x0f, code, "cannot have a phase of 0");
    else if (code === 0xdb) insist([0x00, 0x20, 0x30].includes(argument), code, "has no such level");
    // The rest change nothing that one-bit pixels can show: contrast, clock, scrolling set-up and no operation.
    else return ARGUMENT_COUNTS.has(code) || code === 0xe3;
    return true;
  }
}
