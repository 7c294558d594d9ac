// Random exposures for property tests. Values are drawn as ratios, so that every standard is driven around its limits.
import fc from "fast-check";
import { ALL_RULES, appliedLevel, rangeOf, type Setup, type Span, tablesOf } from "../../reference/index.js";

export interface Scenario extends Setup {
  /** How long each row holds in seconds, then each channel's value. */
  rows: number[][];
}

/** FIELDBADGE_RUNS multiplies the number of runs, and FIELDBADGE_SEED picks other traces. */
export const runs = (count: number) => ({
  numRuns: Math.ceil(count * Number(process.env.FIELDBADGE_RUNS ?? 1)),
  seed: Number(process.env.FIELDBADGE_SEED ?? 1),
});

const STEPS = 10_000;
/** Spread evenly over the decades, in whole steps so that a failure shrinks to something short. */
export const decades = (low: number, high: number) =>
  fc
    .noBias(fc.integer({ min: 0, max: STEPS }))
    .map((step) => Number((low * (high / low) ** (step / STEPS)).toPrecision(4)));
const weighted = (...choices) => fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const inSteps = (arbitrary, perS: number) => arbitrary.map((s) => Math.max(1, Math.round(s * perS)) / perS);

export const LENGTHS = {
  pulses: inSteps(decades(1e-6, 0.02), 1e6),
  seconds: inSteps(decades(0.001, 20), 1e3),
  minutes: inSteps(decades(0.5, 700), 1e3),
  any: weighted(
    [4, inSteps(decades(1e-6, 0.01), 1e6)],
    [6, inSteps(decades(0.001, 2000), 1e6)],
    [2, fc.constantFrom(0.001, 0.03, 1, 360, 1800)],
    [1, inSteps(decades(2000, 400_000), 1)],
  ),
};

const orNothing = (ratio) => weighted([1, fc.constant(0)], [3, ratio]);
export const RATIOS = {
  any: orNothing(decades(1e-9, 10_000)),
  tiny: orNothing(decades(1e-12, 1e-4)),
  huge: orNothing(weighted([1, fc.constant(10_000)], [2, decades(100, 10_000)])),
  nearLimit: orNothing(weighted([4, decades(0.3, 4)], [1, decades(0.01, 300)])),
};

const EDGES_MHZ = [
  0.1, 0.15, 0.3, 1, 1.1, 1.29, 1.34, 3, 10, 20, 30, 48, 100, 110, 300, 400, 1500, 2000, 6000, 1e4, 15e3, 1e5, 15e4,
  3e5,
];

function band(lowestHz: number, highestHz: number) {
  const edges = EDGES_MHZ.map((mhz) => Math.round(mhz * 1e6)).filter((hz) => hz >= lowestHz && hz <= highestHz);
  const frequency = weighted([3, decades(lowestHz, highestHz).map(Math.round)], [1, fc.constantFrom(...edges)]);
  return weighted(
    [1, frequency.map((hz) => ({ lowHz: hz, highHz: hz }))],
    [1, frequency.map((hz) => ({ lowHz: hz, highHz: Math.round(hz * 1.2) }))],
    [1, fc.tuple(frequency, frequency).map((ends) => ({ lowHz: Math.min(...ends), highHz: Math.max(...ends) }))],
  );
}

const TABLE_OF = {
  I: "limbCurrent",
  Ic: "contactCurrent",
  SARwb: "wholeBodySar",
  SARhead: "headTorsoSar",
  SARlimb: "limbSar",
  Sab: "absorbedDensity",
};
export const FIELDS = ["E", "H", "S"];
export const EVERY_QUANTITY = [...FIELDS, ...Object.keys(TABLE_OF)];

function levelOf(tables, channel): number | null {
  const table = TABLE_OF[channel.quantity];
  return appliedLevel(tables, table ?? "wholeBody", table ? "value" : channel.quantity, channel);
}

export interface Shape {
  rules?: typeof ALL_RULES;
  quantities?: string[];
  bands?: [fewest: number, most: number];
  fromHz?: number;
  toHz?: number;
  rows?: number;
  lengths?: fc.Arbitrary<number>;
  /** The ratio of all channels together is at most this. */
  ratios?: fc.Arbitrary<number>;
}

function setups({ rules = ALL_RULES, quantities = FIELDS, bands = [1, 3], fromHz = 0, toHz = Infinity }: Shape) {
  return fc.constantFrom(...rules).chain((chosen) => {
    const tables = tablesOf(chosen);
    const range = rangeOf(tables);
    const source = fc.tuple(
      band(Math.max(fromHz, range.lowHz), Math.min(toHz, range.highHz)),
      fc.subarray(quantities, { minLength: 1 }),
    );
    const selector = ([{ lowHz, highHz }]) => `${lowHz} ${highHz}`;
    return fc
      .uniqueArray(source, { minLength: bands[0], maxLength: bands[1], size: "max", selector })
      .map((sources) => sources.flatMap(([where, measured]) => measured.map((quantity) => ({ quantity, ...where }))))
      .filter((channels) => channels.some((channel) => levelOf(tables, channel) !== null))
      .map((channels) => ({ ...chosen, channels: channels.slice(0, 160) }));
  });
}

export function scenarios(shape: Shape = {}): fc.Arbitrary<Scenario> {
  const { rows = 30, lengths = LENGTHS.any, ratios = RATIOS.any } = shape;
  const share = weighted(
    [3, fc.constant(1)],
    [3, decades(0.001, 1)],
    [2, fc.constant(0)],
    [1, fc.constant(Number.NaN)],
  );
  // A short pattern of shares is repeated across the channels, which keeps wide traces quick to make and to shrink.
  const row = fc.tuple(lengths, ratios, fc.array(share, { minLength: 1, maxLength: 7 }));
  return fc
    .tuple(setups(shape), fc.array(row, { minLength: 1, maxLength: rows, size: "max" }))
    .map(([setup, drawn]) => {
      const tables = tablesOf(setup);
      const levels = setup.channels.map((channel) => levelOf(tables, channel) ?? 1);
      const valuesOf = (ratio, shares) =>
        setup.channels.map(({ quantity }, i) => {
          const own = (ratio * shares[i % shares.length]) / levels.length;
          return levels[i] * (["E", "H", "I", "Ic"].includes(quantity) ? Math.sqrt(own) : own);
        });
      return { ...setup, rows: drawn.map(([lengthS, ratio, shares]) => [lengthS, ...valuesOf(ratio, shares)]) };
    });
}

/** A Trace of these channels and spans, with no file behind it. */
export function traceOf(channels: Setup["channels"], spans: readonly Span[]) {
  return {
    name: "scenario",
    async play(sink) {
      sink.open({
        format: "test",
        line: 1,
        channels: channels.map((channel, i) => ({ label: `channel ${i}`, ...channel })),
      });
      for (const span of spans)
        sink.span({ overRange: false, peakClipped: false, ...span, values: Float64Array.from(span.values) });
    },
  };
}
