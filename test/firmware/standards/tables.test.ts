// The core's tables against the reference's, which were typed in apart. A changed digit in either fails here.
import { ok } from "node:assert/strict";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Quantity, Table } from "../../../firmware/contract/standards.js";
import { Levels } from "../../../lib/core/levels.js";
import { loadModule } from "../../../lib/node/load-module.js";
import { ALL_RULES, appliedLevel, printedLevel, rangeOf, tablesOf } from "../../reference/index.js";
import { decades, runs } from "../engine/scenarios.js";

const levels = new Levels(loadModule());

const fieldTable = (name, table) =>
  ["E", "H", "S"].map((column) => ({ name, table, column, quantity: Quantity[column] }));
const plainTable = (name, table, quantity) => ({ name, table, column: "value", quantity });

const FIELD_COLUMNS = [
  ...fieldTable("wholeBody", Table.WholeBody),
  ...fieldTable("local", Table.Local),
  ...fieldTable("pulse", Table.Pulse),
  ...fieldTable("stimulation", Table.Stimulation),
];
const COLUMNS = [
  ...FIELD_COLUMNS,
  ...fieldTable("contactField", Table.ContactField),
  plainTable("averagingS", Table.AveragingTime, Quantity.S),
  plainTable("limbCurrent", Table.LimbCurrent, Quantity.LimbCurrent),
  plainTable("contactCurrent", Table.ContactCurrent, Quantity.ContactCurrent),
  plainTable("wholeBodySar", Table.WholeBodySar, Quantity.WholeBodySar),
  plainTable("headTorsoSar", Table.HeadTorsoSar, Quantity.HeadTorsoSar),
  plainTable("limbSar", Table.LimbSar, Quantity.LimbSar),
  plainTable("absorbedDensity", Table.AbsorbedDensity, Quantity.AbsorbedDensity),
];
const ENERGY_COLUMNS = [
  { name: "brief", table: Table.Brief, column: "S", quantity: Quantity.S },
  plainTable("headTorsoEnergy", Table.HeadTorsoEnergy, Quantity.HeadTorsoSar),
  plainTable("limbEnergy", Table.LimbEnergy, Quantity.LimbSar),
  plainTable("absorbedEnergy", Table.AbsorbedEnergy, Quantity.AbsorbedDensity),
];

/** Finer than the last digit of any printed coefficient, which is at least 1 part in 10,000. */
const TOLERANCE = 2e-5;

/** The core rounds its square roots down. The curves' last digits are 1 part in 1000. */
const CURVE_TOLERANCE = 4e-4;

function expectSame(what, found, expected, tolerance = TOLERANCE) {
  const isSame = found === null || expected === null ? found === expected : Math.abs(found / expected - 1) < tolerance;
  ok(isSame, `${JSON.stringify(what)} is ${found}, not ${expected}`);
}

/** Every edge of any table of the standard, a hertz and a few percent to either side, and two points a decade. */
function probeFrequencies(tables) {
  const edges = Object.values(tables)
    .filter(Array.isArray)
    .flat()
    .flatMap(({ from, to }) => [from * 1e6, to * 1e6]);
  const sweep = Array.from({ length: 16 }, (_, i) => 10 ** (4.6 + i / 2));
  const around = edges.flatMap((hz) => [hz * 0.95, hz * 0.995, hz - 1, hz, hz + 1, hz * 1.005, hz * 1.05]);
  return [...new Set([...around, ...sweep].map(Math.round))].map((hz) => ({ lowHz: hz, highHz: hz }));
}

describe.each(ALL_RULES)("$standard, $population", (rules) => {
  const tables = tablesOf(rules);
  const frequencies = probeFrequencies(tables);

  function expectLevels(band) {
    for (const { name, table, column, quantity } of COLUMNS) {
      const found = levels.level({ ...rules, ...band, table, quantity });
      expectSame({ name, column, band }, found, printedLevel(tables, name, column, band));
    }
    for (const { name, table, column, quantity } of FIELD_COLUMNS) {
      const found = levels.appliedLevel({ ...rules, ...band, table, quantity });
      expectSame({ applied: name, column, band }, found, appliedLevel(tables, name, column, band));
    }
  }

  it("covers the standard's range", () => {
    expect(levels.range(rules.standard)).toEqual(rangeOf(tables));
  });

  it("has every cell on both sides of every edge, and converts as a plane wave where it has none", () => {
    frequencies.forEach(expectLevels);
  });

  it("has every brief energy, from a millisecond to 6 minutes", () => {
    for (const band of frequencies) {
      for (const { name, table, column, quantity } of ENERGY_COLUMNS) {
        const cell = printedLevel(tables, name, column, band);
        const longest = levels.energyLimit({ ...rules, ...band, table, quantity }, 360);
        expectSame({ name, band }, longest, cell && cell * tables.curves[name](360), CURVE_TOLERANCE / 4);
        for (const durationS of [0.001, 0.5, 1, 1.01, 30]) {
          const found = levels.energyLimit({ ...rules, ...band, table, quantity }, durationS);
          expectSame({ name, band, durationS }, found, cell && cell * tables.curves[name](durationS), CURVE_TOLERANCE);
        }
      }
    }
  });

  it("takes the lowest level anywhere in a band", () => {
    const end = fc.oneof(decades(5e4, 4e11), fc.constantFrom(...frequencies.map(({ lowHz }) => lowHz)));
    const property = fc.property(end, end, (a, b) => expectLevels({ lowHz: Math.min(a, b), highHz: Math.max(a, b) }));
    fc.assert(property, runs(40));
  });
});
