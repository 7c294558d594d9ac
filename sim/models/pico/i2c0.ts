// The chip's I²C0 on the bus, with the time that each byte takes and the limits of fast mode.
import { GPIOPinState, I2CMode, RPI2C } from "rp2040js";
import { CLOCKS_PER_BYTE, type I2cBus } from "../parts/i2c-bus.js";
import type { Chip } from "./chip/chip.js";
import { demand } from "./chip/datasheet-error.js";
import { gpio, isConnected, Pin, PinFunction } from "./pins.js";

const I2C0_KEY: number = 0x40044;
const I2C0_IRQ: number = 23;
const RX_UNDER: number = 1 << 0;
const RX_OVER: number = 1 << 1;
const TX_OVER: number = 1 << 3;
const TX_EMPTY: number = 1 << 4;
const TX_ABRT: number = 1 << 6;
const CON_RESTART_EN: number = 1 << 5;
const STATUS_ACTIVITY: number = 1 << 0;
const CMD_STOP: number = 1 << 9;

enum Register {
  DataCmd = 0x10,
  IntrMask = 0x30,
  Enable = 0x6c,
  Status = 0x70,
  TxFlr = 0x74,
  SdaHold = 0x7c,
  SpkLen = 0xa0,
}

/** Con, Tar, the four counts, SdaHold and SpkLen. */
const WRITABLE_WHILE_DISABLED: ReadonlySet<number> = new Set([0x00, 0x04, 0x14, 0x18, 0x1c, 0x20, 0x7c, 0xa0]);

/** Adds what rp2040js leaves out: the interrupt mask, TX_EMPTY as a level, and the FIFO held flushed after an abort. */
class Controller extends RPI2C {
  spikeCycles: number = 7;
  holdCycles: number = 1;
  /** The commands in the transmit FIFO, which rp2040js keeps to itself. */
  readonly commands: number[] = [];

  override checkInterrupts(): void {
    demand(!(this.intRaw & (RX_UNDER | RX_OVER | TX_OVER)), "An I²C FIFO was overfilled, or read while empty");
    const isEmpty = this.readUint32(Register.TxFlr) <= this.txThreshold;
    this.intRaw = isEmpty ? this.intRaw | TX_EMPTY : this.intRaw & ~TX_EMPTY;
    super.checkInterrupts();
  }

  override writeUint32(offset: number, value: number): void {
    demand(!this.enable || !WRITABLE_WHILE_DISABLED.has(offset), "I²C settings are ignored while it is enabled");
    const isDisabling = offset === Register.Enable && (value & 1) === 0;
    demand(!isDisabling || !(this.readUint32(Register.Status) & STATUS_ACTIVITY), "I²C was disabled in mid-transfer");
    if (offset === Register.DataCmd) this.commands.push(value);
    if (offset === Register.IntrMask) this.intEnable = value;
    else if (offset === Register.SdaHold) this.holdCycles = value;
    else if (offset === Register.SpkLen) this.spikeCycles = value;
    else if (offset !== Register.DataCmd || !(this.intRaw & TX_ABRT)) super.writeUint32(offset, value);
    this.checkInterrupts();
  }
}

export class I2c0 {
  isBusy: boolean = false;
  /** What has been written since the address, and not yet handed to the part. */
  #bytes: number[] = [];
  #mode: I2CMode = I2CMode.Write;
  #afterDelay: () => void = (): void => {};
  /** How many more clocks a part needs before it lets go of SDA. */
  #clocksToRelease: number = 0;
  readonly #delay: ReturnType<Chip["clock"]["createAlarm"]>;

