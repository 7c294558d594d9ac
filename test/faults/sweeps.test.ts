// Levels are ICNIRP 2020's for workers: 61 V/m from 30 to 400 MHz, 3√f V/m up to 2 GHz, and 50 W/m² above, over 30 min.
import { describe, expect, it } from "vitest";
import { lines } from "../sim/trace/play.js";
import { doubtsOf, expectRatio, fault, refused, replayed } from "../support/replayed.js";

const SWEEP = { antennaFactor: 30 };
/** The square of the field in V/m that a level in dBm gives at 30 dB/m. */
const squaredField = (dbm) => 10 ** ((dbm + 107 + 30 - 120) / 10);

describe("a sweep", () => {
  it.each(["-1.#J", "-1.#IND00", "nan", "-nan(ind)", "1.#QNAN", "-999"])(
    "keeps the last level through %s",
    async (word) => {
      const result = await replayed(fault("sweep-windows-nan.csv").replaceAll("-1.#J", word), SWEEP);
      expectRatio(result.wholeBody, squaredField(21) / 61 ** 2);
      expect([result.verdict, doubtsOf(result)]).toEqual(["exceeded", expect.stringContaining("kept their level")]);
    },
  );

  it.each(["inf", "1.#J"])("is over range at %s", async (word) => {
    expect((await replayed(fault("sweep-windows-nan.csv").replaceAll("-1.#J", word), SWEEP)).overRange).toBe(true);
  });

  it("is refused with no levels at all, and has a gap where only some sweeps have none", async () => {
    expect(await refused(fault("sweep-no-levels.csv"), SWEEP)).toContain("no readings");
    const result = await replayed(fault("sweep-no-levels.csv").replace(/(-inf(, )?){5}/, "-9, -9, -9, -9, -9"), SWEEP);
    expect([result.outcome, result.gaps]).toEqual(["incomplete", [{ fromS: 60, toS: 300 }]]);
  });

  it.each(["nan", "-inf"])("lists a tuning that only gave %s as not measured", async (word) => {
    const result = await replayed(fault("sweep-dead-hop.csv").replaceAll("nan", word), SWEEP);
    expect([result.outcome, result.notMeasured[0]]).toEqual(["incomplete", expect.stringMatching(/^100–110 MHz: /)]);
  });

  it("is too short to judge if there is only one, and gives what its level would reach", async () => {
    const result = await replayed(fault("sweep-single.csv"), SWEEP);
    expect([result.verdict, result.outcome, result.complete, result.doubts[0].kind]).toEqual([
      "within",
      "tooShort",
      false,
      "tooShort",
    ]);
    expectRatio(result.ifHeld.ratio, squaredField(26) / 61 ** 2);
  });

  it("is read though its first pass is short", async () => {
    expectRatio((await replayed(fault("sweep-short-first.csv"), SWEEP)).instant, squaredField(20) / 377 / 50);
  });

  it("keeps the last bin of lines that all fall one short of their range", async () => {
    const line = (time) => `2026-03-04, ${time}, 98000000, 100000000, 500000.00, 64, -40.00, -40.00, 21.00`;
    expectRatio((await replayed(lines(line("10:00:00"), line("10:00:01")), SWEEP)).instant, squaredField(21) / 61 ** 2);
  });

  it("refuses a bin that is wider than all of radio", async () => {
    expect(
      await refused(
        fault("sweep-single.csv").replace("500000.00", "9e26").replace(", -40.00, -40.00", "") +
          fault("sweep-single.csv"),
        SWEEP,
      ),
    ).toMatch(/line 1: .*do not fit/);
  });

  it("is incomplete when --band leaves a part of it out", async () => {
    const result = await replayed(fault("sweep-windows-nan.csv"), { ...SWEEP, band: "99-100MHz" });
    expect([result.outcome, doubtsOf(result)]).toEqual(["incomplete", expect.stringContaining("left out")]);
  });

  it("looks at a long antenna table only near each bin", async () => {
    let looks = 0;
    const points = Array.from({ length: 90_000 }, (_, at) => ({ frequencyHz: 90e6 + 200 * at, dbPerM: 30 }));
    const antennaFactor = new Proxy(points, { get: (target, key) => ++looks && target[key] });
    const bins = 2000;
    await replayed(`2026-03-04, 10:00:00, 98000000, 100000000, 1000.00, 64${", -40.00".repeat(bins)}\n`, {
      antennaFactor,
    });
    // The options are checked once, and each bin takes four searches of 17 steps and the 5 rows within it.
    expect(looks).toBeLessThan(3 * points.length + 100 * bins);
  });

  it("of RF Explorer lasts 6 s. Its bin at 905 MHz reaches down to 902.5 MHz", async () => {
    const result = await replayed(fault("rf-explorer.csv"), SWEEP);
    expect([result.durationS, result.columns.read[1]]).toEqual([
      6,
      { name: "902.5–907.5 MHz", quantity: "E", lowHz: 902.5e6, highHz: 907.5e6, unit: "dBm" },
    ]);
    expectRatio(result.instant, squaredField(10) / (9 * 902.5));
    expect(result.instant).toBeCloseTo(0.0615, 3);
  });

  it.each(["n/a", "", "about 900000000"])(
    "of a tinySA does not take a first row that starts with %j for a title",
    async (cell) => {
      expect(await refused(fault("tinysa.csv").replace("900000000.00", cell), { ...SWEEP, intervalS: 2 })).toMatch(
        /line 1: .*not a frequency/,
      );
    },
  );

  it("of a tinySA needs its interval, and has its newest sweep first", async () => {
    expect(await refused(fault("tinysa.csv"), SWEEP)).toContain("--interval");
    const result = await replayed(fault("tinysa.csv").replaceAll("\n", ",nan\n"), { ...SWEEP, intervalS: 2 });
    expect([result.durationS, result.gaps]).toEqual([4, []]);
    expectRatio(result.instant, squaredField(10) / (9 * 902.5));
    expect(result.checks.brief.atS).toBe(4);
  });
});
