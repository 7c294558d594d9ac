// Damages a clean trace as loggers and people do. The result is a refusal, or it is no lower than the rows that are left
// whole give by hand, and the doubt is stated.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError, replay } from "../../../host/index.js";

const SETTINGS = { seed: Number(process.env.FUZZ_SEED ?? 11), numRuns: Number(process.env.FUZZ_RUNS ?? 120) };
const WINDOW_S = 1800;
const START_MS = Date.UTC(2026, 2, 14, 23, 40);

const iso = (s) => new Date(START_MS + s * 1000).toISOString().slice(0, 19);
const fixed = (values) => values.map((value) => value.toFixed(2));
const dbm = (vPerM) => 20 * Math.log10(vPerM) - 17;

/** Two bands whose levels are 61 V/m. Each layout has one line for a row, and `ratio` is what its written values mean. */
const ofFields = (values) => values.reduce((sum, value) => sum + (value / 61) ** 2, 0);
const LAYOUTS = [
  {
    name: "a native trace",
    header: ["time,E 100MHz (V/m),E 200MHz (V/m)"],
    row: (s, values) => `${iso(s)}Z,${fixed(values)}`,
    ratio: ofFields,
    renamed: /E \d00MHz \(V\/m\)/g,
  },
  {
    name: "an ExpoM-RF 4 export",
    header: ["Date&Time\t100 MHz (RMS)\t200 MHz (RMS)\tSEQ", "Band Width\t10 MHz\t10 MHz\t"],
    row: (s, values) => `${iso(s).replace(/(\d+)-(\d+)-(\d+)T/, "$2/$3/$1 ")}\t${fixed(values).join("\t")}\t7`,
    ratio: ofFields,
    renamed: /\d00 MHz \(RMS\)/g,
  },
  {
    name: "a RadMan's log",
    options: { band: "100-200MHz", unit: "% of icnirp-2020 occupational" },
    header: ["timestamp,e_field_percent,h_field_percent,battery"],
    row: (s, values) => `${iso(s)}.000000Z,${fixed(values)},90.0`,
    ratio: (values) => Math.max(...values) / 100,
    renamed: /[eh]_field_percent/g,
  },
  {
    name: "an rtl_power sweep",
    options: { antennaFactor: 30, levelOffsetDb: 0 },
    header: [],
    row: (s, values) =>
      `${iso(s).replace("T", ", ")}, 100000000, 102000000, 1000000.00, 64, ${fixed(values.map(dbm)).join(", ")}`,
    ratio: (values) => ofFields(fixed(values.map(dbm)).map((level) => 10 ** ((Number(level) + 17) / 20))),
  },
];

/** The highest mean over any 30 minutes, of rows that last `stepS` each. */
function byHand(ratios, stepS) {
  const sums = ratios.map((_, end) =>
    ratios.slice(Math.max(end + 1 - WINDOW_S / stepS, 0), end + 1).reduce((a, b) => a + b),
  );
  return (Math.max(0, ...sums) * stepS) / WINDOW_S;
}

const level = fc.integer({ min: 1000, max: 5900 }).map((hundredths) => hundredths / 100);
const traces = fc.record({
  rows: fc.array(fc.tuple(level, level), { minLength: 32, maxLength: 70 }),
  stepS: fc.constantFrom(60, 120),
  place: fc.noBias(fc.integer({ min: 0, max: 99_999 })).map((at) => at / 100_000),
});

