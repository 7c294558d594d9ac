// A log under other limits than its meter had, against the reference on the field that the log was made from.
import { beforeAll, describe, expect, it } from "vitest";
import { readLog } from "../../../host/node/log.js";
import { profileFromJson } from "../../../lib/setup/profile.js";
import { seededRandom } from "../../../sim/models/sensor/noise.js";
import { SHIPPED_PROFILES } from "../../../sim/profiles/shipped.js";
import { ALL_RULES, appliedLevel, tablesOf } from "../../reference/index.js";
import { CrewMeter } from "../../support/crew-meter.js";
import { chunk, fileOf } from "../../support/log-by-hand.js";
import { Day, verdictsOf } from "./day-by-hand.js";
import { DEFAULT_LIMITS, levelAt, truthOf, wornLog } from "./worn.js";

const [REFERENCE, LTC5596, , ISOTROPIC] = SHIPPED_PROFILES;
const PUBLIC = { population: "public" };
const FCC = { standard: "fcc" };

const detector = { law: "decibels", mvPerDb: 36.5, interceptDbm: -36, unitSignalDbm: -15 };
const flat = (band) => ({ band, response: "flat", detector, floor: 0.03, top: 1000, restMv: 110 });
const sensorOf = (probes) => profileFromJson("made up", { version: 1, name: "made up", ...probes });
const read = ({ name, bytes }, limits) => readLog(name, bytes, limits);
const wholeBodyOf = ({ checks }) => checks.wholeBody.maxRatio;
const messagesOf = ({ doubts }) => doubts.map(({ message }) => message).join(" ");

function expectBound(ratio, exact, most, label) {
  expect(ratio / exact, label).toBeGreaterThanOrEqual(1);
  expect(ratio / exact, label).toBeLessThan(most);
}

describe.each([
  [1, REFERENCE, [100e6, 1.8e9], DEFAULT_LIMITS],
  [2, LTC5596, [400e6, 28e9], { standard: "fcc", population: "public" }],
  [3, ISOTROPIC, [1e6, 900e6], DEFAULT_LIMITS],
  [4, ISOTROPIC, [27e6, 2.4e9], { standard: "icnirp-1998", population: "occupational" }],
])("random day %d", (seed, profile, frequenciesHz, own) => {
  it("is never below the truth, under any limits", async () => {
    const random = seededRandom(seed);
    const rows = Array.from({ length: 24 }, () => {
      const [lengthS, most] = random() < 0.3 ? [Math.ceil(random() * 200) / 1000, 1] : [Math.ceil(random() * 12), 0.1];
      const top = profile === ISOTROPIC ? 1 : 10;
      return [lengthS, ...frequenciesHz.map((hz) => top * most * random() ** 2 * Math.min(levelAt(hz), 50))];
    });
    const file = await wornLog(frequenciesHz, rows, { profile, ...own });
    for (const limits of ALL_RULES) {
      const [{ checks, overRange }] = read(file, limits).shifts;
      expect(overRange).toBe(false);
      for (const [check, exact] of Object.entries(truthOf(frequenciesHz, rows, limits)))
        expect(checks[check].maxRatio, `${check} ${JSON.stringify(limits)}`).toBeGreaterThanOrEqual(exact);
    }
  });
});

