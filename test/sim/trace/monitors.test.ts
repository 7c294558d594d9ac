import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { loadLevels } from "../../../lib/node/load-levels.js";
import { openTrace } from "../../../sim/node/open-trace.js";
import { REFERENCE_PROFILE } from "../../../sim/profiles/shipped.js";
import { readProbeTrace } from "../../../sim/replay/board/probe-trace.js";
import { fieldbadge } from "../../support/cli.js";
import { doubtsOf, expectRatio, fault, faultPath, refused, replayed } from "../../support/replayed.js";
import { lines } from "./play.js";
import { RADMAN, wavemon } from "./samples.js";

const OWN = { standard: "icnirp-1998", population: "public" };

describe("a WaveMon's export", () => {
  it("reads 250 % under its own limits", async () => {
    const result = await replayed(fault("wavemon.csv"), OWN);
    expectRatio(result.wholeBody, 2.5);
    expect([result.durationS, result.columns.read[0]]).toEqual([
      600,
      { name: "E_INST", quantity: "E", lowHz: 3e5, highHz: 8e9, unit: "% of icnirp-1998 public" },
    ]);
  });

  it("is judged under other limits by the worst frequency of its band", async () => {
    // For E that is 28 V/m against 61, from 10 to 400 MHz.
    const result = await replayed(fault("wavemon.csv"), { standard: "icnirp-1998" });
    expectRatio(result.wholeBody, 2.5 * (28 / 61) ** 2);
    expect(doubtsOf(result)).toContain("worst frequency");
  });

  it("counts a burst between two rows, which only its averages saw", async () => {
    const result = await replayed(wavemon([0, 1, 0, 0], [60, 1, 120, 120], [120, 1, 120, 120]), OWN);
    expect(result.wholeBody).toBeGreaterThanOrEqual(1.2);
    expect(result.wholeBody).toBeLessThan(1.22);
    expect(doubtsOf(result)).toContain("own averages show more");
  });

  it("starts from the averages of its first row, without making a pulse of them", async () => {
    const result = await replayed(wavemon([0, 10, 80, 80], [1, 10, 79.8, 80], [2, 10, 79.6, 79.8]), OWN);
    expectRatio(result.wholeBody, 0.8);
    expect([result.durationS, result.instant < 0.81]).toEqual([3, true]);
  });

  it("is never below the averages of a monitor that logs any field at any two rates", async () => {
    const field = fc.array(fc.tuple(fc.integer({ min: 1, max: 400 }), fc.constantFrom(0, 3, 40, 300, 900)), {
      minLength: 2,
      maxLength: 8,
    });
    const rate = fc.constantFrom(1, 10, 45, 120, 600);
    const property = fc.asyncProperty(field, rate, rate, fc.nat(500), async (steps, slowS, fastS, startS) => {
      const seconds = [...steps.flatMap(([lengthS, percent]) => Array(lengthS).fill(percent)), ...Array(1200).fill(0)];
      const averages = seconds.map((_, s) => seconds.slice(Math.max(s - 359, 0), s + 1).reduce((a, b) => a + b) / 360);
      const rows = [];
      for (let [s, lastS] = [startS, startS]; s < seconds.length; lastS = s, s += seconds[s] > 50 ? fastS : slowS) {
        rows.push([s, seconds[s], averages[s].toFixed(2), Math.max(...averages.slice(lastS, s + 1)).toFixed(2)]);
      }
      const own = Math.max(...rows.map((row) => Number(row[3]))) / 100;
      expect((await replayed(wavemon(...rows), OWN)).wholeBody).toBeGreaterThanOrEqual(own);
    });
    await fc.assert(property, { seed: 11, numRuns: 60 });
  });

  it("adds nothing to a log of every second", async () => {
    const rows = Array.from({ length: 500 }, (_, s) => {
      const average = s < 20 || s >= 380 ? 0 : 2.5;
      return [s, s === 20 ? 900 : 0, average, s === 380 ? 2.5 : average];
    });
    expectRatio((await replayed(wavemon(...rows), OWN)).wholeBody, 0.025);
  });

  it("asks for a limit that it does not know, and refuses a change of limit or unit", async () => {
    const text = fault("wavemon.csv");
    expect(await refused(text.replaceAll("ICNIRP_1998_GENERALPUBLIC", "NATO"))).toMatch(/"NATO".*--unit/);
    expect(await refused(text + text.replaceAll("GENERALPUBLIC", "OCCUPATIONAL"))).toMatch(/line 21: .*split the file/);
    expect(await refused(text.replace("83.33;%", "83.33;V/m"))).toMatch(/line 10: the unit of E changes/);
  });

  it("names the file when its model's band is no band", async () => {
    expect(await refused(fault("wavemon.csv").replace("300 kHz", "300 GHz"))).toMatch(
      /^the trace, line 7: .*low to high/,
    );
  });

  it("goes through a shaped sensor on a board, but not a flat one", async () => {
    const args = [
      "replay",
      faultPath("wavemon.csv"),
      "--board",
      "virtual",
      "--standard=icnirp-1998",
      "--population=public",
      "--json",
    ];
    expect(JSON.parse(fieldbadge(args).stdout).checks.wholeBody.maxRatio).toBeGreaterThanOrEqual(2.5);
    const flat = { ...REFERENCE_PROFILE, probes: REFERENCE_PROFILE.probes.map((probe) => ({ ...probe, shape: null })) };
    await expect(readProbeTrace(loadLevels(), openTrace(args[1]), flat, OWN)).rejects.toThrow("flat sensor");
  });
});

