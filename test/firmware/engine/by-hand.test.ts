// Replays whose results are worked out from the printed tables, so they do not lean on the reference.
import { describe, expect, it } from "vitest";
import { replay } from "../../../host/index.js";

/** The values hold for this long, and then there is no field. */
function held(columns, values, lengthS, options) {
  const zeros = values.map(() => 0);
  const text = `time_s,${columns}\n0,${values}\n${lengthS},${zeros}\n${lengthS + 1},${zeros}\n`;
  return replay(Buffer.from(text), options);
}

function expectRatios({ checks }, exact) {
  expect(Object.keys(checks)).toEqual(Object.keys(exact));
  for (const [name, ratio] of Object.entries(exact)) {
    expect(checks[name].maxRatio, name).toBeGreaterThanOrEqual(ratio);
    expect(checks[name].maxRatio, name).toBeLessThanOrEqual(ratio * 1.005 * 1.005 + 1e-6);
  }
}

describe("Safety Code 6 up to 10 MHz", () => {
  it.each([
    ["E 4MHz (V/m)", 120, { wholeBody: (120 / 96.5) ** 2, peak: (120 / 170) ** 2 }],
    ["H 500kHz (A/m)", 4, { wholeBody: (4 / 3.2) ** 2, peak: (4 / 180) ** 2 }],
    ["E 1MHz (V/m)", 200, { wholeBody: (200 / (377 * 1.6)) ** 2, peak: (200 / 170) ** 2 }],
    ["S 2MHz (W/m2)", 50, { wholeBody: (50 * 377) / (193 ** 2 / 2), peak: (50 * 377) / 170 ** 2 }],
    ["E 5-15MHz (V/m)", 70, { wholeBody: 70 ** 2 / (193 ** 2 / 10), peak: (70 / 170) ** 2 }],
    ["S 5-15MHz (W/m2)", 10, { wholeBody: 10 / (377 * 0.16 ** 2), peak: (10 * 377) / 170 ** 2 }],
  ])("judges %s at %d for a worker", async (column, value, exact) => {
    const result = await held(column, [value], 400, { standard: "sc6-2015" });
    expectRatios(result, exact);
    expect(result.verdict).toBe("exceeded");
  });

  it("adds two stations as fields in the peak, and in power in the mean", async () => {
    const result = await held("E 2MHz (V/m),E 4MHz (V/m)", [50, 40], 36, {
      standard: "sc6-2015",
      population: "public",
    });
    expectRatios(result, { wholeBody: (0.1 * (50 ** 2 * 2 + 40 ** 2 * 4)) / 87 ** 2, peak: (90 / 83) ** 2 });
  });
});

describe("SAR", () => {
  it.each(["900MHz", "8-12GHz"])("is averaged over 6 minutes under icnirp-1998 at %s", async (band) => {
    const columns = ["SARwb", "SARhead", "SARlimb"].map((quantity) => `${quantity} ${band} (W/kg)`);
    const result = await held(columns, [1, 5, 30], 180, { standard: "icnirp-1998" });
    expectRatios(result, { wholeBodySar: 1.25, headTorso: 0.25, limb: 0.75 });
  });

  it("of the whole body is averaged over 30 minutes under icnirp-2020, also from below 100 kHz", async () => {
    expectRatios(await held("SARwb 50kHz-1GHz (W/kg)", [1], 180, { standard: "icnirp-2020" }), { wholeBodySar: 0.25 });
  });
});
