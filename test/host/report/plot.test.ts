import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { lineColumns } from "../../../host/report/plot/columns.js";
import { scaleOf } from "../../../host/report/plot/scale.js";
import { timeTicks } from "../../../host/report/plot/time-ticks.js";
import { TimeZone } from "../../../host/report/time-zone.js";
import { reportOn, traceFile } from "../../support/report.js";

const plotIn = (html) => JSON.parse(html.match(/<script type="application\/json">(.*?)<\/script>/)[1]);

describe("a plot", () => {
  it("shows every value at its own time or higher, and invents none, at any width", () => {
    const step = fc.tuple(fc.integer({ min: 0, max: 20_000 }), fc.double({ min: 0, max: 1e4, noNaN: true }));
    fc.assert(
      fc.property(fc.array(step, { minLength: 1 }), fc.integer({ min: 1, max: 900 }), (steps, columns) => {
        const stepsMs = steps.map(([lengthMs]) => lengthMs);
        const ratios = steps.map(([, ratio]) => ratio);
        const span = { fromS: 0, toS: (1 + stepsMs.reduce((sum, lengthMs) => sum + lengthMs)) / 1000 };
        const shown = lineColumns({ span, stepsMs, ratios }, { codes: [...ratios.keys()] }, { ...span, columns });
        let atMs = 0;
        for (const [lengthMs, ratio] of steps) {
          const column = Math.floor(((atMs + lengthMs / 2) / 1000) * (columns / span.toS));
          expect(shown[column]).toBeGreaterThanOrEqual(ratio);
          atMs += lengthMs;
        }
        expect(shown.every((ratio) => ratio === null || ratios.includes(ratio))).toBe(true);
      }),
    );
  });

  it.each([0, 1e-9, 0.001, 0.3, 1, 3.9, 250, 1e9])("has room for both the limit and a value of %d", (highestRatio) => {
    const { heightOf, ticks } = scaleOf({ highestRatio });
    expect(ticks).toContain(1);
    expect(heightOf(1)).toBeGreaterThan(0.1);
    expect(heightOf(Math.max(highestRatio, 1))).toBeLessThan(1);
  });

  it("keeps a tenth of a second's peak in a day's trace, and draws no field in a gap", async () => {
    const rows = ["0,9", "100,180", "100.1,9", "43200,", "64800,9", "75600,9"];
    const plot = plotIn(await reportOn([traceFile("day.csv", "time_s,E 900MHz (V/m)", ...rows)]));
    const hours = lineColumns(plot, plot.panels[1].lines[0], { ...plot.span, columns: 24 });
    expect(plot.stepsMs.length).toBeLessThanOrEqual(32_768);
    expect(hours[0]).toBeGreaterThanOrEqual(4);
    expect(hours[0]).toBeLessThan(4.05);
    expect(hours[5]).toBeCloseTo(0.01, 3);
    expect(hours[15]).toBeNull();
  });

  it("labels both hours of a clock change, each with its offset", () => {
    const clock = new TimeZone("Europe/Oslo").traceClock("2026-10-24T23:00:00Z", 10_800);
    expect(timeTicks(clock, { fromS: 0, toS: 10_800 }, 3)).toEqual([
      { atS: 0, lines: ["01:00", "UTC+2", "25 Oct"] },
      { atS: 3600, lines: ["02:00", "UTC+2"] },
      { atS: 7200, lines: ["02:00", "UTC+1"] },
      { atS: 10_800, lines: ["03:00", "UTC+1"] },
    ]);
  });
});
