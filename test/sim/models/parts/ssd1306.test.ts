import { describe, expect, it } from "vitest";
import { I2cBus } from "../../../../sim/models/parts/i2c-bus.js";
import { Ssd1306, Ssd1306Error } from "../../../../sim/models/parts/ssd1306.js";

const commands = (display, ...bytes) => display.write([0x00, ...bytes]);
const data = (display, ...bytes) => display.write([0x40, ...bytes]);
const litPixels = (display) => [...display.pixels()].flatMap((isLit, at) => (isLit ? [[at % 128, at >> 7]] : []));

/** Lit, the right way up, cleared, and in horizontal addressing. */
function blankDisplay() {
  const display = new Ssd1306();
  commands(display, 0xa1, 0xc8, 0x20, 0, 0x8d, 0x14, 0xaf);
  data(display, ...new Array(1024).fill(0));
  return display;
}

describe("power", () => {
  it("stays dark unless the charge pump is enabled before the panel", () => {
    const display = new Ssd1306();
    commands(display, 0xaf, 0x8d, 0x14);
    expect(litPixels(display)).toEqual([]);
    commands(display, 0xaf);
    expect(display.isLit).toBe(true);
  });

  it("starts with noise in its memory", () => {
    const display = new Ssd1306();
    commands(display, 0x8d, 0x14, 0xaf);
    expect(litPixels(display).length).toBeGreaterThan(2000);
  });

  it("keeps its picture while it sleeps", () => {
    const display = blankDisplay();
    data(display, 1);
    commands(display, 0xae);
    expect(litPixels(display)).toEqual([]);
    commands(display, 0xaf);
    expect(litPixels(display)).toEqual([[0, 0]]);
  });

  it("answers only its own address, only while plugged in, and comes back reset", () => {
    const display = blankDisplay();
    expect([0x3c, 0x3d].map((address) => new I2cBus().start(address))).toEqual([true, false]);
    display.isConnected = false;
    expect(commands(display, 0xe3)).toBe(false);
    display.isConnected = true;
    expect(commands(display, 0xe3)).toBe(true);
    expect(display.isLit).toBe(false);
  });
});

// biome-ignore format: a case a line
it.each([
  ["wraps to the next page in horizontal addressing", [0x21, 5, 6, 0x22, 1, 2], [1, 2, 4], [[5, 8], [6, 9], [5, 18]]],
  ["wraps to the next column in vertical addressing", [0x20, 1, 0x21, 5, 6, 0x22, 1, 2], [1, 2, 4], [[5, 8], [6, 10], [5, 17]]],
  ["stays in its page in page addressing", [0x20, 2, 0xb2, 0x0e, 0x17], [1, 2, 4], [[127, 17], [126, 18]]],
  ["mirrors new data when the columns are not reversed", [0xa0], [1], [[127, 0]]],
  ["is upside down when the rows are not reversed", [0xc0], [1], [[0, 63]]],
  ["moves up by the start line", [0x42], [0x80], [[0, 5]]],
  ["moves up by the offset", [0xd3, 3], [0x80], [[0, 4]]],
  ["spreads its rows out when told that they are wired in sequence", [0xda, 0x02], [0x06], [[0, 2], [0, 4]]],
])("%s", (_, setup, bytes, expected) => {
  const display = blankDisplay();
  commands(display, ...setup);
  data(display, ...bytes);
  expect(litPixels(display)).toEqual(expected);
});

it("does not mirror what it already holds", () => {
  const display = blankDisplay();
  data(display, 1);
  commands(display, 0xa0);
  expect(litPixels(display)).toEqual([[0, 0]]);
});

it("inverts, and lights everything", () => {
  const display = blankDisplay();
  data(display, 1);
  commands(display, 0xa7);
  expect(litPixels(display)).toHaveLength(8191);
  commands(display, 0xa5);
  expect(litPixels(display)).toHaveLength(8192);
});

it("takes single commands and data in one write, and a command's arguments from later writes", () => {
  const display = blankDisplay();
  commands(display, 0x21);
  display.write([0x80, 9, 0x80, 127, 0xc0, 1, 0x40, 2]);
  expect(litPixels(display).flat()).toEqual([9, 0, 10, 1]);
});

it.each([
  ["a control byte with other bits set", [0xae]],
  ["a command that is not in the table", [0x00, 0xff]],
  ["addressing mode 3", [0x00, 0x20, 3]],
  ["a column range in page addressing", [0x00, 0x21, 0, 127]],
  ["a page start in horizontal addressing", [0x00, 0x20, 0, 0xb1]],
  ["column 128", [0x00, 0x18]],
  ["15 rows", [0x00, 0xa8, 14]],
  ["a pre-charge phase of 0", [0x00, 0xd9, 0xf0]],
  ["a wrong charge pump setting", [0x00, 0x8d, 0x04]],
  ["data in place of an argument", [0x80, 0x81, 0x40, 1]],
  ["data while scrolling", [0x80, 0x2f, 0x40, 1]],
])("rejects %s", (_, bytes) => {
  expect(() => new Ssd1306().write(bytes)).toThrow(Ssd1306Error);
});
