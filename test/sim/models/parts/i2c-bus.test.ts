import { describe, expect, it } from "vitest";
import { EspruinoI2c } from "../../../../sim/models/joltjs/i2c.js";
import { Processor } from "../../../../sim/models/joltjs/processor.js";
import { I2cBus } from "../../../../sim/models/parts/i2c-bus.js";
import { Ssd1306 } from "../../../../sim/models/parts/ssd1306.js";
import { VirtualI2c } from "../../../../sim/models/virtual/i2c.js";
import { bootPico } from "../../../support/pico.js";

const DISPLAY = 0x3c;
const NO_OPERATION = Uint8Array.of(0x00, 0xe3);
const NOTHING = new Uint8Array();

it("refuses two parts at one address", () => {
  expect(() => new I2cBus({ i2cParts: [new Ssd1306()] })).toThrow(/address 3ch/);
});

it("refuses on the virtual board what the HAL forbids", () => {
  const i2c = new VirtualI2c(new I2cBus());
  expect(() => i2c.start(DISPLAY, NOTHING, NOTHING, 0)).toThrow(/No I²C transfer/);
  expect(() => i2c.start(DISPLAY, NOTHING, new Uint8Array(141), 0)).toThrow(/No I²C transfer/);
  expect(() => i2c.start(0x80, NO_OPERATION, NOTHING, 0)).toThrow(/No I²C transfer/);
  i2c.start(DISPLAY, NOTHING, new Uint8Array(1), 0);
  expect(() => i2c.start(DISPLAY, NO_OPERATION, NOTHING, 0)).toThrow(/busy/);
  expect(() => i2c.status(1)).toThrow(/cannot be read/);
});

describe("Espruino's I2C1", () => {
  function open() {
    const [processor, bus] = [new Processor(), new I2cBus()];
    return { processor, bus, i2c: Object.assign(new EspruinoI2c(processor, bus, () => true), { bitrate: 400_000 }) };
  }

  it("throws if unanswered, and holds the interpreter for longer than a block on a held bus", () => {
    const { processor, bus, i2c } = open();
    expect(() => i2c.readFrom(0x3d, 1)).toThrow("I2C Read Error");
    expect(processor.busyMs).toBeLessThan(1);
    bus.isHeldLow = true;
    expect(() => i2c.writeTo(DISPLAY, NO_OPERATION)).toThrow("I2C Write Error");
    expect(processor.busyMs).toBeGreaterThan(50);
  });

  it("refuses to leave a write without its stop or its read", () => {
    const { i2c } = open();
    i2c.writeTo({ address: DISPLAY, stop: false }, NO_OPERATION);
    expect(() => i2c.writeTo(DISPLAY, NO_OPERATION)).toThrow(/not followed by its read/);
    expect(() => i2c.readFrom(0x3d, 1)).toThrow(/another transfer/);
  });
});

it("refuses on the Pico what the controller would ignore or drop", () => {
  const [TAR, DATA_CMD, ENABLE] = [0x4004_4004, 0x4004_4010, 0x4004_406c];
  const { rp2040 } = bootPico().current.chip;
  expect(() => rp2040.writeUint32(TAR, 0x50)).toThrow(/while it is enabled/);
  rp2040.writeUint32(DATA_CMD, 0);
  expect(() => rp2040.writeUint32(ENABLE, 0)).toThrow(/mid-transfer/);
  expect(() => rp2040.readUint32(DATA_CMD)).toThrow(/read while empty/);
});