  constructor(
    private readonly chip: Chip,
    private readonly bus: I2cBus,
    private readonly nowMs: () => number,
  ) {
    this.#delay = chip.clock.createAlarm((): void => this.#afterDelay());
    this.holdSdaLow(0);
    gpio(chip, Pin.Scl).addListener((state: GPIOPinState): void => {
      if (state === GPIOPinState.Low) this.holdSdaLow(Math.max(this.#clocksToRelease - 1, 0));
    });
    chip.resets.onReset("I2C0", (): void => this.#reset());
    this.#reset();
  }

  /** Holds SDA low for this many more clocks, as a part does that has lost count of them. */
  holdSdaLow(clocks: number): void {
    this.#clocksToRelease = clocks;
    gpio(this.chip, Pin.Sda).setInputValue(clocks === 0 && !this.bus.isHeldLow);
  }

  #reset(): void {
    const { rp2040 } = this.chip;
    const controller = new Controller(rp2040, "I2C0", I2C0_IRQ);
    rp2040.peripherals[I2C0_KEY] = controller;
    rp2040.setInterrupt(I2C0_IRQ, false);
    this.#delay.cancel();
    this.isBusy = false;
    this.#bytes = [];
    controller.onStart = (isRepeated: boolean): void => this.#start(controller, isRepeated);
    controller.onConnect = (address: number, mode: I2CMode): void => this.#connect(controller, address, mode);
    controller.onWriteByte = (byte: number): void => this.#write(controller, byte);
    controller.onReadByte = (): void => this.#read(controller);
    controller.onStop = (): void => this.#after(controller, 1, (): void => this.#stop(controller));
  }

  #start(controller: Controller, isRepeated: boolean): void {
    const isWired = [Pin.Sda, Pin.Scl].every((pin: Pin): boolean => isConnected(this.chip, pin, PinFunction.I2c));
    demand(isWired, "I²C0 was used without its pins");
    demand(!isRepeated || (controller.control & CON_RESTART_EN) !== 0, "A repeated start needs IC_RESTART_EN");
    this.isBusy = true;
    this.holdSdaLow(this.#clocksToRelease);
    // With SDA held low, the controller waits for ever for a free bus.
    if (this.#clocksToRelease > 0 || this.bus.isHeldLow) return;
    this.#after(controller, 1, (): void => controller.completeStart());
  }

  /** A write that the part refuses just before a repeated start shows here, one byte late. */
  #connect(controller: Controller, address: number, mode: I2CMode): void {
    this.#mode = mode;
    if (this.bus.hangs(address)) return;
    this.#after(controller, CLOCKS_PER_BYTE, (): void =>
      controller.completeConnect(this.#handOver() && this.bus.start(address)),
    );
  }

  #write(controller: Controller, byte: number): void {
    const isLast = (this.#takeCommand(controller, I2CMode.Write) & CMD_STOP) !== 0;
    this.#bytes.push(byte);
    this.#after(controller, CLOCKS_PER_BYTE, (): void =>
      controller.completeWrite(isLast ? this.#handOver() : this.bus.isAnswering),
    );
  }

  #read(controller: Controller): void {
    this.#takeCommand(controller, I2CMode.Read);
    this.#after(controller, CLOCKS_PER_BYTE, (): void => controller.completeRead(this.bus.read(this.nowMs())));
  }

  /** The chip would put a repeated start in by itself. rp2040js does not, so the driver must ask for one. */
  #takeCommand(controller: Controller, mode: I2CMode): number {
    demand(mode === this.#mode, "The model turns the I²C bus round only on a command with RESTART");
    return controller.commands.shift() ?? 0;
  }

  /** Gives the part what has been written, and returns whether it acknowledged all of it. */
  #handOver(): boolean {
    const bytes = Uint8Array.from(this.#bytes.splice(0));
    return bytes.length === 0 || this.bus.write(bytes, this.nowMs());
  }

  #stop(controller: Controller): void {
    this.#bytes = [];
    controller.commands.splice(0, controller.commands.length - controller.readUint32(Register.TxFlr));
    this.bus.stop();
    this.isBusy = false;
    controller.completeStop();
  }

  #after(controller: Controller, clocks: number, action: () => void): void {
    this.#afterDelay = (): void => {
      action();
      controller.checkInterrupts();
    };
    this.#delay.schedule(clocks * clockPeriodNs(controller, this.chip.clocks.systemHz));
  }
}

function clockPeriodNs({ sclLowPeriod, sclHighPeriod, spikeCycles, holdCycles }: Controller, systemHz: number): number {
  demand(
    sclLowPeriod > spikeCycles + 7 && sclHighPeriod > spikeCycles + 5,
    "The I²C counts are below the controller's least",
  );
  const cycleNs = 1e9 / systemHz;
  const lowNs = (sclLowPeriod + 1) * cycleNs;
  const highNs = (sclHighPeriod + spikeCycles + 7) * cycleNs;
  const isFastMode = lowNs >= 1300 && highNs >= 600 && Math.round(lowNs + highNs) >= 2500;
  demand(
    isFastMode && holdCycles * cycleNs >= 300 && holdCycles < sclLowPeriod - 1,
    "The I²C timing breaks fast mode's limits",
  );
  return lowNs + highNs;
}
