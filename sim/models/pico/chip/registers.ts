// Changing single registers of rp2040js's peripherals, where they forgive too much or are missing.
import type { RP2040 } from "rp2040js";

export type Peripheral = RP2040["peripherals"][number];

/** `stock` is what rp2040js does with the register. A value that is written has had any atomic alias applied. */
export interface RegisterPatch {
  read?(stock: () => number): number;
  write?(value: number, stock: () => void): void;
}

export function peripheralAt(rp2040: RP2040, address: number): Peripheral {
  return rp2040.findPeripheral(address);
}

export function patchRegisters(peripheral: Peripheral, patches: Readonly<Record<number, RegisterPatch>>): void {
  const stockRead = peripheral.readUint32.bind(peripheral);
  const stockWrite = peripheral.writeUint32.bind(peripheral);
  peripheral.readUint32 = (offset: number): number =>
    patches[offset]?.read?.((): number => stockRead(offset)) ?? stockRead(offset);
  peripheral.writeUint32 = (offset: number, value: number): void => {
    const patch = patches[offset];
    if (patch?.write) patch.write(value >>> 0, (): void => stockWrite(offset, value));
    else stockWrite(offset, value);
  };
}

/** A register that only holds its value. */
export class PlainRegister implements RegisterPatch {
  constructor(public value: number) {}

  read(): number {
    return this.value;
  }

  write(value: number): void {
    this.value = value;
  }
}

export function field(value: number, lowestBit: number, widthBits: number = 1): number {
  return (value >>> lowestBit) & (2 ** widthBits - 1);
}
