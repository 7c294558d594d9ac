// UART0 and a serial adapter on its pins. rp2040js sends in no time; here the line and the FIFO set the pace.
import { UART_BAUD } from "../../../hal/link-identity.js";
import type { Chip } from "./chip/chip.js";
import { demand } from "./chip/datasheet-error.js";
import { patchRegisters } from "./chip/registers.js";
import { isConnected, Pin, PinFunction } from "./pins.js";
import type { SerialQueues } from "./serial-queues.js";

const BYTE_NS: number = 10e9 / UART_BAUD;
const FIFO_BYTES: number = 32;
const BAUD_TOLERANCE: number = 0.02;
const UARTFR: number = 0x18;
const TX_FULL: number = 1 << 5;

export class UartLine {
  readonly #uart: Chip["rp2040"]["uart"][number];
  readonly #sending: number[] = [];
  readonly #line: ReturnType<Chip["clock"]["createAlarm"]>;
  #isLineActive: boolean = false;

  constructor(
    private readonly chip: Chip,
    private readonly queues: SerialQueues,
  ) {
    const [uart] = chip.rp2040.uart;
    if (!uart) throw new Error("rp2040js has no UART0");
    this.#uart = uart;
    this.#line = chip.clock.createAlarm((): void => this.#moveBytes());
    patchRegisters(uart, {
      [UARTFR]: { read: (stock: () => number): number => stock() | (this.#sending.length >= FIFO_BYTES ? TX_FULL : 0) },
    });
    uart.onByte = (byte: number): void => {
      demand(this.#sending.length < FIFO_BYTES, "A byte was written to the UART's full FIFO");
      demand(this.#isReady(Pin.UartTx) && uart.txEnabled, "UART0 is disabled, or lacks its pin");
      this.#sending.push(byte);
      this.wake();
    };
  }

  /** Call after queueing bytes for the meter. */
  wake(): void {
    if (this.#isLineActive || this.#sending.length + this.queues.toMeter.length === 0) return;
    this.#isLineActive = true;
    this.#line.schedule(BYTE_NS);
  }

  #isReady(pin: Pin): boolean {
    const uart = this.#uart;
    if (!uart.enabled || !isConnected(this.chip, pin, PinFunction.Uart)) return false;
    const isRight =
      Math.abs(uart.baudRate / UART_BAUD - 1) < BAUD_TOLERANCE && uart.wordLength === 8 && uart.fifosEnabled;
    demand(isRight, `The UART must run at ${UART_BAUD} baud with 8 bits and its FIFOs`);
    return true;
  }

  #moveBytes(): void {
    this.queues.fromMeter.push(...this.#sending.splice(0, 1));
    const byte = this.queues.toMeter.shift();
    if (byte !== undefined && this.#isReady(Pin.UartRx) && this.#uart.rxEnabled) this.#uart.feedByte(byte);
    this.#isLineActive = false;
    this.wake();
  }
}
