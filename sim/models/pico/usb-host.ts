// A computer at the other end of the cable: it enumerates the device, opens its serial port and moves bytes.
import type { Chip } from "./chip/chip.js";
import { demand } from "./chip/datasheet-error.js";
import { UsbController } from "./chip/usb-controller.js";
import type { SerialQueues } from "./serial-queues.js";
import { ControlPipe, type Request, type Steps, TRANSACTION_NS } from "./usb-control-pipe.js";
import { enumerate, type UsbDevice } from "./usb-enumeration.js";

const FRAME_NS: number = 1e6;
const DEBOUNCE_NS: number = 100e6;
const PACKET_BYTES: number = 64;

/** What an operating system holds for a program that is not reading. Beyond it, the device is left to wait. */
const UNREAD_LIMIT_BYTES: number = 4096;

const CLEAR_ENDPOINT_HALT: readonly [number, number] = [0x02, 0x01];

interface QueuedRequest {
  readonly request: Request;
  readonly onDone: (reply: Uint8Array | "stall") => void;
}

export class UsbHost {
  /** Null until the port is open. */
  device: UsbDevice | null = null;
  readonly #controller: UsbController;
  readonly #requests: QueuedRequest[] = [];
  readonly #alarm: ReturnType<Chip["clock"]["createAlarm"]>;
  /** By endpoint address: whether the next packet is DATA1. */
  readonly #toggles: Map<number, boolean> = new Map();
  #steps: Steps<never> | null = null;
  #isPlugged: boolean = false;

  constructor(
    chip: Chip,
    private readonly queues: SerialQueues,
  ) {
    this.#controller = new UsbController(chip);
    this.#alarm = chip.clock.createAlarm((): void => this.#step());
  }

  get isDeviceAttached(): boolean {
    return this.#controller.isAttached;
  }

  setPlugged(isPlugged: boolean): void {
    if (isPlugged === this.#isPlugged) return;
    this.#isPlugged = isPlugged;
    this.#forgetDevice();
    if (isPlugged) this.#alarm.schedule(FRAME_NS);
    else this.#alarm.cancel();
  }

  /** Queues a control transfer for when the port is open. */
  control(request: Request, onDone: QueuedRequest["onDone"]): void {
    this.#requests.push({ request, onDone });
  }

  #forgetDevice(): void {
    this.device = null;
    this.#steps = null;
    this.#toggles.clear();
  }

  #step(): void {
    if (this.#controller.isAttached) this.#steps ??= this.#serve();
    else this.#forgetDevice();
    this.#alarm.schedule(this.#steps?.next().value ?? FRAME_NS);
  }

  *#serve(): Steps<never> {
    yield DEBOUNCE_NS;
    const pipe = new ControlPipe(this.#controller);
    const device = yield* enumerate(pipe);
    this.device = device;
    for (;;) {
      for (const { request, onDone } of this.#requests.splice(0)) {
        onDone(yield* pipe.transfer(request));
        const isClearHalt = request.type === CLEAR_ENDPOINT_HALT[0] && request.request === CLEAR_ENDPOINT_HALT[1];
        if (isClearHalt) this.#toggles.delete(request.index ?? 0);
      }
      const hasSent = this.#send(pipe.address, device.outEndpoint);
      const hasReceived = this.#receive(pipe.address, device.inEndpoint);
      yield hasSent || hasReceived ? 2 * TRANSACTION_NS : FRAME_NS / 4;
    }
  }

  #send(address: number, endpoint: number): boolean {
    if (this.queues.toMeter.length === 0) return false;
    const isData1 = this.#toggles.get(endpoint) ?? false;
    const packet = Uint8Array.from(this.queues.toMeter.slice(0, PACKET_BYTES));
    const handshake = this.#controller.give(address, endpoint, isData1, packet);
    demand(handshake !== "stall", "The serial port's OUT endpoint stalled");
    if (handshake !== "ack") return false;
    this.queues.toMeter.splice(0, packet.length);
    this.#toggles.set(endpoint, !isData1);
    return true;
  }

  #receive(address: number, endpoint: number): boolean {
    if (this.queues.fromMeter.length >= UNREAD_LIMIT_BYTES) return false;
    const isData1 = this.#toggles.get(endpoint) ?? false;
    const packet = this.#controller.take(address, endpoint & 0xf, isData1);
    demand(packet !== "stall", "The serial port's IN endpoint stalled");
    if (typeof packet === "string") return false;
    this.queues.fromMeter.push(...packet);
    this.#toggles.set(endpoint, !isData1);
    return true;
  }
}
