// Each list of the standards holds them all, and a code that is in none of them is refused.
import { describe, expect, it } from "vitest";
import { Coverage, SetupStatus } from "../../../firmware/contract/engine.js";
import { Quantity, STANDARD_COUNT, Standard, Table } from "../../../firmware/contract/standards.js";
import { instantiateWithoutBoard } from "../../../lib/core/instantiate.js";
import { STANDARD_IDS } from "../../../lib/core/names.js";
import { loadModule } from "../../../lib/node/load-module.js";
import { parseLimitName } from "../../../sim/trace/common/limit-name.js";
import { ALL_RULES } from "../../reference/index.js";

const core = instantiateWithoutBoard(loadModule());
const HZ = 900_000_000n;
const codesOf = (enumeration) => Object.values(enumeration).filter(Number.isInteger);
const around = (enumeration) => [-1, codesOf(enumeration).length];

describe("every standard", () => {
  it("has a code in the firmware", () => {
    expect(codesOf(Standard)).toEqual([...STANDARD_IDS.keys()]);
    expect(STANDARD_COUNT).toBe(STANDARD_IDS.length);
  });

  it("is in the reference, against which the other tests check its tables and readings", () => {
    expect(new Set(ALL_RULES.map(({ standard }) => standard))).toEqual(new Set(STANDARD_IDS));
  });

  it.each(STANDARD_IDS)("is recognised where a trace names it: %s", (standard) => {
    expect(parseLimitName(standard)?.choice.standard).toBe(standard);
  });
});

describe("an unknown code", () => {
  const KNOWN = { standard: 0, population: 0, table: Table.WholeBody, quantity: Quantity.S };
  function level(codes) {
    const { standard, population, table, quantity } = { ...KNOWN, ...codes };
    return core.tableLevel(standard, population, table, quantity, HZ, HZ, 1);
  }

  it.each([
    ...around(Standard).map((standard) => ({ standard })),
    ...[-1, 2].map((population) => ({ population })),
    ...around(Table).map((table) => ({ table })),
    ...around(Quantity).map((quantity) => ({ quantity })),
  ])("has no level: %j", (codes) => {
    expect(level({})).toBeGreaterThan(0n);
    expect(level(codes)).toBe(0n);
  });

  it.each(around(Standard))("is no standard to replay under, or to shape a probe by: %d", (standard) => {
    expect(core.engineBeginTrace(standard, 0, 1)).toBe(SetupStatus.NoSuchStandard);
    core.engineBeginTrace(0, 0, 1);
    expect(core.engineAddShapedChannel(Quantity.E, HZ, HZ, standard, 1, HZ, HZ)).toBe(Coverage.NoLevel);
  });

  it.each(around(Quantity))("is no quantity that a channel can be judged by: %d", (quantity) => {
    core.engineBeginTrace(0, 0, 1);
    expect(core.engineAddChannel(quantity, HZ, HZ, 0)).toBe(Coverage.NoLevel);
  });
});
