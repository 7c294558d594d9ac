import { describe, expect, it } from "vitest";
import { limits, standards } from "../../../host/index.js";
import { InputError } from "../../../lib/input-error.js";
import { parseMetres, parseSeconds } from "../../../lib/text/measures.js";
import { readTable } from "../../cases/cases.js";

describe("limits", () => {
  it.each(readTable("limit-checkpoints.csv"))(
    "gives $value for $standard, $population, $table.$cell at $frequency_hz Hz",
    ({ standard, population, frequency_hz, table, cell, value, tolerance }) => {
      const found = limits(frequency_hz, { standard, population })[table][cell];
      expect(Math.abs(found / value - 1)).toBeLessThanOrEqual(tolerance);
    },
  );

  it("gives the lowest level in a band, and no single frequency", () => {
    expect(limits("380-470 MHz")).toMatchObject({ frequencyHz: null, wholeBody: { eVPerM: 60, sWPerM2: 10 } });
  });

  it("says when part of a band is outside the standard", () => {
    expect(limits("9kHz-8GHz", { standard: "sc6-2015" }).notes.join()).toContain("covers only 100 kHz–300 GHz");
  });

  it.each([
    ["occupational", "1 MHz", null, 1.6, 170, 180],
    ["occupational", "4 MHz", 96.5, 0.4, 170, 180],
    ["public", "1 MHz", null, 0.73, 83, 90],
    ["public", "4 MHz", 43.5, 0.1825, 83, 90],
  ])("gives Safety Code 6's %s levels at %s", (population, frequency, eVPerM, hAPerM, peakE, peakH) => {
    expect(limits(frequency, { standard: "sc6-2015", population })).toMatchObject({
      wholeBody: { eVPerM, hAPerM, sWPerM2: null, averagingS: 360 },
      peak: { eVPerM: peakE, hAPerM: peakH, sWPerM2: null },
    });
  });

  it.each(["100 kHz", "10 GHz", "8-40 GHz"])("averages every SAR of icnirp-1998 over 6 minutes at %s", (frequency) => {
    expect(limits(frequency, { standard: "icnirp-1998" }).basicRestrictions).toMatchObject({
      wholeBodySar: { wPerKg: 0.4, averagingS: 360 },
      headTorsoSar: { wPerKg: 10, averagingS: 360 },
      limbSar: { wPerKg: 20, averagingS: 360 },
      absorbedDensity: null,
      headTorsoEnergy: null,
    });
  });

  it.each([
    ["icnirp-1998", "10.1 GHz"],
    ["eu-2013-35", "900 MHz"],
    ["fcc", "900 MHz"],
    ["sc6-2015", "900 MHz"],
  ])("has no SAR limit under %s at %s", (standard, frequency) => {
    expect(limits(frequency, { standard }).basicRestrictions).toBeNull();
  });

  it("keeps a missing cell null, and gives its plane-wave equivalent apart", () => {
    const { wholeBody, applied } = limits(3.5e9);
    expect(wholeBody).toEqual({ eVPerM: null, hAPerM: null, sWPerM2: 50, averagingS: 1800 });
    expect(applied.wholeBody.eVPerM).toBeCloseTo(Math.sqrt(50 * 377), 1);
  });

  it.each(["icnirp-1998", "eu-2013-35"])("averages over 6 minutes up to and including 10 GHz under %s", (standard) => {
    expect(limits("10 GHz", { standard }).wholeBody.averagingS).toBeCloseTo(360, 2);
    expect(limits("10.001 GHz", { standard }).wholeBody.averagingS).toBeCloseTo((60 * 68) / 10.001 ** 1.05, 1);
  });

  it("gives as the peak level the lower of the pulse rule and the stimulation level", () => {
    const { peak, pulse } = limits("10 MHz", { standard: "icnirp-1998" });
    expect(pulse.eVPerM).toBeCloseTo(61 * Math.sqrt(1000), 0);
    expect(peak).toEqual({ eVPerM: 610, hAPerM: expect.closeTo(0.16 * Math.sqrt(1000), 3), sWPerM2: 10_000 });
  });

  it("gives the brief limits for a duration that is asked for", () => {
    expect(limits(3.5e9, { durationS: 90 }).brief).toContainEqual({ durationS: 90, jPerM2: 200 * 360 * 0.525 });
  });

  it("takes a pregnant worker as public", () => {
    expect(limits(1e9, { population: "pregnant" })).toMatchObject({ population: "public", wholeBody: { sWPerM2: 5 } });
  });

  it("names the source of every table that it gives, and of no other", () => {
    const kinds = [
      "wholeBody",
      "local",
      "brief",
      "pulse",
      "stimulation",
      "limbCurrent",
      "contactCurrent",
      "basicRestrictions",
    ];
    for (const { id, lowHz, highHz, sources } of standards()) {
      const all = limits({ lowHz, highHz }, { standard: id });
      expect(
        kinds.filter((kind) => all[kind] !== null),
        id,
      ).toEqual(kinds.filter((kind) => kind in sources));
    }
  });

  it.each([
    [Number.NaN, {}, /number of hertz/],
    [-5, {}, /number of hertz/],
    [{ lowHz: 2e9, highHz: 1e9 }, {}, /low to high/],
    [99_999, {}, /outside icnirp-2020, which covers 100 kHz–300 GHz/],
    [300e9 + 1, {}, /outside icnirp-2020/],
    [1e9, { standard: "ieee" }, /unknown standard/],
    [1e9, { standard: "eu-2013-35", population: "public" }, /workers only/],
    [1e9, { durationS: 361 }, /at most 360 s/],
    [1e9, { distanceM: 3 }, /both --distance and --antenna-size/],
    [1e9, { distanceM: -1, antennaSizeM: 1 }, /distance/],
    [1e9, { distanceM: 1, antennaSizeM: 0 }, /antenna size/],
    ["88-108", { distanceM: 1, antennaSizeM: 1 }, /one frequency/],
  ])("refuses %j with %j", (frequency, options, message) => {
    expect(() => limits(frequency, options)).toThrow(InputError);
    expect(() => limits(frequency, options)).toThrow(message);
  });
});

