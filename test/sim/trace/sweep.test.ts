import { describe, expect, it } from "vitest";
import { readAntennaTable } from "../../../sim/trace/sweep/antenna-factor.js";
import { bandsOf, lines, play, refusal } from "./play.js";
import { RTL_POWER } from "./samples.js";

// -7 dBm is 100 dBµV, so with 20 dB/m it is 120 dBµV/m, or 1 V/m.
const FACTOR = { antennaFactor: 20 };
const rounded = ({ rows }) => rows.map((row) => row.map((value) => Number(value.toPrecision(6))));

/** hackrf_sweep's lines: 5 MHz each, in the order 0, 10, 5, 15 within every 20 MHz. */
function hackrf(time, fromMHz, toMHz) {
  const starts = [];
  for (let mhz = fromMHz; mhz < toMHz; mhz += 20) starts.push(mhz, mhz + 10, mhz + 5, mhz + 15);
  return starts.map(
    (mhz) => `2026-05-06, ${time}, ${mhz * 1e6}, ${(mhz + 5) * 1e6}, 1000000.00, 20${", -7.00".repeat(5)}`,
  );
}

describe("a spectrum sweep", () => {
  it("is refused without an antenna factor, with the reason", async () => {
    expect(await refusal(RTL_POWER)).toMatch(/not field strengths.*--antenna-factor/);
  });

  it("turns levels into fields, counting rtl_power's repeated last bin once", async () => {
    const played = await play(RTL_POWER, FACTOR);
    expect(bandsOf(played)).toEqual(["E 100-101", "E 101-102", "E 102-103", "E 103-104"]);
    expect(rounded(played)).toEqual([
      [0, 10, 1, 0.1, 0.01, 10],
      [10, 20, 10, 0, 1, 1],
    ]);
    expect(played.notes[0]).toContain("taken as dBm");
  });

  it("adds the receiver's offset", async () => {
    expect(rounded(await play(RTL_POWER, { ...FACTOR, levelOffsetDb: -20 }))[0][2]).toBe(0.1);
  });

  it("takes the highest factor of a table within each bin, and refuses bins beyond it", async () => {
    const table = (...pairs) => ({ antennaFactor: pairs.map(([mhz, dbPerM]) => ({ frequencyHz: mhz * 1e6, dbPerM })) });
    const [row] = rounded(await play(RTL_POWER, table([100, 0], [102, 40], [104, 0])));
    expect(row).toEqual([0, 10, 1, 1, 0.1, 10]);
    expect(await refusal(RTL_POWER, table([200, 10], [300, 10]))).toMatch(
      /cover 200–300 MHz, but the sweep has 100 MHz/,
    );
  });

  it("gathers 6,000 bins into narrow bands, loses no power, and crosses no edge of a table", async () => {
    const played = await play(lines(...hackrf("12:00:00.25", 0, 6000), ...hackrf("12:00:01.00", 0, 6000)), FACTOR);
    const { channels } = played.header;
    expect(channels.length).toBeLessThanOrEqual(160);
    expect(played.spans.map((span) => span.endS)).toEqual([0.75, 1.5]);
    expect(played.spans[0].values.reduce((sum, field) => sum + field ** 2, 0)).toBeCloseTo(6000, 6);
    for (const edgeHz of [10e6, 30e6, 400e6, 2e9]) {
      expect(channels.filter(({ lowHz, highHz }) => lowHz < edgeHz && highHz > edgeHz)).toEqual([]);
    }
    const sloped = channels.filter(({ lowHz, highHz }) => lowHz >= 400e6 && highHz <= 2e9);
    expect(Math.max(...sloped.map(({ lowHz, highHz }) => highHz / lowHz))).toBeLessThan(1.06);
  });

  it("keeps the levels that a sweep cut short did not reach, and trusts no half-written number", async () => {
    const played = await play(`${RTL_POWER}2026-05-06, 12:00:20, 100000000, 102000000, 1000000.00, 64, -2`, FACTOR);
    expect(rounded(played)[2]).toEqual([20, 30, 10, 0, 1, 1]);
    expect(played.notes.join()).toContain("incomplete");
  });

  it("does not take a damaged first line for a title", async () => {
    expect(await refusal(RTL_POWER.replace("102000000", "1O2000000"), FACTOR)).toMatch(/line 1: "1O2000000"/);
  });

  it("reads only the part within a given band, and says so", async () => {
    const played = await play(RTL_POWER, { ...FACTOR, band: { lowHz: 101e6, highHz: 103e6 } });
    expect([bandsOf(played), rounded(played)[0]]).toEqual([
      ["E 101-102", "E 102-103"],
      [0, 10, 0.1, 0.01],
    ]);
    expect(played.notes).toContain("Bins outside 101–103 MHz were left out.");
  });

  it("refuses a change of range", async () => {
    const text = lines(
      ...[0, 1, 2, 3].flatMap((s) => hackrf(`12:00:0${s}`, 100, 120)),
      ...hackrf("12:00:04", 100, 140),
    );
    expect(await refusal(text, FACTOR)).toMatch(/line 21: the bins from 120 MHz are not those of the first sweep/);
  });
});

describe("a table of antenna factors", () => {
  const read = (text) => readAntennaTable("af.csv", Buffer.from(text));

  it.each([
    "100,9.5\n1500,-2",
    "frequency_hz,af_db\n100000000,9.5\n1500000000,-2\n",
    "Antenna 7, 30 MHz to 3 GHz\nFrequency (GHz);AF (dB/m)\r\n1,5;-2\r\n0,1;9,5;\r\n",
    "# MHz dB/m\n100   9.5\n\n1500 -2",
    "100 MHz, 9.5 dB/m\n1.5 GHz, -2 dB/m",
    '"100","9,5"\n"1500","-2"',
  ])("reads %j", (text) => {
    expect(read(text)).toEqual([
      { frequencyHz: 100e6, dbPerM: 9.5 },
      { frequencyHz: 1500e6, dbPerM: -2 },
    ]);
  });

  it.each([
    ["100,9,5\n200,10,5", /af.csv, line 1: expected a frequency and a factor/],
    ["MHz,Gain (dBi)\n100,2\n200,3", /a gain, not an antenna factor/],
    ["100,9.5", /two rows/],
  ])("refuses %j", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});
