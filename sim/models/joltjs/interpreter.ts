// One run of Espruino, from its start to the next. A script sees the globals listed here and no others.
import { LOADER_FILE } from "../../../boards/joltjs/layout.js";
import { bytesOfText, textOfBytes, toBase64 } from "../../../lib/binary/byte-strings.js";
import { type ChipFlash, STORAGE_BYTES } from "./chip-flash.js";
import { Console } from "./console.js";
import type { Native } from "./native.js";
import type { Pin, Pins } from "./pins.js";
import type { Processor } from "./processor.js";
import type { Radio } from "./radio.js";
import { FlashString, type Storage } from "./storage.js";
import { runScript } from "./subset.js";
import { Timers } from "./timers.js";
import { Violation, withViolationsThrown } from "./violation.js";
import { type Adc, Waveform } from "./waveform.js";

type Data = string | Uint8Array | FlashString;

/** What the interpreter uses of the chip that it runs on. Chip in chip.ts implements it. */
export interface Hardware {
  readonly processor: Processor;
  readonly flash: ChipFlash;
  readonly storage: Storage;
  readonly pins: Pins;
  readonly native: Native;
  readonly radio: Radio;
  readonly identity: object;
  readonly interpreter: Interpreter | undefined;
  readonly clockOffsetMs: number;
  readonly timerScale: number;
  readonly isSamplingStopped: boolean;
  crc32(bytes: Uint8Array): number;
  measure(pin: Pin, periodMs: number): number;
  startInterpreter(runsSavedCode: boolean): void;
  enableWatchdog(timeoutMs: number): void;
  kickWatchdog(): void;
}

const SERIAL_NUMBER: string = "0a1b2c3d-4e5f6071";
/** The time for each byte of a string that is copied or summed. */
const BYTE_MS: number = 0.003;

export class Interpreter {
  readonly console: Console;
  readonly timers: Timers;
  /** What the script has thrown and not caught. */
  readonly uncaught: string[] = [];

  readonly #chip: Hardware;
  readonly #scope: Record<string, unknown> = {};
  /** Functions that were read from flash are run from there, so erasing their pages breaks them. */
  readonly #codeInFlash: Set<FlashString> = new Set();

  constructor(chip: Hardware) {
    const post = (task: () => void): void => this.#post(task);
    this.#chip = chip;
    this.timers = new Timers(chip.processor, post);
    const execute = (line: string): void => this.#guard((): void => this.#run(line));
    this.console = new Console(chip.processor, chip.radio, { post, execute });
    const language = { Math, JSON, Error, ArrayBuffer, Uint8Array, Uint32Array, parseInt, undefined };
    const modelled = [chip.pins, this.timers, this.console].map((part): object => part.globals());
    Object.assign(this.#scope, language, ...modelled, this.#functions(), { E: this.#utilities(), global: this.#scope });
  }

  runSavedCode(): void {
    const code = this.#chip.storage.read(LOADER_FILE);
    if (code) this.#post((): void => this.#run(code));
  }

  #post(task: () => void): void {
    this.#chip.processor.post((): void => {
      if (this.#chip.interpreter !== this) return;
      this.#chip.native.moveMemory();
      this.#guard(task);
    });
  }

  #guard(task: () => void): void {
    try {
      withViolationsThrown(task);
    } catch (error: unknown) {
      if (error instanceof Violation) throw error;
      this.uncaught.push(String(error));
      this.console.print(`Uncaught ${error}`);
    }
  }

  #run(code: string | FlashString): void {
    if (code instanceof FlashString) this.#codeInFlash.add(code);
    runScript(textOfBytes(this.#bytes(code)), this.#scope, (): void => {
      if (code instanceof FlashString && !this.#codeInFlash.has(code)) throw new Violation("Erased code was run");
      this.#chip.processor.countStatement();
    });
  }

  #bytes(data: Data): Uint8Array<ArrayBuffer> {
    if (data instanceof FlashString) return this.#chip.flash.read(data.address, data.length);
    return typeof data === "string" ? bytesOfText(data) : data.slice();
  }

  #scan(data: Data): Uint8Array<ArrayBuffer> {
    this.#chip.processor.spend(data.length * BYTE_MS);
    return this.#bytes(data);
  }

  #functions(): object {
    const chip = this.#chip;
    const adc: Adc = {
      processor: chip.processor,
      measure: (pin: Pin, periodMs: number): number => chip.measure(pin, periodMs),
      isConverting: (): boolean => !chip.isSamplingStopped && chip.interpreter === this,
      timerScale: (): number => chip.timerScale,
      worldMs: (timeS: number): number => 1000 * timeS - chip.clockOffsetMs,
      post: (task: () => void): void => this.#post(task),
    };
    return {
      Waveform: Waveform.bind(null, adc),
      process: { env: { ...chip.identity, STORAGE: STORAGE_BYTES } },
      getTime: (): number => (chip.processor.freeAtMs + chip.clockOffsetMs) / 1000,
      getSerial: (): string => SERIAL_NUMBER,
      atob: (text: string): string => atob(text),
      btoa: (data: Data): string => toBase64(this.#scan(data)),
      eval: (code: FlashString): void => this.#run(code),
      load: (): void => this.#post((): void => chip.startInterpreter(true)),
      require: (name: string): object => this.#module(name),
    };
  }

  #utilities(): object {
    const chip = this.#chip;
    return {
      nativeCall: (offset: number, signature: string, code: Data): object => {
        if (!(code instanceof Uint8Array)) throw new Violation("The blob is not in a flat string");
        return chip.native.bind(offset, signature);
      },
      getAddressOf: (data: ArrayBuffer | FlashString, isFlat: boolean): number => {
        if (!isFlat) throw new Violation("That is the address of the variable, not of its bytes");
        return data instanceof FlashString ? data.address : chip.native.addressOf(data);
      },
      toFlatString: (data: Data): Uint8Array => this.#scan(data),
      toArrayBuffer: (data: Data): ArrayBuffer => this.#bytes(data).buffer,
      CRC32: (data: Data): number => chip.crc32(this.#scan(data)),
      getAnalogVRef: (): number => chip.pins.referenceMv / 1000,
      enableWatchdog: (seconds: number, isAutomatic: boolean = true): void => {
        if (isAutomatic) throw new Violation("A watchdog that Espruino feeds by itself does not watch the meter");
        chip.enableWatchdog(1000 * seconds);
      },
      kickWatchdog: (): void => chip.kickWatchdog(),
      setConsole: (device: string, { force }: { force: boolean }): void => {
        if (!force) throw new Violation("A console that is not forced goes to whoever connects");
        this.console.moveTo(device);
      },
    };
  }

  #module(name: string): object {
    const chip = this.#chip;
    if (name === "Storage") return chip.storage;
    if (name !== "Flash") throw new Error(`Module ${name} not found`);
    return {
      write: (data: Data, address: number): void => chip.flash.write(address, this.#bytes(data)),
      erasePage: (address: number): void => {
        chip.flash.erasePage(address);
        // Espruino does this after each erase, whether asked to or not.
        chip.kickWatchdog();
        for (const code of this.#codeInFlash) if (code.overlapsPage(address)) this.#codeInFlash.delete(code);
      },
    };
  }
}
