// Espruino's console, and the Bluetooth and NRF objects that share the radio with it.
import type { Processor } from "./processor.js";
import type { Radio } from "./radio.js";

export interface ConsoleHost {
  post(task: () => void): void;
  execute(line: string): void;
}

type ConnectionEvent = "connect" | "disconnect";

/** A line that starts with this is run without being echoed. */
const NO_ECHO: string = "\x10";
const CHARACTER_MS: number = 0.02;

export class Console {
  /** Every line that has been run. */
  readonly history: string[] = [];

  readonly #processor: Processor;
  readonly #radio: Radio;
  readonly #host: ConsoleHost;
  readonly #listeners: { readonly event: string; readonly listener: (text: string) => void }[] = [];
  /** Espruino gives its console to whoever connects, unless E.setConsole() has forced it elsewhere. */
  #isOnBluetooth: boolean = true;
  #line: string = "";

  constructor(processor: Processor, radio: Radio, host: ConsoleHost) {
    this.#processor = processor;
    this.#radio = radio;
    this.#host = host;
  }

  globals(): object {
    const on = (event: string, listener: (text: string) => void): void =>
      void this.#listeners.push({ event, listener });
    return {
      Bluetooth: { on, println: (text: string): void => this.#radio.print(`${text}\r\n`) },
      NRF: { on, disconnect: (): void => this.#processor.whenReached((): void => this.#radio.disconnect()) },
    };
  }

  moveTo(device: string): void {
    const isOnBluetooth = device === "Bluetooth";
    if (isOnBluetooth !== this.#isOnBluetooth) this.#radio.print(isOnBluetooth ? "<- USB\r\n>" : "-> USB\r\n");
    this.#isOnBluetooth = isOnBluetooth;
  }

  print(text: string): void {
    if (this.#isOnBluetooth) this.#radio.print(`${text}\r\n`);
  }

  noteConnection(event: ConnectionEvent): void {
    this.#line = "";
    this.#host.post((): void => this.#emit(event, ""));
  }

  receive(text: string): void {
    this.#host.post((): void => (this.#isOnBluetooth ? this.#type(text) : this.#emit("data", text)));
  }

  #emit(name: string, text: string): void {
    for (const { event, listener } of this.#listeners) if (event === name) listener(text);
  }

  #type(text: string): void {
    this.#processor.spend(text.length * CHARACTER_MS);
    const lines = (this.#line + text).split("\n");
    this.#line = lines.pop() ?? "";
    for (const line of lines) {
      const code = line.replace(NO_ECHO, "");
      if (!line.startsWith(NO_ECHO)) this.print(line);
      this.history.push(code);
      this.#host.execute(code);
    }
  }
}