describe.each(LAYOUTS)("$name", ({ header, row, ratio, renamed, options }) => {
  const textOf = (lines) => `${[...header, ...lines].join("\n")}\n`;
  const linesOf = ({ rows, stepS }) => rows.map((values, at) => row(at * stepS, values));
  const withoutRow = ({ rows }, lost) => rows.map((values, at) => (at === lost ? 0 : ratio(values)));

  /** Gives whether it was read. */
  async function expectNoLower(text, wholeRatios, stepS, mustDoubt = true) {
    const result = await replay(Buffer.from(text, "latin1"), options).catch((error) => error);
    if (result instanceof InputError) return false;
    expect(result.checks.wholeBody.maxRatio).toBeGreaterThanOrEqual(byHand(wholeRatios, stepS));
    // A trace that is merely short says so too, which is not the doubt that is meant.
    const doubts = result.doubts.filter(({ kind }) => kind !== "tooShort" && kind !== "partial");
    if (mustDoubt) expect(doubts).not.toEqual([]);
    return true;
  }

  /** A reader that refused everything would pass, so most cases must be read. */
  async function check(extra, test, leastShareRead) {
    let read = 0;
    const property = fc.asyncProperty(traces, extra, async (trace, more) => {
      if (await test(trace, more)) read++;
    });
    await fc.assert(property, SETTINGS);
    expect(read / SETTINGS.numRuns).toBeGreaterThanOrEqual(leastShareRead);
  }

  it("has no doubt while it is clean", async () => {
    const property = fc.asyncProperty(traces, async (trace) => {
      const { checks, doubts } = await replay(Buffer.from(textOf(linesOf(trace))), options);
      const exact = byHand(trace.rows.map(ratio), trace.stepS);
      expect([doubts, checks.wholeBody.maxRatio >= exact, checks.wholeBody.maxRatio < exact * 1.03]).toEqual([
        [],
        true,
        true,
      ]);
    });
    await fc.assert(property, { ...SETTINGS, numRuns: 20 });
  });

  it("with one stamp's year wrong", () =>
    check(
      fc.constantFrom(1970, 2000, 2025, 2027, 2062, 2206),
      (trace, year) => {
        const at = Math.floor(trace.place * trace.rows.length);
        const lines = linesOf(trace);
        return expectNoLower(
          textOf(lines.with(at, lines[at].replace("2026", year))),
          withoutRow(trace, at),
          trace.stepS,
        );
      },
      0.9,
    ));

  it("cut at any byte", () =>
    check(
      fc.constantFrom("", "\0".repeat(64), "\x1a"),
      (trace, padding) => {
        const whole = textOf(linesOf(trace));
        const end = Math.floor(trace.place * whole.length);
        const text = whole.slice(0, end);
        const wholeRows = Math.max(text.split("\n").length - 1 - header.length, 0);
        // One row alone has no length.
        const left = trace.rows.slice(0, wholeRows > 1 ? wholeRows : 0).map(ratio);
        // A cut at a line's end leaves no sign, and one after the last value loses nothing.
        const rest = whole.slice(end, whole.indexOf("\n", end));
        const isVisible = !text.endsWith("\n") && !/^(\t?7?|,?9?0?\.?0?)$/.test(rest) && wholeRows >= 3;
        return expectNoLower(text + padding, left, trace.stepS, isVisible);
      },
      0.8,
    ));

  it("with a row of overloads", () =>
    check(
      fc.constantFrom("OVR", "nan", "-1.#J", "inf", ">200", "", "####", "---", "9.9E37", "-999"),
      (trace, word) => {
        const at = Math.floor(trace.place * trace.rows.length);
        const lines = linesOf(trace);
        const overloaded = lines[at].replace(/(?<=[,\t ])-?\d\d?\.\d\d\b/g, word);
        return expectNoLower(textOf(lines.with(at, overloaded)), withoutRow(trace, at), trace.stepS);
      },
      0.1,
    ));

  if (!renamed) return;
  it("with a column renamed", () =>
    check(
      fc.tuple(fc.nat(1), fc.constantFrom("Level", "FM", "Remark", "Kanal 2", "", "E", "Ey (V/m)", "Feld (V/m)")),
      (trace, [column, name]) => {
        let count = 0;
        const text = textOf(linesOf(trace)).replace(renamed, (old) => (count++ === column ? name : old));
        return expectNoLower(
          text,
          trace.rows.map((values) => ratio(values.with(column, 0))),
          trace.stepS,
        );
      },
      0,
    ));
});
