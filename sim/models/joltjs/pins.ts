// The board's pins and sockets, and what docs/joltjs.md wires to them.
import { Button } from "../../../hal/constants.js";
import type { I2cBus } from "../parts/i2c-bus.js";
import { EspruinoI2c } from "./i2c.js";
import type { Processor } from "./processor.js";
import { Violation } from "./violation.js";

const REGULATED_MV: number = 3300;
const DIODE_DROP_MV: number = 350;
const USB_MV: number = 5000;

export class Pin {
  /** 0 to 1. */
  duty: number = 0;
  frequencyHz: number = 0;
  isPulledUp: boolean = false;
  /** Whether something outside holds it low. */
  isGrounded: boolean = false;
  readonly #processor: Processor;

  constructor(processor: Processor) {
    this.#processor = processor;
  }

  read(): boolean {
    if (!this.isPulledUp) throw new Violation("A floating pin was read");
    return !this.isGrounded;
  }

  write(isHigh: unknown): void {
    this.#drive(isHigh ? 1 : 0, 0);
  }

  pwm(duty: number, { freq }: { freq: number }): void {
    if (!(duty >= 0 && duty <= 1 && freq > 0)) throw new Violation(`A PWM duty of ${duty} at ${freq} Hz`);
    this.#drive(duty, freq);
  }

  mode(mode: string): void {
    if (mode !== "input_pullup") throw new Violation(`The model has no pin mode ${mode}`);
    this.isPulledUp = true;
  }

  release(): void {
    this.duty = this.frequencyHz = 0;
    this.isPulledUp = false;
  }

  #drive(duty: number, frequencyHz: number): void {
    this.#processor.whenReached((): void => {
      this.duty = duty;
      this.frequencyHz = frequencyHz;
    });
  }
}

export class Qwiic {
  readonly sda: Pin;
  readonly scl: Pin;
  isPowered: boolean = false;
  readonly #onPowerOff: () => void;

  constructor(processor: Processor, onPowerOff: () => void = (): void => {}) {
    this.sda = new Pin(processor);
    this.scl = new Pin(processor);
    this.#onPowerOff = onPowerOff;
  }

  setPower(isOn: unknown): void {
    this.isPowered = Boolean(isOn);
    if (!isOn) this.#onPowerOff();
  }
}

export class Pins {
  readonly motor: Pin;
  readonly buzzer: Pin;
  readonly supplyProbe: Pin;
  readonly led: Pin;
  readonly detectors: Qwiic;
  readonly busSocket: Qwiic;
  readonly buttons: Qwiic;
  readonly i2c: EspruinoI2c;
  isDriverOn: boolean = false;
  batteryMv: number = 4000;
  isOnUsb: boolean = false;

  constructor(processor: Processor, bus: I2cBus) {
    this.motor = new Pin(processor);
    this.buzzer = new Pin(processor);
    this.supplyProbe = Object.assign(new Pin(processor), { analog: (): number => this.#probeVolts() });
    this.led = new Pin(processor);
    this.detectors = new Qwiic(processor);
    this.busSocket = new Qwiic(processor, (): void => bus.cutPower());
    Object.defineProperty(this.busSocket.sda, "isGrounded", { get: (): boolean => bus.isHeldLow });
    this.i2c = new EspruinoI2c(processor, bus, (): boolean => this.busSocket.isPowered);
    this.buttons = new Qwiic(processor);
  }

  get supplyMv(): number {
    return (this.isOnUsb ? USB_MV : this.batteryMv) - DIODE_DROP_MV;
  }

  /** The chip's own supply, which is also the top of its ADC. */
  get referenceMv(): number {
    return Math.min(REGULATED_MV, this.supplyMv);
  }

  buttonPin(button: Button): Pin {
    return button === Button.A ? this.buttons.sda : this.buttons.scl;
  }

  globals(): object {
    return {
      H0: this.motor,
      H1: this.buzzer,
      H2: this.supplyProbe,
      LED1: this.led,
      Q0: this.detectors,
      Q1: this.busSocket,
      Q3: this.buttons,
      Jolt: { setDriverMode: (driver: number, isOn: boolean): void => this.#setDriverMode(driver, isOn) },
      I2C1: {
        setup: (options: { sda: Pin; scl: Pin; bitrate: number }): void => this.#setUpI2c(options),
        writeTo: this.i2c.writeTo.bind(this.i2c),
        readFrom: this.i2c.readFrom.bind(this.i2c),
      },
    };
  }

  release(): void {
    for (const socket of [this.detectors, this.busSocket, this.buttons]) {
      socket.setPower(false);
      socket.sda.release();
      socket.scl.release();
    }
    for (const pin of [this.motor, this.buzzer, this.supplyProbe, this.led]) pin.release();
    this.isDriverOn = false;
    this.i2c.release();
  }

  #setDriverMode(driver: number, isOn: boolean): void {
    if (driver !== 0 || typeof isOn !== "boolean") throw new Violation(`Driver ${driver} was given the mode ${isOn}`);
    this.isDriverOn = isOn;
  }

  /** Espruino scales the reading as if the reference were still 3.3 V. */
  #probeVolts(): number {
    const probeMv = this.isDriverOn ? this.supplyProbe.duty * this.supplyMv : 0;
    return (probeMv * REGULATED_MV) / this.referenceMv / 1000;
  }

  #setUpI2c({ sda, scl, bitrate }: { sda: Pin; scl: Pin; bitrate: number }): void {
    this.i2c.bitrate = sda === this.busSocket.sda && scl === this.busSocket.scl ? bitrate : 0;
  }
}
