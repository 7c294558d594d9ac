import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../lib/input-error.js";
import { readAntennaTable } from "../../../sim/trace/sweep/antenna-factor.js";
import { lines, play } from "./play.js";
import { EVERY_FORMAT } from "./samples.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? 150);
const SETTINGS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: RUNS };

const AWKWARD = [
  ...['"', ",", ";", "\t", "\n", "\r", "\0", " ", "-", ".", ":", "/", "#", "(", ")", "\xff", "\xc2", "e", "0", "9"],
  ...["1e308", "1e-320", "99999999999999999999", "1,234", "1.234", "00/00/0000", "13/", "24:00", "Z", "+99", "NaN"],
  ...["MES=", "PAUSED;", "-->", "#BM", " MHz", "(dBV/m)", "__proto__", "constructor", "Total", "-inf"],
];

const edit = fc.record({
  at: fc.noBias(fc.nat(9999)),
  cut: fc.oneof(fc.nat(2), fc.nat(60)),
  insert: fc.oneof(fc.constant(""), fc.constantFrom(...AWKWARD), fc.nat(99).map(String), fc.nat(9999)),
});

/** Cuts and inserts. A number as the insert copies a stretch from elsewhere in the file. */
function damage(text, edits) {
  const damaged = edits.reduce((sofar, { at, cut, insert }) => {
    const place = (share) => Math.floor((share / 10000) * sofar.length);
    const added = typeof insert === "string" ? insert : sofar.slice(place(insert), place(insert) + 80);
    return sofar.slice(0, place(at)) + added + sofar.slice(place(at) + cut);
  }, text);
  return Buffer.from(damaged, "latin1");
}
const edits = fc.array(edit, { minLength: 1, maxLength: 4 });

/** What was played, or the refusal's message. Any other error fails the test. */
const outcome = (...args) =>
  play(...args).catch((error) => {
    if (error instanceof InputError) return error.message;
    throw error;
  });

function expectSound(played) {
  if (typeof played === "string") return expect(played).toMatch(/^t\.csv(, line \d+)?: .{5,}/s);
  const { channels } = played.header;
  expect(channels.length).toBeGreaterThan(0);
  expect(channels.filter(({ lowHz, highHz }) => !(lowHz >= 0 && highHz >= lowHz && highHz < 2 ** 53))).toEqual([]);
  let endS = 0;
  for (const span of played.spans) {
    expect([span.startS, span.values.length]).toEqual([endS, channels.length]);
    expect(span.values.filter((value) => value < 0 || value === Number.POSITIVE_INFINITY)).toEqual([]);
    expect(span.endS).toBeGreaterThanOrEqual(endS);
    endS = span.endS;
  }
  expect(endS > 0 && Number.isFinite(endS)).toBe(true);
}

describe("damaged files", () => {
  it.each(EVERY_FORMAT)("a $format is refused or sound, the same in chunks of any size", async ({ text, options }) => {
    const property = fc.asyncProperty(edits, fc.integer({ min: 5, max: 99 }), async (changes, chunkSize) => {
      const bytes = damage(text, changes);
      const played = await outcome(bytes, options);
      expectSound(played);
      expect(await outcome(bytes, options, chunkSize)).toEqual(played);
    });
    await fc.assert(property, SETTINGS);
  });

  it("damaged gzip is refused, or gives what was packed", async () => {
    const { text } = EVERY_FORMAT[0];
    const { rows } = await play(text);
    const property = fc.asyncProperty(edits, async (changes) => {
      const played = await outcome(damage(gzipSync(text).toString("latin1"), changes));
      expectSound(played);
      if (typeof played !== "string") expect(played.rows).toEqual(rows);
    });
    await fc.assert(property, SETTINGS);
  });

  it("a damaged table of antenna factors is refused, or holds only numbers", () => {
    const property = fc.property(edits, (changes) => {
      try {
        const points = readAntennaTable("af", damage(lines("MHz,dB/m", "30,18.5", "100,9.5", "1000,24"), changes));
        return points.flatMap(Object.values).every(Number.isFinite);
      } catch (error) {
        return error instanceof InputError;
      }
    });
    fc.assert(property, SETTINGS);
  });
});

describe("any trace that is written out", () => {
  it("is read back to the last bit, with either decimal mark", async () => {
    const value = fc.oneof(
      fc.double({ min: 0, max: 1e9, noNaN: true }),
      fc.nat(1e7).map((whole) => whole / 1000),
    );
    const values = fc.array(value, { minLength: 2 });
    const property = fc.asyncProperty(values, fc.constantFrom("point", "comma"), async (written, decimal) => {
      const rows = written.map((it, s) => `${s};${decimal === "comma" ? String(it).replace(".", ",") : it}`);
      const played = await play(lines("time_s;E 1GHz (V/m)", ...rows), { decimal });
      expect(played.rows.map((row) => row[2])).toEqual(written);
    });
    await fc.assert(property, SETTINGS);
  });
});
