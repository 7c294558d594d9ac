// One person on several meters. The expected values are sums over the 30-minute window, or the reference's.
import { describe, expect, it } from "vitest";
import { joinNames } from "../../../../host/register/add/names.js";
import { rebuildRegister } from "../../../../host/register/add/rebuild.js";
import { seededRandom } from "../../../../sim/models/sensor/noise.js";
import { SHIPPED_PROFILES } from "../../../../sim/profiles/shipped.js";
import { Kind } from "../../../support/crew-log.js";
import { Day } from "../../log/day-by-hand.js";
import { levelAt, truthOf, wornLog } from "../../log/worn.js";
import { newRegister } from "../add/bench.js";
import { exported, exportOf, MORNING_MS, meterOf, steady, verdictsOf, WEARER, wholeBodyOf } from "./meters.js";

async function shiftsOf(files, options = { wearer: WEARER }) {
  const register = newRegister();
  const { files: added } = await register.add(files, options);
  expect(added.map(({ status }) => status)).toEqual(files.map(() => "added"));
  return register.shifts();
}

function expectBound(ratio, exact, most = 1.02) {
  expect(ratio / exact).toBeGreaterThanOrEqual(1);
  expect(ratio / exact).toBeLessThan(most);
}

function worn(number, fromS, hz, rows, options = {}) {
  const events = [{ atS: 0, kind: "wearer", text: WEARER }];
  const serialNumber = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, number);
  return wornLog([hz], rows, { serialNumber, events, startUtcMs: MORNING_MS + fromS * 1000, ...options });
}

describe("one meter after another", () => {
  it("passes the limit in the later shift, with the time and the height", async () => {
    const high = meterOf(1, 0, (meter) => {
      meter.expose(0, 140, 42);
      meter.expose(2, 600);
    });
    const [first, second] = await shiftsOf([high, steady(2, 860, 600, 1.8)]);
    expect(verdictsOf([first, second])).toEqual(["within", "exceeded"]);
    expect(first.checks).toEqual(first.together.alone.checks);
    expect([first.together.shifts, second.together.shifts]).toEqual([[second.id], [first.id]]);
    expect(second.together.alone).toMatchObject({ verdict: "within", checks: { wholeBody: { firstExceeded: null } } });
    expectBound(wholeBodyOf(second), (2 * 600 + 1.8 * 600) / 1800);
    const { time, heightM, firstExceeded } = second.checks.wholeBody;
    expect([time.slice(11, 19), heightM]).toEqual(["06:24:20", 42]);
    // The first meter used two thirds of the allowance, and the rest lasts 333 s.
    expect((Date.parse(firstExceeded.time) - MORNING_MS) / 1000 - 860).toBeGreaterThan(328);
    expect((Date.parse(firstExceeded.time) - MORNING_MS) / 1000 - 860).toBeLessThanOrEqual(333);
    expect(second.notes[0]).toContain(first.id);
  });

  it("takes the pause to be 10 s shorter than the clocks say", async () => {
    const [, second] = await shiftsOf([steady(1, 0, 900, 1), steady(2, 1200, 900, 1)]);
    expectBound(wholeBodyOf(second), 1510 / 1800, 1.01);
  });

  it("adds all of two meters whose clocks overlap a little", async () => {
    const [, second] = await shiftsOf([steady(1, 0, 20, 40), steady(2, 12, 20, 40)]);
    expect(wholeBodyOf(second)).toBeGreaterThanOrEqual((40 * 40) / 1800);
  });

  it("allows for as much as a clock was later found to be out by", async () => {
    const ahead = meterOf(2, 1200, (meter) => {
      meter.expose(1.1, 900);
      meter.event(Kind.Clock, meter.nowMs - 240_000);
    });
    const [, second] = await shiftsOf([steady(1, 0, 900, 1.1), ahead]);
    expectBound(wholeBodyOf(second), (1.1 * 1740) / 1800);
  });

  it("is uncertain if it rests on a loss of power of unknown length", async () => {
    const cut = new Day({ wearer: WEARER }).clockSet("2026-06-03T06:12Z").field(0, 10, 0).start().field(2, 600, 0.67);
    const [, second] = await shiftsOf([steady(1, 0, 600, 2), { name: "cut.fblog", bytes: cut.file }]);
    expect(second.verdict).toBe("uncertain");
    expectBound(wholeBodyOf(second), 2400 / 1800);
  });

  it("counts A, B and A again once each, and a third meter", async () => {
    const a = meterOf(1, 0, (meter) => {
      meter.expose(1.2, 400);
      meter.switchOff(500);
      meter.switchOn();
      meter.expose(1.2, 400);
    });
    const shifts = await shiftsOf([a, steady(2, 450, 400, 1.2), steady(3, 1350, 400, 1.2)]);
    expect(verdictsOf(shifts)).toEqual(["within", "within", "exceeded"]);
    for (const [index, turns] of [3, 2, 4].entries()) expectBound(wholeBodyOf(shifts[index]), (turns * 480) / 1800);
  });

  it("does not double what one meter carried over a handover to the same name", async () => {
    const a = meterOf(1, 0, (meter) => {
      meter.expose(1, 300);
      meter.handOver(WEARER);
      meter.expose(1, 300);
    });
    expect((await shiftsOf([a])).map(({ together }) => together)).toEqual([null, null]);
    expectBound(wholeBodyOf((await shiftsOf([a, steady(2, 700, 300, 1)]))[2]), 0.5);
  });

  it("joins nothing that is over a window apart, another's, nameless or undated", async () => {
    const shifts = await shiftsOf([
      steady(1, 0, 60, 9),
      steady(2, 1900, 60, 9),
      steady(3, 60, 60, 9, { wearer: "Rigger 9" }),
      steady(4, 60, 60, 9, { wearer: "" }),
      steady(5, 60, 60, 9, { wearer: "" }),
      { name: "undated.fblog", bytes: new Day({ wearer: WEARER }).field(9, 60).file },
    ]);
    expect(shifts.map(({ together }) => together)).toEqual(Array(6).fill(null));
  });

  it("is incomplete if the earlier meter was blind", async () => {
    const blind = meterOf(1, 0, (meter) => {
      meter.event(Kind.Faults, 2);
      meter.expose(0.1, 60);
    });
    const [, second] = await shiftsOf([blind, steady(2, 100, 60, 0.1)]);
    expect(second).toMatchObject({ verdict: "incomplete", complete: false, together: { alone: { complete: true } } });
  });
});

