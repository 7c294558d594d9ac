// What happens to a live meter besides the field and its buttons: the true time, a climb, and its battery.
import { Ds3231 } from "../models/parts/ds3231.js";
import type { VirtualBoard } from "../models/virtual/virtual-board.js";

const STEP_M: number = 5;
export const HIGHEST_M: number = 600;

export class Surroundings {
  #hasBattery: boolean = true;

  constructor(private readonly board: VirtualBoard) {}

  get heightM(): number {
    return this.board.i2c.world.heightM;
  }

  set heightM(heightM: number) {
    this.board.i2c.world.heightM = heightM;
  }

  /** By so many steps of 5 m. It goes no lower than the ground. */
  climb(steps: number): void {
    this.heightM = Math.min(Math.max(this.heightM + steps * STEP_M, 0), HIGHEST_M);
  }

  get hasBattery(): boolean {
    return this.#hasBattery;
  }

  /** The meter starts by itself when the battery goes back in. */
  set hasBattery(hasBattery: boolean) {
    this.#hasBattery = hasBattery;
    if (hasBattery) this.board.powerOn();
    else this.board.cutPower();
  }

  /** The satellites tell this time from now on, and a battery-backed clock has it, as if it had been set before. */
  setTrueTime(utcMs: number): void {
    const { i2c, nowMs } = this.board;
    i2c.world.originUtcMs = utcMs - nowMs;
    i2c.partIfFitted(Ds3231)?.setTime(utcMs, nowMs);
  }
}
