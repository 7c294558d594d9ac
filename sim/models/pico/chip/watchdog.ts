// The watchdog, and the tick that it makes for itself and the timer. rp2040js takes that tick for granted.
import type { RP2040 } from "rp2040js";
import type { ClockTree } from "./clock-tree.js";
import { demand } from "./datasheet-error.js";
import { field, PlainRegister, patchRegisters, peripheralAt } from "./registers.js";

const WATCHDOG_ADDRESS: number = 0x4005_8000;
const PSM_ADDRESS: number = 0x4001_0000;
const TICK: number = 0x2c;
const TICK_ENABLE_BIT: number = 9;
const WDSEL: number = 8;
const ALL_BUT_OSCILLATORS: number = 0x1_fffc;

interface StockWatchdog {
  readonly scratchData: Uint32Array;
  readonly alarm: { enable: boolean };
  onWatchdogTrigger(): void;
}

export class Watchdog {
  /** These outlast the watchdog's reset. */
  readonly scratch: Uint32Array;
  readonly #tick: PlainRegister = new PlainRegister(1 << TICK_ENABLE_BIT);

  constructor(
    rp2040: RP2040,
    private readonly clocks: ClockTree,
    onReset: () => void,
  ) {
    const peripheral = peripheralAt(rp2040, WATCHDOG_ADDRESS);
    const stock = peripheral as unknown as StockWatchdog;
    this.scratch = stock.scratchData;
    patchRegisters(peripheral, { [TICK]: this.#tick });
    stock.onWatchdogTrigger = (): void => {
      const selected = peripheralAt(rp2040, PSM_ADDRESS).readUint32(WDSEL);
      demand((selected & ALL_BUT_OSCILLATORS) === ALL_BUT_OSCILLATORS, "The watchdog resets only what WDSEL selects");
      demand(field(this.#tick.value, 0, 9) > 0, "The watchdog does not count until its tick is set");
      // rp2040js would fire again at the same instant, without end.
      stock.alarm.enable = false;
      onReset();
    };
  }

  checkTick(): void {
    const { value } = this.#tick;
    const isRight = field(value, TICK_ENABLE_BIT) === 1 && this.clocks.referenceHz === field(value, 0, 9) * 1e6;
    demand(isRight, "TIMER was used without a tick of 1 µs from the watchdog");
  }
}
