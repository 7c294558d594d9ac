import { describe, expect, it } from "vitest";
import { Holdings } from "../../../../host/register/holdings.js";
import { calibrationState } from "../../../../host/register/questions/calibration.js";
import { metersOf } from "../../../../host/register/questions/meters.js";
import { readRegister } from "../../../../host/register/store/read.js";
import { REFERENCE_PROFILE } from "../../../../sim/profiles/shipped.js";
import { Kind } from "../../../support/crew-log.js";
import { inProcess } from "../../../support/in-process.js";
import { newRegister } from "../add/bench.js";
import { dayOf, fileOn } from "./logs.js";

const NOW_MS = Date.parse("2026-07-01T12:00Z");
const STUCK_SENSOR = 2;

const dueOn = (due) => ({ ...REFERENCE_PROFILE, calibration: { date: "2025-06-01", due } });
const VALID = dueOn("2027-06-01");
const metersIn = ({ dir }, filter = {}) =>
  readRegister(dir, (view) => metersOf(new Holdings(view), { timeZone: "UTC", ...filter }, NOW_MS));

/** A stuck sensor for 20 s on 1 March, and then one more shift. */
function faultyDay(lastStart) {
  const day = dayOf({ sensor: VALID, start: "2026-03-01T06:00Z" });
  day.add(Kind.Faults, STUCK_SENSOR).field(0.1, 20).add(Kind.Faults, 0).field(0.1, 10);
  return day.off().start().clockSet(lastStart).field(0.1, 60);
}

describe("a calibration", () => {
  it.each([
    ["2026-06-30", "overdue"],
    ["2026-07-01", "dueSoon"],
    ["2026-07-31", "dueSoon"],
    ["2026-08-01", "valid"],
  ])("that is due on %s is %s on 1 July", (due, state) => {
    expect(calibrationState(dueOn(due), "2026-07-01")).toMatchObject({ state, due, isTraceable: false });
  });

  it("is traceable with its three texts and a frequency", () => {
    const texts = { laboratory: "L", certificate: "C", instrument: "I", points: [{}] };
    expect(calibrationState({ calibration: { ...VALID.calibration, ...texts } }, "2026-07-01").isTraceable).toBe(true);
  });
});

describe("a register's meters", () => {
  it("come worst first, each as its newest records have it", async () => {
    const register = newRegister();
    await register.add([
      // It was calibrated again, and its last session has no date.
      fileOn("A", dayOf({ sensor: dueOn("2026-01-01"), start: "2026-06-01T06:00Z" }, { sensor: VALID, wearer: "B" })),
      fileOn("B", faultyDay("2026-06-01T06:00Z")),
      fileOn("C", dayOf({ sensor: dueOn("2026-07-20"), start: "2026-06-02T06:00Z" })),
      fileOn("D", dayOf({ start: "2026-06-03T06:00Z" })),
      fileOn("E", faultyDay("2026-03-20T06:00Z")),
      fileOn("F", dayOf({ sensor: dueOn("2026-06-30"), start: "2026-06-04T06:00Z" })),
    ]);
    const meters = await metersIn(register);
    expect(meters.map(({ serialNumber, attention }) => `${serialNumber} ${attention}`.trim())).toEqual([
      ...["F calibrationOverdue", "E fault", "D uncalibrated", "C calibrationDueSoon", "A", "B"],
    ]);
    expect(meters[4]).toMatchObject({
      lastWearer: "B",
      calibration: { due: "2027-06-01" },
      lastDownload: { time: null },
    });
    expect(meters[5]).toMatchObject({
      ...{ sensor: "reference", firmwareVersion: "0.1.0", shifts: 2, holes: [] },
      lastDownload: { time: "2026-06-01T06:01:00.000Z", file: "B-0.fblog", addedTime: expect.stringMatching(/Z$/) },
      faults: [{ fault: "sensorStuck", time: "2026-03-01T06:01:00.000Z", lengthS: 20, isRecent: false }],
    });
    expect(await metersIn(register, { wearer: "B" })).toMatchObject([{ serialNumber: "A", shifts: 1 }]);
    expect(await metersIn(register, { from: "2026-03-10", to: "2026-03-31" })).toMatchObject([
      { serialNumber: "E", shifts: 1, faults: [] },
    ]);
    const { stdout } = await inProcess("register", "meters", "--dir", register.dir, "--time-zone", "Europe/Oslo");
    expect(stdout).toMatch(/Faults +2026-03-01 07:01: stuck sensor for 20 s/);
  });

  it("have a hole for a missing download, of which `add` warns, until it is added", async () => {
    const register = newRegister();
    const day = dayOf({ sensor: VALID, start: "2026-06-01T06:00Z", lengthS: 1000 });
    const end = day.records.length;
    const { warnings } = await register.add([fileOn("A", day, 0, end - 50), fileOn("A", day, end - 20)]);
    expect(warnings).toEqual([expect.stringMatching(/meter A have 1 hole/)]);
    // Each record is of 10 s, so the last before the hole ends 500 s before the log does.
    expect(await metersIn(register)).toMatchObject([
      { attention: ["hole"], holes: [{ kind: "absent", records: 30, time: "2026-06-01T06:08:20.000Z" }] },
    ]);
    expect((await register.add([fileOn("A", day)])).warnings).toEqual([]);
    expect(await metersIn(register)).toMatchObject([{ attention: [], holes: [] }]);
  });
});
