// rp2040js's Cortex-M0+, made to fault where the real one does.
import type { RP2040 } from "rp2040js";

export const FLASH_ADDRESS: number = 0x1000_0000;
export const FLASH_BYTES: number = 2 * 1024 * 1024;
export const RAM_ADDRESS: number = 0x2000_0000;
export const RAM_BYTES: number = 264 * 1024;

/** What makes the real processor take a hard fault. */
export class CpuFault extends Error {
  override readonly name: string = "CpuFault";
}

/** Told of the processor's own accesses before they happen. Either may throw. */
export interface BusWatcher {
  onFlashRead(offset: number): void;
  /** Any access other than to RAM, and other than a read of flash. */
  onOtherAccess(address: number, sizeBytes: number): void;
}

export function hex(value: number): string {
  return `0x${(value >>> 0).toString(16).padStart(8, "0")}`;
}

export function makeStrict(chip: RP2040, watcher: BusWatcher): void {
  const { core, sramView, flashView } = chip;

  /** The offset in RAM, or -1 for an address elsewhere. */
  function ramOffset(address: number, sizeBytes: number): number {
    if (address & (sizeBytes - 1)) throw new CpuFault(`Unaligned ${sizeBytes}-byte access at ${hex(address)}`);
    const offset = (address - RAM_ADDRESS) >>> 0;
    return offset < RAM_BYTES ? offset : -1;
  }

  function readElsewhere(address: number, sizeBytes: number): number {
    const offset = (address - FLASH_ADDRESS) >>> 0;
    if (offset < FLASH_BYTES) {
      watcher.onFlashRead(offset);
      if (sizeBytes === 2) return flashView.getUint16(offset, true);
      return sizeBytes === 4 ? flashView.getUint32(offset, true) : flashView.getUint8(offset);
    }
    const checked = watched(address, sizeBytes);
    if (sizeBytes === 2) return chip.readUint16(checked);
    return sizeBytes === 4 ? chip.readUint32(checked) : chip.readUint8(checked);
  }

  function watched(address: number, sizeBytes: number): number {
    watcher.onOtherAccess(address >>> 0, sizeBytes);
    return address >>> 0;
  }

  core.readUint8 = (address: number): number => {
    const offset = ramOffset(address, 1);
    return offset < 0 ? readElsewhere(address, 1) : sramView.getUint8(offset);
  };
  core.readUint16 = (address: number): number => {
    const offset = ramOffset(address, 2);
    return offset < 0 ? readElsewhere(address, 2) : sramView.getUint16(offset, true);
  };
  core.readUint32 = (address: number): number => {
    const offset = ramOffset(address, 4);
    return offset < 0 ? readElsewhere(address, 4) : sramView.getUint32(offset, true);
  };
  core.writeUint8 = (address: number, value: number): void => {
    const offset = ramOffset(address, 1);
    if (offset < 0) chip.writeUint8(watched(address, 1), value & 0xff);
    else sramView.setUint8(offset, value);
  };
  core.writeUint16 = (address: number, value: number): void => {
    const offset = ramOffset(address, 2);
    if (offset < 0) chip.writeUint16(watched(address, 2), value & 0xffff);
    else sramView.setUint16(offset, value, true);
  };
  core.writeUint32 = (address: number, value: number): void => {
    const offset = ramOffset(address, 4);
    if (offset < 0) chip.writeUint32(watched(address, 4), value);
    else sramView.setUint32(offset, value, true);
  };
  chip.onBreak = (): never => {
    throw new CpuFault(`Undefined instruction or breakpoint at ${hex(core.PC - 2)}`);
  };
}

/** rp2040js logs what it does not model and goes on, which would let a test pass on made-up values. */
export function refuseUnmodelled(chip: RP2040): void {
  const refuse = (part: string, message: string): never => {
    throw new Error(`The emulator cannot go on at ${hex(chip.core.PC)}. ${part}: ${message}`);
  };
  chip.logger = { debug(): void {}, info(): void {}, warn: refuse, error: refuse };
}
