// setTimeout, setInterval and setWatch. The clearing of intervals and watches is modelled only for all at once.
// Their listeners wait their turn behind the interpreter's other tasks.
import type { Pin } from "./pins.js";
import type { Processor } from "./processor.js";
import { Violation } from "./violation.js";

type Listener = () => void;

interface Watch {
  readonly pin: Pin;
  readonly listener: Listener;
  readonly debounceMs: number;
}

export class Timers {
  readonly #processor: Processor;
  readonly #post: (task: Listener) => void;
  readonly #running: Set<number> = new Set();
  readonly #watches: Watch[] = [];
  #lastId: number = 0;

  constructor(processor: Processor, post: (task: Listener) => void) {
    this.#processor = processor;
    this.#post = post;
  }

  globals(): object {
    return {
      setTimeout: (listener: Listener, delayMs: number): number => this.#start(listener, delayMs, false),
      setInterval: (listener: Listener, delayMs: number): number => this.#start(listener, delayMs, true),
      clearTimeout: (id: number | undefined): void => {
        if (id === undefined) throw new Error("clearTimeout(undefined) not allowed");
        this.#running.delete(id);
      },
      clearInterval: (): void => this.#running.clear(),
      clearWatch: (): void => void this.#watches.splice(0),
      setWatch: (listener: Listener, pin: Pin, options: { edge: string; debounce: number; repeat: boolean }): void => {
        if (options.edge !== "falling" || !options.repeat) throw new Violation("The model repeats on falling edges");
        this.#watches.push({ pin, listener, debounceMs: options.debounce });
      },
    };
  }

  pinFell(pin: Pin): void {
    for (const watch of this.#watches.filter((candidate: Watch): boolean => candidate.pin === pin)) {
      this.#processor.at(this.#processor.nowMs + watch.debounceMs, (): void => {
        if (pin.isGrounded) this.#post(watch.listener);
      });
    }
  }

  #start(listener: Listener, delayMs: number, repeats: boolean): number {
    const id = ++this.#lastId;
    const arm = (dueMs: number): void =>
      this.#processor.at(dueMs, (): void =>
        this.#post((): void => {
          if (!this.#running.has(id)) return;
          if (repeats) arm(dueMs + delayMs);
          else this.#running.delete(id);
          listener();
        }),
      );
    this.#running.add(id);
    arm(this.#processor.freeAtMs + delayMs);
    return id;
  }
}
