import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formatBand, formatFrequency, parseBand, parseFrequencyHz } from "../../../lib/text/frequency.js";
import { parseNumber } from "../../../lib/text/number.js";

describe("a typed number", () => {
  it.each([
    ["3.5", 3.5],
    [" 3,5 ", 3.5],
    ["−20", -20],
    ["+.5", 0.5],
    ["0,125", 0.125],
    ["1.234", 1.234],
    ["1,234.5", 1234.5],
    ["1.234,5", 1234.5],
    ["1\u202f234,5", 1234.5],
    ["1'234'567", 1234567],
    ["1,234E+03", 1234],
    ["１２", 12],
  ])("%j is %d", (text, value) => {
    expect(parseNumber(text)).toBe(value);
  });

  it.each(["", "-", ".", "0x10", "Infinity", "1e999", "12 5", "1,2,3", "10²", "5 dB"])("%j is refused", (text) => {
    expect(() => parseNumber(text, "--gain-db")).toThrow(/^--gain-db .* is not a number/);
  });

  it("is refused if it can be read two ways", () => {
    expect(() => parseNumber("1,234")).toThrow("could mean 1234 or 1.234");
  });
});

describe("a typed frequency", () => {
  it.each([
    ["900", 900e6],
    ["900 mhz", 900e6],
    ["900M", 900e6],
    ["3,5GHz", 3.5e9],
    ["0.1", 100e3],
    ["100 KHZ", 100e3],
    ["27.12MHz", 27_120_000],
    ["2 450 MHz", 2450e6],
    ["9e8", 900e6],
    ["1e-1 MHz", 100e3],
  ])("%j is %d Hz", (text, hz) => {
    expect(parseFrequencyHz(text)).toBe(hz);
  });

  it.each([
    ["88–108 MHz", 88e6, 108e6],
    ["100kHz-8GHz", 100e3, 8e9],
    ["3,4 - 3,8 GHz", 3.4e9, 3.8e9],
    ["380 to 470", 380e6, 470e6],
    ["900MHz", 900e6, 900e6],
  ])("%j is a band", (text, lowHz, highHz) => {
    expect(parseBand(text)).toEqual({ lowHz, highHz });
  });

  it.each([
    ["", /not a frequency/],
    ["-900", /not a frequency/],
    ["900 MW", /not a frequency/],
    ["1-2-3", /not a frequency/],
    ["0", /above zero/],
    ["2,450 MHz", /could mean 2450 or 2.450/],
    ["108-88", /low to high/],
    ["88-108", /one frequency is needed/],
    ["1e300", /far above/],
  ])("%j is refused", (text, message) => {
    expect(() => parseFrequencyHz(text)).toThrow(message);
  });

  it("is written in the unit that suits it", () => {
    expect([100e3, 27.12e6, 3.5e9].map(formatFrequency)).toEqual(["100 kHz", "27.12 MHz", "3.5 GHz"]);
    expect(formatBand({ lowHz: 88e6, highHz: 108e6 })).toBe("88–108 MHz");
  });

  it("is read back to the hertz from how it is written", () => {
    const hz = fc.integer({ min: 1, max: 2 ** 31 - 1 }).map((it) => it * 139);
    const readsBack = (a, b) => {
      const band = { lowHz: Math.min(a, b), highHz: Math.max(a, b) };
      expect(parseBand(formatBand(band))).toEqual(band);
    };
    fc.assert(fc.property(hz, hz, readsBack), { seed: 1 });
  });
});