describe("the field zone", () => {
  const zone = (frequency, distanceM, standard = "icnirp-2018-draft", antennaSizeM = 2) =>
    limits(frequency, { standard, distanceM, antennaSizeM }).zone;

  it("is reactive within λ/2π and far beyond 2D²/λ", () => {
    expect(zone("900MHz", 1)).toMatchObject({
      reactiveWithinM: expect.closeTo(0.05301, 5),
      farBeyondM: expect.closeTo(24.017, 3),
    });
    const names = [0.053, 0.054, 24, 24.1].map((distanceM) => zone("900MHz", distanceM).name);
    expect(names).toEqual(["reactive", "radiative", "radiative", "far"]);
  });

  it("stays reactive past 2D²/λ around a small antenna", () => {
    expect([47, 48].map((distanceM) => zone("1MHz", distanceM).name)).toEqual(["reactive", "far"]);
  });

  it.each([
    ["icnirp-2018-draft", "100MHz", 1, { wholeBody: /both E and H/, local: /both E and H/ }],
    ["icnirp-2018-draft", "100MHz", 10, { wholeBody: /any one/, local: /any one/ }],
    [
      "icnirp-2018-draft",
      "900MHz",
      0.01,
      { wholeBody: /basic restrictions/, local: /both E and H/, brief: /both E and H/ },
    ],
    ["icnirp-2018-draft", "900MHz", 1, { wholeBody: /any one/, local: /both E and H/, brief: /both E and H/ }],
    ["icnirp-2018-draft", "28GHz", 0.001, { wholeBody: /basic/, local: /basic/, brief: /basic/ }],
    ["icnirp-2018-draft", "28GHz", 1, { wholeBody: /^S/, local: /^S/, brief: /^S/ }],
    ["icnirp-2020", "27MHz", 1000, { wholeBody: /both E and H/, local: /both E and H/ }],
    ["icnirp-2020", "100MHz", 1, { wholeBody: /S, or both/, local: /S, or both/ }],
    ["icnirp-2020", "3.5GHz", 0.01, { wholeBody: /basic/, local: /basic/, brief: /basic/ }],
    ["fcc", "100MHz", 1, { wholeBody: /both E and H/ }],
  ])("says what %s needs at %s and %d m", (standard, frequency, distanceM, patterns) => {
    const expected = Object.entries(patterns).map(([kind, pattern]) => [kind, expect.stringMatching(pattern)]);
    expect(zone(frequency, distanceM, standard).measure).toEqual(Object.fromEntries(expected));
  });
});

describe("a typed length or time", () => {
  it.each([
    ["3", 3],
    ["1,5 m", 1.5],
    ["130CM", 1.3],
    ["10 ft", 3.048],
    ["1e2mm", 0.1],
  ])("reads %s as %d m", (text, metres) => {
    expect(parseMetres(text, "--distance")).toBeCloseTo(metres, 9);
  });

  it.each([
    ["5", 5],
    ["200 ms", 0.2],
    ["2min", 120],
  ])("reads %s as %d s", (text, seconds) => {
    expect(parseSeconds(text, "--duration")).toBeCloseTo(seconds, 9);
  });

  it.each(["", "far", "3 miles", "1.2.3m"])("refuses %j", (text) => {
    expect(() => parseMetres(text, "--distance")).toThrow(/--distance/);
  });
});