describe("a steady field", () => {
  const rows = [[400, 0.6 * levelAt(900e6)]];
  const file = {};
  beforeAll(async () => {
    Object.assign(file, await wornLog([900e6], rows));
  });

  it("comes to what a meter set to those limits reads, and has its checks", async () => {
    for (const limits of [
      { standard: "fcc", population: "occupational" },
      { standard: "icnirp-2018-draft", population: "public" },
    ]) {
      const [{ checks }] = read(await wornLog([900e6], rows, limits)).shifts;
      const [again] = read(file, limits).shifts;
      expect(again).toMatchObject({ ...limits, checks: { wholeBody: limits } });
      expect(Object.keys(again.checks)).toEqual(Object.keys(checks));
      for (const [check, { maxRatio }] of Object.entries(checks))
        expect(Math.abs(again.checks[check].maxRatio / maxRatio - 1), check).toBeLessThan(0.03);
    }
  });

  it("is above the truth by no more than the band's worst frequency makes it", () => {
    for (const limits of ALL_RULES) {
      const weightAt = (hz) => levelAt(hz) / levelAt(hz, limits);
      const worst = Math.max(...[40e6, 100e6, 300e6, 400e6, 2e9, 6e9].map(weightAt)) / weightAt(900e6);
      const [shift] = read(file, limits).shifts;
      expectBound(wholeBodyOf(shift), truthOf([900e6], rows, limits).wholeBody, 1.06 * worst, JSON.stringify(limits));
    }
  });

  it("has the same figures under the same limits", () => {
    expect(read(file, DEFAULT_LIMITS).shifts).toEqual(read(file).shifts);
  });

  it("changes the verdict and says so, and leaves the sessions as the meter had them", () => {
    const [logged, again] = [read(file), read(file, { standard: "icnirp-1998", population: "pregnant" })];
    expect([logged.outcome, again.outcome]).toEqual(["within", "exceeded"]);
    expect(again.sessions).toEqual(logged.sessions);
    expect(again.notes).toEqual([expect.stringMatching(/again under icnirp-1998, public\. .*alarms are as the meter/)]);
    expect(again.shifts[0].notes[0]).toMatch(/upper bounds/);
    // Three times the limit fills a window of 6 minutes in 2, and the trace begins a little after the session.
    expect(again.shifts[0].checks.wholeBody.firstExceeded.atS).toBeGreaterThan(110);
    expect(again.shifts[0].checks.wholeBody.firstExceeded.atS).toBeLessThan(122);
  });
});

it("takes 30 minutes for 6, and keeps what is not asked for", () => {
  const day = new Day({ ...FCC, ...PUBLIC, sensor: sensorOf({ e: flat("3GHz") }) }).field(0.5, 900, 0.25);
  expect(day.read({ standard: "icnirp-1998" }).shifts[0]).toMatchObject({ population: "public" });
  const occupational = new Day({ ...FCC, sensor: sensorOf({ e: flat("3GHz") }) }).field(1.5, 900, 1.5);
  const [shift] = occupational.read({ standard: "icnirp-2020" }).shifts;
  expect(shift.verdict).toBe("within");
  expectBound(wholeBodyOf(shift), 0.75, 1.01);
  expectBound(shift.checks.local.maxRatio, (1.5 * 50) / 200, 1.02);
});

it("adds E and H where the new standard does, though only the higher was logged", () => {
  const band = { lowHz: 27e6, highHz: 27e6 };
  const sensor = sensorOf({ e: flat("27MHz"), h: flat("27MHz") });
  const gainOf = (column) =>
    (appliedLevel(tablesOf({ ...DEFAULT_LIMITS, ...FCC }), "wholeBody", column, band) /
      appliedLevel(tablesOf(DEFAULT_LIMITS), "wholeBody", column, band)) **
    2;
  const [shift] = new Day({ ...FCC, sensor }).field(0.9, 900, 0.9).read(DEFAULT_LIMITS).shifts;
  expectBound(wholeBodyOf(shift), 0.45 * (gainOf("E") + gainOf("H")), 1.06);
});

it("converts each part of a shift whose limits were changed", () => {
  const day = new Day({ sensor: sensorOf({ e: flat("3GHz") }) }).field(0.1, 600, 5).change(PUBLIC).field(1, 600, 5);
  const logged = day.read({ standard: "fcc", ...PUBLIC }).shifts[0];
  expectBound(wholeBodyOf(logged), (0.5 * 600 + 600) / 1800, 1.01);
});

