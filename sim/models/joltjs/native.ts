// Stands in for the blob, the Arm code that E.nativeCall runs. In its place run the meter's WebAssembly module and the
// blob's HAL, compiled from the same C to WebAssembly.
// The board's memory is put at another address for every task, as Espruino may do.
import { Entry, Work } from "../../../boards/joltjs/layout.js";
import type { ChipFlash } from "./chip-flash.js";
import type { Processor } from "./processor.js";
import { Violation } from "./violation.js";

export interface NativeModules {
  /** dist/joltjs/model-meter.wasm, from which the blob is translated. */
  readonly meter: WebAssembly.Module;
  /** dist/joltjs/model-hal.wasm */
  readonly hal: WebAssembly.Module;
}

/** One call into the blob, with the board's memory before and after it. */
export interface NativeCall {
  readonly entry: Entry;
  /** The arguments after the first, which is the address of the board's memory. */
  readonly args: readonly number[];
  readonly result: number;
  readonly before: Uint8Array;
  readonly after: Uint8Array;
  readonly meterMemory: Uint8Array;
}

type Callable = (...args: number[]) => number;
type MeterExports = WebAssembly.Exports & {
  memory: WebAssembly.Memory;
  meterStart: Callable;
  meterPoll: Callable;
  meterStrongerCode: Callable;
};
type HalExports = WebAssembly.Exports & { __heap_base: WebAssembly.Global; board_bytes: Callable };

const PLACES: number = 64;
const ALIGNMENT: number = 4;
const FUNCTIONS: ReadonlyMap<Entry, string> = new Map([
  [Entry.Start, "board_start"],
  [Entry.Poll, "board_poll"],
  [Entry.Exchange, "board_exchange"],
]);

export class Native {
  isCrystalRunning: boolean = false;
  wasResetByWatchdog: boolean = false;
  /** What a block's native work is taken to cost. It is above the mean in docs/performance.md. */
  pollMs: number = 6;
  /** Makes the next poll trap. */
  willTrap: boolean = false;
  onCall: ((call: NativeCall) => void) | undefined;

  readonly #modules: NativeModules;
  readonly #processor: Processor;
  readonly #flash: ChipFlash;
  #meter!: MeterExports;
  #hal!: HalExports;
  #board: Uint8Array = new Uint8Array(0);
  #place: number = 0;

  constructor(modules: NativeModules, processor: Processor, flash: ChipFlash) {
    this.#modules = modules;
    this.#processor = processor;
    this.#flash = flash;
    this.#instantiate();
  }

  /** The running module's exports, for a test to look at. */
  get meter(): WebAssembly.Exports {
    return this.#meter;
  }

  moveMemory(): void {
    this.#place = (this.#place + 1) % PLACES;
  }

  addressOf(buffer: ArrayBuffer): number {
    if (this.#board.buffer !== buffer) this.#board = new Uint8Array(buffer);
    return this.#address();
  }

  /** As E.nativeCall does. Arguments are cut to 32 bits. */
  bind(offset: number, signature: string): Callable {
    const count = /^(?:int|void)\(((?:int,?){0,4})\)$/.exec(signature)?.[1]?.match(/int/g)?.length ?? 0;
    const entry: Entry = offset - 1;
    if (!(entry in Entry)) throw new Violation(`${offset} is not a Thumb entry of the blob`);
    return (...args: number[]): number => {
      if (args.length !== count)
        throw new Violation(`${Entry[entry]} was given ${args.length} arguments as ${signature}`);
      return this.#call(
        entry,
        args.map((value: number): number => value | 0),
      );
    };
  }

  #call(entry: Entry, [first = 0, ...rest]: number[]): number {
    switch (entry) {
      case Entry.BoardBytes:
        return this.#hal.board_bytes();
      case Entry.RunCrystal:
        this.isCrystalRunning = first !== 0;
        return 0;
      case Entry.TakeWatchdogReset: {
        const result = Number(this.wasResetByWatchdog);
        this.wasResetByWatchdog = false;
        return result;
      }
      default:
        if (first !== this.#address()) throw new Violation(`${Entry[entry]} was given an address that has moved`);
        return this.#callOnBoard(entry, rest);
    }
  }

  #callOnBoard(entry: Entry, args: number[]): number {
    if (entry === Entry.Start) this.#instantiate();
    if (entry !== Entry.Exchange) this.#processor.spend(this.pollMs);
    const meterMemory = this.#memory();
    const after = meterMemory.subarray(this.#address(), this.#address() + this.#board.length);
    after.set(this.#board);
    const result = this.#guarded(entry, args);
    this.onCall?.({ entry, args, result, before: this.#board, after, meterMemory });
    this.#board.set(after);
    return result;
  }

  #guarded(entry: Entry, args: number[]): number {
    try {
      return (this.#hal[FUNCTIONS.get(entry) ?? ""] as Callable)(this.#address(), ...args);
    } catch (error: unknown) {
      if (error instanceof WebAssembly.RuntimeError) return Work.Trapped;
      throw error;
    }
  }

  #address(): number {
    return this.#hal.__heap_base.value + ALIGNMENT * this.#place;
  }

  #memory(): Uint8Array {
    return new Uint8Array(this.#meter.memory.buffer);
  }

  #instantiate(): void {
    // Each function of the HAL takes the instance first, which lies straight after the board's state in memory.
    const forward = ({ name }: WebAssembly.ModuleImportDescriptor): [string, Callable] => [
      name,
      (...args: number[]): number =>
        (this.#hal[`hal_${name}`] as Callable)(this.#address() + this.#board.length, ...args),
    ];
    const hal = Object.fromEntries(WebAssembly.Module.imports(this.#modules.meter).map(forward));
    this.#meter = new WebAssembly.Instance(this.#modules.meter, { hal }).exports as MeterExports;
    const env = {
      memory: this.#meter.memory,
      meterStart: (_instance: number, cause: number): number => this.#meter.meterStart(cause),
      meterPoll: (): void => this.#pollMeter(),
      meterStrongerCode: (_instance: number, ...args: number[]): number => this.#meter.meterStrongerCode(...args),
      readFlash: (target: number, address: number, lengthBytes: number): void =>
        this.#memory().set(this.#flash.read(address, lengthBytes), target),
    };
    this.#hal = new WebAssembly.Instance(this.#modules.hal, { env }).exports as HalExports;
  }

  #pollMeter(): void {
    if (this.willTrap) {
      this.willTrap = false;
      throw new WebAssembly.RuntimeError("injected trap");
    }
    this.#meter.meterPoll();
  }
}
