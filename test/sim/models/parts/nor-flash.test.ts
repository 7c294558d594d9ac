import { expect, it } from "vitest";
import { DeviceStatus } from "../../../../hal/constants.js";
import { NorFlash } from "../../../../sim/models/parts/nor-flash.js";

const small = () => new NorFlash({ sizeBytes: 8192 });

it("only clears bits, until a 400 ms erase sets them", () => {
  const flash = small();
  flash.program(5, Uint8Array.of(0b1100), 0);
  flash.program(5, Uint8Array.of(0b0110), 3);
  flash.erase(0, 6);
  expect([flash.status(405), flash.bytes[5]]).toEqual([DeviceStatus.Busy, 0b0100]);
  expect([flash.status(406), flash.bytes[5]]).toEqual([DeviceStatus.Ready, 0xff]);
  expect([...flash.eraseCounts]).toEqual([1, 0]);
});

it("refuses what the contract forbids", () => {
  const flash = small();
  expect(() => flash.program(255, new Uint8Array(2), 0)).toThrow(/page/);
  expect(() => flash.erase(256, 0)).toThrow(/sector/);
  expect(() => flash.read(8191, new Uint8Array(2), 0)).toThrow(/within/);
  flash.erase(0, 0);
  expect(() => flash.read(0, new Uint8Array(1), 1)).toThrow(/busy/);
});

it("leaves a half-programmed byte where the power was cut", () => {
  const flash = small();
  flash.program(0, new Uint8Array(4), 0);
  flash.cutPower(0, 0.5);
  expect([flash.bytes[0], flash.bytes[1], flash.bytes[3]]).toEqual([0, 0, 0xff]);
  expect([0, 0xff]).not.toContain(flash.bytes[2]);
});

it("leaves a sector neither old nor blank when an erase is cut", () => {
  const flash = small();
  flash.bytes.fill(0);
  flash.erase(0, 0);
  flash.cutPower(200);
  expect(new Set(flash.bytes.subarray(0, 4096)).size).toBeGreaterThan(200);
  expect(flash.bytes[4096]).toBe(0);
});

it("reports success from a worn sector that has not changed", () => {
  const flash = small();
  flash.wornSectors.add(1);
  flash.program(4096, Uint8Array.of(0), 0);
  expect([flash.status(3), flash.bytes[4096]]).toEqual([DeviceStatus.Ready, 0xff]);
});

it("obeys the geometry that it is given", () => {
  const flash = new NorFlash({ sizeBytes: 32_768, pageBytes: 16, eraseBytes: 8192 });
  expect(() => flash.program(15, new Uint8Array(2), 0)).toThrow(/page/);
  expect(() => flash.erase(4096, 0)).toThrow(/sector/);
  flash.bytes.fill(0);
  flash.erase(8192, 0);
  flash.status(400);
  expect([8191, 8192, 16_383, 16_384].map((at) => flash.bytes[at])).toEqual([0, 0xff, 0xff, 0]);
  expect([...flash.eraseCounts]).toEqual([0, 1, 0, 0]);
});
