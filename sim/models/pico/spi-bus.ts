// SPI0 and the flash on it, with the time that each byte takes.
import { GPIOPinState } from "rp2040js";
import type { Chip } from "./chip/chip.js";
import { demand } from "./chip/datasheet-error.js";
import { gpio, isConnected, Pin, PinFunction } from "./pins.js";
import type { W25q } from "./w25q.js";

/** For the plain read instruction, 03h. */
const FASTEST_HZ: number = 50e6;
const BUS_PINS: readonly Pin[] = [Pin.FlashClock, Pin.FlashIn, Pin.FlashOut];

export function connectFlash(chip: Chip, flash: W25q, nowMs: () => number): void {
  const [spi] = chip.rp2040.spi;
  if (!spi) throw new Error("rp2040js has no SPI0");
  const select = gpio(chip, Pin.FlashSelect);
  let isShifting = false;
  let sent = 0;

  const byteDone = chip.clock.createAlarm((): void => {
    isShifting = false;
    const floating = gpio(chip, Pin.FlashOut).pullupEnabled ? 0xff : 0;
    const driven = select.value === GPIOPinState.Low ? flash.exchange(sent, nowMs()) : null;
    spi.completeTransmit(driven ?? floating);
  });

  select.addListener((state: GPIOPinState): void => {
    demand(!isShifting, "The flash's select line moved in the middle of a byte");
    if (state === GPIOPinState.Low) flash.select();
    else flash.deselect(nowMs());
  });

  spi.onTransmit = (byte: number): void => {
    demand(
      spi.enabled && BUS_PINS.every((pin: Pin): boolean => isConnected(chip, pin, PinFunction.Spi)),
      "SPI0 is disabled, or lacks its pins",
    );
    const isSupported =
      spi.dataBits === 8 && spi.spiMode === 0 && spi.clockFrequency > 0 && spi.clockFrequency <= FASTEST_HZ;
    demand(isSupported, "The flash takes bytes in SPI mode 0, at up to 50 MHz");
    isShifting = true;
    sent = byte;
    byteDone.schedule(8e9 / spi.clockFrequency);
  };
}
