// format-1.fblog came from a virtual meter, and is never to be written again: every later version must read it.
import { expect, it } from "vitest";
import { readLog } from "../../host/index.js";
import { releasedBytes } from "../support/released.js";

const { sessions, damaged } = readLog("format-1.fblog", releasedBytes("format-1.fblog"));

it("reads a format 1 log with no damage and no gap", () => {
  expect([sessions.map(({ gaps }) => gaps), damaged]).toEqual([[[], []], []]);
});

it("reads its first session: 58 s at 10 %, 150 s at 60 %, 10 s at 200 %, 12 s at 50 times the limit, 90 s at 5 %", () => {
  const [first] = sessions;
  expect(first).toMatchObject({
    serialNumber: "5649525455414C31",
    firmwareVersion: "0.1.0",
    wearer: "Badge № 7",
    startTime: expect.stringMatching(/^2026-03-02T08:00:00/),
    endedBy: "cut",
    verdict: "exceeded",
  });
  expect(first.setups.at(-1).profile.calibration).toEqual({ date: "2026-01-15", due: "2027-01-15" });
  expect(first.alarms.map(({ level }) => level)).toEqual(["caution", "warning", "danger", "warning"]);
  expect(first.silences).toHaveLength(1);
  const wholeBody = (58 * 0.1 + 150 * 0.6 + 10.2 * 2 + 12 * 50 + 90 * 0.05) / 1800;
  expect(first.checks.wholeBody.maxRatio / wholeBody).toBeGreaterThan(1);
  expect(first.checks.wholeBody.maxRatio / wholeBody).toBeLessThan(1.02);
});

it("reads its second session: a watchdog restart, a change of population, and a moment over range", () => {
  expect(sessions[1]).toMatchObject({
    startedBy: "watchdog",
    setups: [{ population: "occupational" }, { population: "public" }],
    faults: [{ fault: "firmware" }],
    overRange: true,
    endedBy: "open",
  });
  // As the meter's own readout gave it.
  expect(sessions[1].checks.brief.firstExceededS).toBe(28.05);
});
