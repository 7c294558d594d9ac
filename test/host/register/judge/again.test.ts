// A register's rows under other limits. test/host/log/again.test.ts has the rules for one log.
import { expect, it } from "vitest";
import { joinNames } from "../../../../host/register/add/names.js";
import { newRegister } from "../add/bench.js";
import { again, exportOf, meterOf, steady, verdictsOf, WEARER, wholeBodyOf } from "./meters.js";

async function registerOf(files) {
  const register = newRegister();
  await register.add(files, { wearer: WEARER });
  return [register, await register.shifts()];
}

it("gives the same rows under the same limits", async () => {
  const [register, rows] = await registerOf([steady(1, 0, 300, 1), steady(2, 400, 300, 1), exportOf(800, 100, 1)]);
  expect(await again(register, rows, { standard: "icnirp-2020", population: "occupational" })).toEqual(rows);
});

it("keeps shifts joined, though the other is not asked for", async () => {
  const [register, rows] = await registerOf([steady(1, 0, 150, 1.4), steady(2, 180, 150, 1.4)]);
  const [shift] = await again(register, rows.slice(1), { standard: "fcc" });
  expect(verdictsOf([rows[1], shift, shift.together.alone])).toEqual(["within", "exceeded", "within"]);
  expect(shift).toMatchObject({ id: rows[1].id, standard: "fcc", alarms: rows[1].alarms });
  expect(Object.keys(shift.checks)).toEqual(["wholeBody"]);
  expect(wholeBodyOf(shift)).toBeGreaterThanOrEqual((1.4 * 300) / 360);
  expect(wholeBodyOf(shift)).toBeLessThan(((1.4 * 300) / 360) * 1.03);
});

it("keeps two spellings one person", async () => {
  const work = (meter) => {
    meter.expose(1, 200);
    meter.handOver("rigger 7");
    meter.expose(1, 200);
  };
  const [register] = await registerOf([meterOf(1, 0, work)]);
  await joinNames(register.dir, "rigger 7", WEARER, register);
  const shifts = await again(register, await register.shifts(), { population: "public" });
  expect(verdictsOf(shifts)).toEqual(["within", "exceeded"]);
});

it("replays an export, and says so where the limits do not reach it", async () => {
  const [register, rows] = await registerOf([exportOf(0, 400, 0.9), exportOf(9000, 10, 0.1, 200e9)]);
  const [replayed, outside] = await again(register, rows, { standard: "fcc" });
  // At 900 MHz the levels are 22.5 and 30 W/m².
  expect(wholeBodyOf(replayed)).toBeCloseTo(0.9 * 0.75, 2);
  expect(outside).toMatchObject({ verdict: "incomplete", standard: "icnirp-2020" });
});