describe("two meters at once", () => {
  it("count the higher at each moment", async () => {
    const [a, b] = await Promise.all([
      worn(1, 0, 900e6, [
        [100, 2 * levelAt(900e6)],
        [100, 0],
      ]),
      worn(2, 0, 900e6, [[200, 1.5 * levelAt(900e6)]]),
    ]);
    // The clocks may put the stronger field 10 s outside the other meter's time.
    for (const shift of await shiftsOf([a, b])) expectBound(wholeBodyOf(shift), (200 + 150) / 1800, 1.1);
  });

  it("add where each sees a band that the other does not", async () => {
    const [a, b] = await Promise.all([
      worn(1, 0, 60e6, [[100, 2 * levelAt(60e6)]]),
      worn(2, 0, 28e9, [[100, 2 * levelAt(28e9)]], { profile: SHIPPED_PROFILES[1] }),
    ]);
    for (const shift of await shiftsOf([a, b])) expectBound(wholeBodyOf(shift), 400 / 1800, 1.05);
  });
});

describe("an export", () => {
  it.each([
    ["before a log", [exportOf(0, 600, 1.8), steady(1, 700, 600, 1.8)]],
    ["after a log", [steady(1, 0, 600, 1.8), exportOf(700, 600, 1.8)]],
    ["after another", [exportOf(0, 600, 1.8, 100e6), exportOf(700, 600, 1.8, 28e9)]],
  ])("counts %s", async (_, files) => {
    const shifts = await shiftsOf(files);
    expect(verdictsOf(shifts)[1]).toBe("exceeded");
    expectBound(wholeBodyOf(shifts[1]), 1.2);
  });

  it("is one field with a meter that sees its band", async () => {
    const shifts = await shiftsOf([steady(1, 0, 600, 1), exportOf(0, 600, 1.5)]);
    for (const shift of shifts) expectBound(wholeBodyOf(shift), 0.5, 1.03);
  });

  it("of E adds to one of H at the same time, at 30 MHz and below", async () => {
    const fileOf = (column, level) => {
      const rows = ["06:00", "06:05"].map((time) => `2026-06-03T${time}:00Z,${level}`);
      return { name: `${column[0]}.csv`, bytes: Buffer.from([`time,${column}`, ...rows].join("\n")) };
    };
    const files = [fileOf("E 10MHz (V/m)", 660 / 10 ** 0.7), fileOf("H 10MHz (A/m)", 0.49)];
    for (const shift of await shiftsOf(files)) expectBound(wholeBodyOf(shift), (2 * 600) / 1800);
  });

  it("is replayed under the limits of the meter that follows it", async () => {
    const register = newRegister();
    await register.add([exportOf(0, 600, 0.9)], { wearer: WEARER, standard: "fcc", population: "public" });
    await register.add([steady(1, 700, 600, 0.9)]);
    expectBound(wholeBodyOf((await register.shifts())[1]), 0.6);
  });
});

