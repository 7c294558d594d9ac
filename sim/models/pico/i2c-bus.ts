// I²C0 and the display on it, with the time that each byte takes and the limits of fast mode.
import { GPIOPinState, I2CMode, RPI2C } from "rp2040js";
import type { Ssd1306 } from "../parts/ssd1306.js";
import type { Chip } from "./chip/chip.js";
import { demand } from "./chip/datasheet-error.js";
import { gpio, isConnected, Pin, PinFunction } from "./pins.js";

const I2C0_KEY: number = 0x40044;
const I2C0_IRQ: number = 23;
const CLOCKS_PER_BYTE: number = 9;
const TX_EMPTY: number = 1 << 4;
const TX_ABRT: number = 1 << 6;

enum Register {
  DataCmd = 0x10,
  IntrMask = 0x30,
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

  override checkInterrupts(): void {
    const isEmpty = this.readUint32(Register.TxFlr) <= this.txThreshold;
    this.intRaw = isEmpty ? this.intRaw | TX_EMPTY : this.intRaw & ~TX_EMPTY;
    super.checkInterrupts();
  }

  override writeUint32(offset: number, value: number): void {
    demand(!this.enable || !WRITABLE_WHILE_DISABLED.has(offset), "I²C settings are ignored while it is enabled");
    if (offset === Register.IntrMask) this.intEnable = value;
    else if (offset === Register.SdaHold) this.holdCycles = value;
    else if (offset === Register.SpkLen) this.spikeCycles = value;
    else if (offset !== Register.DataCmd || !(this.intRaw & TX_ABRT)) super.writeUint32(offset, value);
    this.checkInterrupts();
  }
}

export class I2cBus {
  isBusy: boolean = false;
  #bytes: number[] = [];
  #address: number = 0;
  #afterDelay: () => void = (): void => {};
  /** How many more clocks the display needs before it lets go of SDA. */
  #clocksToRelease: number = 0;
  readonly #delay: ReturnType<Chip["clock"]["createAlarm"]>;

  constructor(
    private readonly chip: Chip,
    private readonly display: Ssd1306,
  ) {
    this.#delay = chip.clock.createAlarm((): void => this.#afterDelay());
    this.holdSdaLow(0);
    gpio(chip, Pin.Scl).addListener((state: GPIOPinState): void => {
      if (state === GPIOPinState.Low) this.holdSdaLow(Math.max(this.#clocksToRelease - 1, 0));
    });
    chip.resets.onReset("I2C0", (): void => this.#reset());
    this.#reset();
  }

  /** As a display does that has lost count of the clock. */
  holdSdaLow(clocks: number): void {
    this.#clocksToRelease = clocks;
    gpio(this.chip, Pin.Sda).setInputValue(clocks === 0);
  }

  #reset(): void {
    const { rp2040 } = this.chip;
    const controller = new Controller(rp2040, "I2C0", I2C0_IRQ);
    rp2040.peripherals[I2C0_KEY] = controller;
    rp2040.setInterrupt(I2C0_IRQ, false);
    this.#delay.cancel();
    this.isBusy = false;
    controller.onStart = (): void => this.#start(controller);
    controller.onConnect = (address: number, mode: I2CMode): void => {
      demand(mode === I2CMode.Write, "An SSD1306 cannot be read over I²C");
      this.#address = address;
      this.#after(controller, CLOCKS_PER_BYTE, (): void =>
        controller.completeConnect(this.display.acknowledges(address)),
      );
    };
    controller.onWriteByte = (byte: number): void => {
      this.#bytes.push(byte);
      this.#after(controller, CLOCKS_PER_BYTE, (): void =>
        controller.completeWrite(this.display.acknowledges(this.#address)),
      );
    };
    controller.onStop = (): void => this.#after(controller, 1, (): void => this.#stop(controller));
  }

  #start(controller: Controller): void {
    const isWired = [Pin.Sda, Pin.Scl].every((pin: Pin): boolean => isConnected(this.chip, pin, PinFunction.I2c));
    demand(isWired, "I²C0 was used without its pins");
    this.isBusy = true;
    this.#bytes = [];
    // With SDA held low, the controller waits for ever for a free bus.
    if (this.#clocksToRelease === 0) this.#after(controller, 1, (): void => controller.completeStart());
  }

  #stop(controller: Controller): void {
    if (!(controller.intRaw & TX_ABRT)) this.display.write(this.#bytes, this.#address);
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