it("keeps wearers apart, and is uncertain where a meter would have been", async () => {
  const events = ["A", "B"].map((text, index) => ({ atS: 150 * index, kind: "wearer", text }));
  const file = await wornLog([100e6], [[300, 1.5 * levelAt(100e6)]], { events });
  expect(verdictsOf(read(file))).toEqual(["A within", "B within"]);
  for (const shift of read(file, FCC).shifts) expectBound(wholeBodyOf(shift), (1.5 * 150) / 360, 1.05);
  expect(verdictsOf(read(file, FCC))).toEqual(["A within", "B uncertain"]);
});

it("scales a peak by the levels of stimulation", async () => {
  const file = await wornLog([1e6], [[2, 100]], { profile: ISOTROPIC });
  const peakOf = (limits) => read(file, limits).shifts[0].checks.peak?.maxRatio;
  // H has the greater factor: 80 A/m against 21.
  expectBound(peakOf(PUBLIC), peakOf({}) * (80 / 21) ** 2, 1.01);
  expect(peakOf(FCC)).toBeUndefined();
});

describe("with no bound, a shift is incomplete", () => {
  it("where the meter kept no peak check", () => {
    const day = new Day({ ...FCC, sensor: sensorOf({ e: flat("1MHz") }) }).field(0.01, 60);
    expect(verdictsOf(day.read())).toEqual(["A within"]);
    expect(verdictsOf(day.read(DEFAULT_LIMITS))).toEqual(["A incomplete"]);
    expect(messagesOf(day.read(DEFAULT_LIMITS))).toMatch(/peak check/);
  });

  it("where the standard has no limits for the band, or for the public", () => {
    const outside = new Day({ sensor: sensorOf({ e: flat("200GHz") }) }).field(0.01, 60).read(FCC);
    expect(outside.shifts[0]).toMatchObject({ verdict: "incomplete", standard: "icnirp-2020" });
    expect(messagesOf(outside)).toMatch(/outside the standard/);
    expect(verdictsOf(new Day(PUBLIC).field(0.01, 60).read({ standard: "eu-2013-35" }))).toEqual(["A incomplete"]);
    const partly = new Day({ sensor: sensorOf({ e: flat("80-200GHz") }) }).field(0.01, 60).read(FCC);
    expect(partly.shifts[0]).toMatchObject({ verdict: "within", doubts: [{ kind: "partial" }] });
  });

  it("where the profile is lost", () => {
    const day = new Day().field(0.01, 60);
    const file = Buffer.from(fileOf([chunk(0, day.records)]));
    file.fill(0, 64 + 16 * 8, 64 + 16 * 9);
    const [shift] = readLog("day.fblog", file, PUBLIC).shifts;
    expect(shift.verdict).toBe("incomplete");
    expect(messagesOf(shift)).toMatch(/record of the sensor is lost/);
  });

  it("where a window reaches before the file, unless the meter logged one as long", () => {
    const meter = new CrewMeter(1, () => 0.5);
    meter.beginDay(Date.parse("2026-06-03T06:00Z"), 9000);
    meter.expose(0.9, 1500);
    meter.expose(0, 3000);
    meter.expose(0.9, 300);
    meter.download();
    meter.expose(0, 60);
    const file = { name: "rest.fblog", bytes: meter.download() };
    expect(read(file, FCC).shifts[0].verdict).toBe("within");
    expectBound(wholeBodyOf(read(file, FCC).shifts[0]), (0.9 * 300) / 360, 1.06);
    const draft = read(file, { standard: "icnirp-2018-draft" });
    expect([draft.outcome, messagesOf(draft)]).toEqual(["incomplete", expect.stringMatching(/files lack/)]);
  });
});

it("refuses limits that do not exist", () => {
  const day = new Day().field(0.01, 10);
  expect(() => day.read({ standard: "eu-2013-35", ...PUBLIC })).toThrow(/workers only/);
  expect(() => day.read({ standard: "ieee" })).toThrow(/unknown standard/);
});
