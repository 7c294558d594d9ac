// Espruino's Waveform as an input: a timer interrupt takes one 8-bit sample at a time into two buffers by turns.
import type { Pin } from "./pins.js";
import type { Processor } from "./processor.js";
import { Violation } from "./violation.js";

export interface Adc {
  readonly processor: Processor;
  /** The share of the reference that a pin has been at over the last period. */
  measure(pin: Pin, periodMs: number): number;
  isConverting(): boolean;
  /** The real ms in each ms of the timer. */
  timerScale(): number;
  /** Turns a time from getTime() into the world's. */
  worldMs(timeS: number): number;
  /** Runs a listener as one of the interpreter's tasks. */
  post(task: () => void): void;
}

const CODES: number = 256;
const FASTEST_HZ: number = 10_000;

/** The converter's result is signed, and Espruino keeps its low byte: an input just below 0 V reads as 255. */
function convert(share: number): number {
  return Math.min(CODES - 1, Math.floor(share * CODES)) & (CODES - 1);
}

export class Waveform {
  readonly buffer: Uint8Array;
  readonly buffer2: Uint8Array;
  readonly #adc: Adc;
  #listener: ((filled: Uint8Array) => void) | undefined;
  #isRunning: boolean = false;
  #filling: Uint8Array;
  #announcedFilling: Uint8Array;
  #index: number = 0;

  constructor(adc: Adc, samples: number, { doubleBuffer }: { doubleBuffer: boolean }) {
    if (!doubleBuffer) throw new Violation("The model has only double-buffered waveforms");
    this.#adc = adc;
    this.buffer = new Uint8Array(samples);
    this.buffer2 = new Uint8Array(samples);
    this.#filling = this.#announcedFilling = this.buffer;
  }

  on(event: string, listener: (filled: Uint8Array) => void): void {
    if (event === "buffer") this.#listener = listener;
  }

  startInput(pin: Pin, rateHz: number, { time, repeat }: { time: number; repeat: boolean }): void {
    if (this.#isRunning) throw new Error("Waveform is already running");
    if (!repeat || rateHz > FASTEST_HZ) throw new Violation(`The model repeats, at up to ${FASTEST_HZ} Hz`);
    this.#isRunning = true;
    const periodMs = 1000 / rateHz;
    this.#schedule(pin, periodMs, Math.max(this.#adc.processor.freeAtMs, this.#adc.worldMs(time)) + periodMs);
  }

  stop(): void {
    if (!this.#isRunning) throw new Error("Waveform is not running");
    this.#isRunning = false;
  }

  /** An interrupt that a halt has put off is not made up for: the timer goes on from where it is. */
  #schedule(pin: Pin, periodMs: number, dueMs: number): void {
    const { processor } = this.#adc;
    processor.at(dueMs, (): void => {
      if (!this.#isRunning) return;
      const runsAtMs = processor.afterHalts(dueMs);
      const isPutOff = runsAtMs - dueMs >= periodMs;
      if (!isPutOff && this.#adc.isConverting()) this.#store(convert(this.#adc.measure(pin, periodMs)));
      this.#schedule(pin, periodMs, isPutOff ? runsAtMs : dueMs + periodMs * this.#adc.timerScale());
    });
  }

  #store(code: number): void {
    this.#filling[this.#index++] = code;
    if (this.#index < this.#filling.length) return;
    this.#index = 0;
    this.#filling = this.#otherBuffer();
    this.#adc.post((): void => this.#announce());
  }

  /** Espruino only looks at which buffer is filling when it gets round to it, so two swaps pass unannounced. */
  #announce(): void {
    if (this.#filling === this.#announcedFilling) return;
    this.#announcedFilling = this.#filling;
    this.#listener?.(this.#otherBuffer());
  }

  #otherBuffer(): Uint8Array {
    return this.#filling === this.buffer ? this.buffer2 : this.buffer;
  }
}