describe("a RadMan's log", () => {
  it("asks for the standard and the band that it lacks, and then has H at 150 % for 2,400 s", async () => {
    const text = fault("radman-percent.csv");
    expect(await refused(text)).toMatch(/give --band and --unit/);
    expect(await refused(text, { band: "3MHz-60GHz", unit: "V/m" })).toMatch(/give --unit,/);
    const result = await replayed(text, { band: "3MHz-60GHz", unit: "% of FCC occupational", standard: "fcc" });
    expectRatio(result.wholeBody, 1.5);
    expect([result.durationS, result.columns.leftOut]).toEqual([2400, [{ name: "battery", reason: "not a field" }]]);
  });

  it("takes both from its header, and its probes are one field though their bands differ", async () => {
    const result = await replayed(RADMAN, { standard: "fcc", band: "900MHz", unit: "% of icnirp-2020 public" });
    expect(result.columns.read.map(({ highHz, unit }) => [highHz, unit])).toEqual(
      [60e9, 1e9].map((hz) => [hz, "% of fcc occupational"]),
    );
    expectRatio(result.wholeBody, 1.5);
  });

  it("keeps them one field where the averaging time varies across the E probe's band", async () => {
    const text = RADMAN.replace("FCC 96-326", "ICNIRP 1998");
    const { wholeBody } = await replayed(text, { standard: "icnirp-1998" });
    expect(wholeBody).toBeGreaterThanOrEqual(1.5);
    expect(wholeBody).toBeLessThan(1.5 * 1.06);
  });

  it("refuses a second log of another probe", async () => {
    expect(await refused(RADMAN + RADMAN.replace("Occupational", "General Public"))).toContain("another probe");
  });
});

describe("percent as a unit", () => {
  const trace = (name) => lines(`time_s,${name}`, "0,50", "1800,50");

  it.each([
    // At 900 MHz the FCC allows workers 30 W/m² and the public 6, and ICNIRP 2020 allows workers 90 V/m.
    ["E 900MHz (% of fcc occupational)", (0.5 * 30 * 377) / 8100],
    ["E 900MHz (% FCC uncontrolled)", (0.5 * 6 * 377) / 8100],
    ["E 900MHz (% fcc)", (0.5 * 30 * 377) / 8100],
    ["S 3GHz (% ICNIRP 1998 general public)", (0.5 * 10) / 50],
    // Up to 1.5 GHz the FCC's level is f/30 and ICNIRP's f/40. Above, the FCC's stops rising.
    ["S 0.5-6GHz (% of fcc occupational)", (0.5 * 40) / 30],
  ])("reads %s", async (name, ratio) => {
    expectRatio((await replayed(trace(name))).wholeBody, ratio);
  });

  it("is in power terms under a gain, and against a peak level", async () => {
    // ICNIRP 1998 allows workers 610 V/m at 500 kHz, and ICNIRP 2020's peak level is 170 V/m.
    const { checks } = await replayed(trace("E 500kHz (% of icnirp-1998 occupational)"), { gainDb: -10 });
    expectRatio(checks.peak.maxRatio, 0.05 * (610 / 170) ** 2);
  });

  it.each(["%", "% ICNIRP", "% SC6 2009", "% eu-2013-35 public"])("asks what %j is of", async (unit) => {
    expect(await refused(trace(`E 900MHz (${unit})`))).toContain("give --unit");
  });

  it("is refused where its own standard has no level", async () => {
    expect(await refused(trace("E 150kHz (% of fcc public)"))).toContain("no level at 150 kHz");
  });
});
