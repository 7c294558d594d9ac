import type { I2cBus } from "./parts/i2c-bus.js";
import type { NorFlash } from "./parts/nor-flash.js";
import type { Ssd1306 } from "./parts/ssd1306.js";
import type { SensorModel } from "./sensor/sensor-model.js";

export interface Outputs {
  /** 0 is silence. */
  buzzerHz: number;
  volumePercent: number;
  motor: boolean;
  led: boolean;
}

export const OUTPUTS_OFF: Readonly<Outputs> = { buzzerHz: 0, volumePercent: 0, motor: false, led: false };

export interface Supply {
  readonly batteryMv: number;
  readonly isExternal: boolean;
}

export const CHARGED_BATTERY: Supply = { batteryMv: 4000, isExternal: false };

/**
 * Faults of the board itself. Those of the sensor, the bus, its parts and the flash are set on their models.
 * `lostSamples` drops LOST_SAMPLES_MS of samples once. `adcStopped` lasts until the power is cut.
 * `trap` makes the firmware trap once. `hang` stops the firmware until the watchdog restarts it.
 */
export type BoardFault = "lostSamples" | "adcStopped" | "trap" | "hang";

export const LOST_SAMPLES_MS: number = 100;

/** A whole meter as seen from outside, on a clock of its own that moves only in `run`. */
export interface Board {
  readonly sensor: SensorModel;
  readonly i2c: I2cBus;
  /** One of the parts on `i2c`. */
  readonly display: Ssd1306;
  readonly flash: NorFlash;
  /** Since the board was made. A power cut does not reset it. */
  readonly nowMs: number;
  readonly outputs: Readonly<Outputs>;
  /** A transfer is on the bus. */
  readonly isI2cBusy: boolean;
  readonly isOn: boolean;

  run(ms: number): void;
  /** The Button bits that are down from now on. */
  setButtons(bits: number): void;
  setSupply(supply: Supply): void;
  /** Bytes for the meter's link. */
  send(bytes: Uint8Array): void;
  /** What the meter has sent since the last call. */
  take(): Uint8Array;
  cutPower(): void;
  powerOn(): void;
  inject(fault: BoardFault): void;
}