describe("two spellings", () => {
  it("on one meter with no dates are one person for as long as they are joined", async () => {
    const register = newRegister();
    const day = new Day({ wearer: "Riger 7" }).field(2, 600, 0.67).name(WEARER).field(2, 600, 1.34);
    await register.add([{ name: "day.fblog", bytes: day.file }]);
    const apart = await register.shifts();
    expect(verdictsOf(apart)).toEqual(["within", "uncertain"]);
    await joinNames(register.dir, "Riger 7", WEARER, register);
    const [, joined] = await register.shifts();
    expect(joined).toMatchObject({ verdict: "exceeded", doubts: [], together: { alone: { verdict: "uncertain" } } });
    expectBound(wholeBodyOf(joined), 2400 / 1800, 1.03);
    await joinNames(register.dir, "Riger 7", "Riger 7", register);
    expect(await register.shifts()).toEqual(apart);
  });

  it("get back what a handover between them emptied", async () => {
    const register = newRegister();
    const work = (meter) => {
      meter.expose(2, 600);
      meter.handOver("rigger 7");
      meter.expose(2, 600);
    };
    await register.add([meterOf(1, 0, work)]);
    await joinNames(register.dir, "rigger 7", WEARER, register);
    expectBound(wholeBodyOf((await register.shifts())[1]), 2400 / 1800);
  });
});

it("gives the same tables in any order, over a month's edge, and after a rebuild", async () => {
  const options = { originMs: Date.parse("2026-06-30T23:40Z") };
  const files = [0, 1, 2].map((index) => steady(index + 1, 640 * index, 600, 1.1, options));
  const hashes = [];
  for (const order of [[[0, 1, 2]], [[2], [1], [0]], [[0], [2], [1]]]) {
    const register = newRegister();
    for (const some of order) await register.add(some.map((index) => files[index]));
    expect(verdictsOf(await register.shifts())).toEqual(["within", "within", "exceeded"]);
    hashes.push(await register.tableHashes());
    if (order.length === 1) expect(await rebuildRegister(register.dir, register)).toMatchObject({ isChanged: false });
  }
  expect(hashes.slice(1)).toEqual([hashes[0], hashes[0]]);
});

it("follows a later download that completes the earlier shift", async () => {
  const register = newRegister();
  const early = { name: "early.fblog" };
  const rest = meterOf(1, 0, (meter) => {
    meter.expose(2, 100);
    early.bytes = meter.download();
    meter.expose(2, 500);
  });
  await register.add([early, steady(2, 700, 600, 2)]);
  expect(verdictsOf(await register.shifts())).toEqual(["within", "within"]);
  expect(verdictsOf((await register.add([rest])).notable)).toEqual(["exceeded"]);
});

describe.each([
  [1, 900e6, {}, {}],
  [2, 3.5e9, { standard: "fcc" }, { standard: "icnirp-2018-draft" }],
  [3, 28e9, { profile: SHIPPED_PROFILES[1] }, { profile: SHIPPED_PROFILES[1], standard: "icnirp-1998" }],
  [4, 2e9, { profile: SHIPPED_PROFILES[1], population: "public" }, {}],
])("on random day %d, at %d Hz", (seed, hz, firstSetup, secondSetup) => {
  it("the later shift is never below the truth, whether either is a log or an export", async () => {
    const random = seededRandom(seed);
    const stepOf = () =>
      random() < 0.3
        ? [Math.ceil(random() * 300) / 1000, 30 * random()]
        : [Math.ceil(random() * 15), 2 * random() ** 3];
    const rowsOf = () => Array.from({ length: 16 }, stepOf).map(([lengthS, ratio]) => [lengthS, ratio * levelAt(hz)]);
    const [first, pauseS, second] = [rowsOf(), Math.ceil(5 + 60 * random()), rowsOf()];
    const fromS = first.reduce((sum, [lengthS]) => sum + lengthS, pauseS);
    // The second meter's clock is ahead, which makes the pause look longer.
    const [a, b] = [await worn(1, 0, hz, first, firstSetup), await worn(2, fromS + 9, hz, second, secondSetup)];
    for (const files of [[a, b], seed % 2 ? [exported(0, hz, first), b] : [a, exported(fromS + 9, hz, second)]]) {
      const [, { checks, standard, population }] = await shiftsOf(files);
      const truth = truthOf([hz], [...first, [pauseS, 0], ...second], { standard, population }, fromS);
      for (const [check, exact] of Object.entries(truth)) expectBound(checks[check].maxRatio, exact, 4);
    }
  });
});
