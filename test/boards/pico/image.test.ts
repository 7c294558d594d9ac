import { Simulator, USBCDC } from "rp2040js";
import { describe, expect, it } from "vitest";
import { buildPico, loaderChecksum, PICO_BUILD } from "../../../boards/pico/image.js";
import { compileFirmware } from "../../../boards/translate/compile-firmware.js";
import { connectBoard } from "../../../host/link/board.js";
import { readPicoImage } from "../../../lib/node/pico-image.js";
import { unpackUf2 } from "../../../sim/models/pico/chip/boot-rom.js";
import { hasProgram } from "../../support/needs.js";
import { alarmDelayMs, BOOT_MS, ON_USB, openPico } from "../../support/pico.js";

describe("the Pico's image", () => {
  it("comes out as the same bytes when it is built again from nothing", () => {
    expect(Buffer.from(buildPico(compileFirmware(PICO_BUILD), { fresh: true }).uf2).equals(readPicoImage())).toBe(true);
  });

  it("has the loader's checksum by the published check value of CRC-32/MPEG-2", () => {
    expect(loaderChecksum(Buffer.from("123456789"))).toBe(0x0376e6e7);
  });

  it.each([
    ["a bit of its loader", 32 + 10, "fails its CRC"],
    ["its family ID", 28, "wrong Family"],
  ])("is refused by the boot ROM's model with %s changed", (_, offset, cause) => {
    const uf2 = Uint8Array.from(readPicoImage());
    uf2[offset] ^= 1;
    expect(() => unpackUf2(uf2)).toThrow(cause);
  });

  it.skipIf(!hasProgram("arm-none-eabi-gcc"))("runs when built with GCC", async () => {
    const board = openPico({}, buildPico(compileFirmware(PICO_BUILD), { cc: "arm-none-eabi-gcc" }).uf2);
    board.setSupply(ON_USB);
    board.run(BOOT_MS);
    expect(alarmDelayMs(board)).toBeLessThanOrEqual(20);
    expect(await connectBoard(board).readLive()).toMatchObject({ level: "warning", faults: [] });
  });

  // A second opinion on the drivers: none of this project's models of the chip takes part.
  it("enumerates for rp2040js's own USB host, and sounds a warning on its plain RP2040", () => {
    const { rp2040, clock } = new Simulator();
    rp2040.logger = { debug() {}, info() {}, warn() {}, error() {} };
    rp2040.flash.set(unpackUf2(readPicoImage()));
    rp2040.core.PC = 0x1000_0000;
    let isConnected = false;
    new USBCDC(rp2040.usbCtrl).onDeviceConnected = () => {
      isConnected = true;
    };
    const runMs = (ms) => {
      for (const endNs = clock.nanos + ms * 1e6; clock.nanos < endNs; ) {
        clock.tick(
          rp2040.core.waiting ? clock.nanosToNextAlarm : (rp2040.core.executeInstruction() * 1e9) / rp2040.clkSys,
        );
      }
    };
    rp2040.adc.channelValues.fill(1539);
    runMs(100);
    expect([isConnected, rp2040.gpio[14].outputValue]).toEqual([true, true]);
    // The warning's pitch, which the self-test does not use: 8 MHz / 2700 Hz.
    expect(rp2040.pwm.readUint32(0x9c) + 1).toBe(2963);
  });
});
