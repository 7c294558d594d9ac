import { PROFILE } from "../../../firmware/contract/declared/profile.js";
import { READOUT } from "../../../firmware/contract/declared/readout.js";
import { SETTINGS } from "../../../firmware/contract/declared/settings.js";
import type { ApplyStatus } from "../../../firmware/contract/setup.js";
import type { StartCause } from "../../../hal/constants.js";
import type * as hal from "../../../hal/hal.js";
import { layoutOf } from "../../../lib/contract/layout.js";
import { decodeReadout, type MeterReadout } from "../../../lib/contract/readout.js";

export interface MeterExports {
  readonly memory: WebAssembly.Memory;
  meterStart(cause: StartCause): void;
  meterPoll(): void;
  meterMemoryBytes(): number;
  simulationApply(settings: number, profile: number): ApplyStatus;
  simulationReadout(): number;
  simulationSkip(ticks: number): void;
  simulationSkipClock(ticks: number): void;
}

/** One run of the firmware, from a start to the next reset. */
export class Firmware {
  readonly exports: MeterExports;
  readonly memory: Uint8Array;

  constructor(module: WebAssembly.Module, imports: typeof hal) {
    this.exports = new WebAssembly.Instance(module, { hal: { ...imports } }).exports as unknown as MeterExports;
    this.memory = new Uint8Array(this.exports.memory.buffer);
  }

  readout(): MeterReadout {
    const pointer = this.exports.simulationReadout();
    return decodeReadout(this.memory.subarray(pointer, pointer + layoutOf(READOUT).sizeBytes));
  }

  /**
   * The records are copied to the end of the memory, which the meter does not use.
   * A null pointer keeps what is in force.
   */
  apply(settings: Uint8Array | undefined, profile: Uint8Array | undefined): ApplyStatus {
    const profileAt = this.memory.length - layoutOf(PROFILE).sizeBytes;
    const settingsAt = profileAt - layoutOf(SETTINGS).sizeBytes;
    const before = this.memory.slice(settingsAt);
    if (settings) this.memory.set(settings, settingsAt);
    if (profile) this.memory.set(profile, profileAt);
    const status = this.exports.simulationApply(settings ? settingsAt : 0, profile ? profileAt : 0);
    this.memory.set(before, settingsAt);
    return status;
  }
}
