// One region of the memory protection unit, which rp2040js lacks.
import type { RP2040 } from "rp2040js";
import { field, PlainRegister, patchRegisters } from "./registers.js";

const MPU_CTRL: number = 0xd94;
const MPU_RBAR: number = 0xd9c;
const MPU_RASR: number = 0xda0;
const ENABLED_WITH_DEFAULT_MAP: number = 0b101;
const NO_ACCESS: number = 0;

export class Mpu {
  readonly #control: PlainRegister = new PlainRegister(0);
  readonly #base: PlainRegister = new PlainRegister(0);
  readonly #attributes: PlainRegister = new PlainRegister(0);

  constructor(rp2040: RP2040) {
    patchRegisters(rp2040.ppb, { [MPU_CTRL]: this.#control, [MPU_RBAR]: this.#base, [MPU_RASR]: this.#attributes });
  }

  forbids(address: number): boolean {
    const attributes = this.#attributes.value;
    if (this.#control.value !== ENABLED_WITH_DEFAULT_MAP || !field(attributes, 0)) return false;
    const sizeLog2 = field(attributes, 1, 5) + 1;
    const hasNoHoles = field(attributes, 8, 8) === 0;
    return (
      address >>> sizeLog2 === this.#base.value >>> sizeLog2 && hasNoHoles && field(attributes, 24, 3) === NO_ACCESS
    );
  }
}
