// What stands beside the verdict, in which zone, and in which order.
import { describe, expect, it } from "vitest";
import { TimeZone } from "../../../host/report/time-zone.js";
import { alarm, clock, interval } from "../../support/log-by-hand.js";
import { reportOn, steady, wordsOf } from "../../support/report.js";
import { Day } from "../log/day-by-hand.js";
import { shift } from "./logs.js";

const fileOf = (day) => ({ name: "day.fblog", bytes: day.file });
const words = async (files, id, options = {}) => wordsOf(await reportOn(files, options), id);

/** From 06:00 UTC, an alarm of 10 s at the start of each of the next four minutes. */
function fourAlarms() {
  const day = new Day().clockSet("2026-06-03T06:00Z").height(0).field(0.1, 60);
  for (const [level, ratio, heightM] of [
    [1, 0.6, 10],
    [2, 1.5, 20],
    [2, 2, 42],
    [1, 0.7, 5],
  ]) {
    day
      .height(heightM)
      .add(0x85, level + 256 * 11)
      .field(ratio, 10)
      .add(0x85, 0)
      .field(0.1, 50);
  }
  return fileOf(day);
}

describe("beside the verdict", () => {
  it("stand the number of alarms, the highest and its time, though no limit was passed", async () => {
    const summary = await words([fourAlarms()], "summary");
    expect(summary).toContain("stayed within the limits");
    expect(summary).toMatch(
      /4 alarms\. The highest was !! warning at 06:03:00 , with an instant reading of 20[0-4]\.\d % at 42 m/,
    );
  });

  it("they do so for a crew, for each of its shifts, and for a trace", async () => {
    const html = await reportOn([fourAlarms(), shift(2, "B", 0.1, [alarm(120, 1), interval(130)]), shift(3, "C", 0.1)]);
    expect(wordsOf(html, "summary")).toContain(
      "5 alarms in 2 of 3 shifts. The highest was !! warning for A (1) at 2026-06-03 06:03:00 UTC",
    );
    expect(wordsOf(html, "recording-2")).toContain("1 alarm. It was ! caution at +0:02:00");
    expect(wordsOf(html, "crew")).toMatch(/A \(1\).*?4 alarms/);
    // 70 V/m is 60 % of 90 V/m in power.
    expect(await words([steady("a.csv", 70)], "summary")).toContain(
      "A meter would have raised 1 alarm. It was ! caution",
    );
  });

  it("stands when a limit was first passed, though a later shift was worse or began earlier", async () => {
    const early = shift(1, "Early", 1.2, [clock(120, "2026-06-03T06:03Z")]);
    const long = shift(2, "Long", 0.1, [clock(120, "2026-06-03T06:00Z"), interval(600), interval(610, 3)]);
    const html = await reportOn([long, early]);
    // Its interval from 60 s to 70 s is over the limit, and 120 s is 06:03.
    expect(wordsOf(html, "summary")).toMatch(
      /Worst: Long.* Early \(2\) first passed the limit at 2026-06-03 06:02:00 UTC/,
    );
    expect(wordsOf(html, "summary")).toMatch(/Long \(1\) .*? Exceeded from 06:08:00/);
    expect(wordsOf(html, "crew")).toMatch(/Early \(2\).*? Exceeded from 06:02:00/);
  });
});

describe("an alarm's row", () => {
  it("has its highest reading and the height of that", async () => {
    const text = await words([fourAlarms()], "recording-1");
    expect(text).toMatch(/06:02:00 10 s !! warning Instant reading 15[0-2]\.\d % at 20 m 06:03:00/);
  });
});

describe("undated shifts", () => {
  it("show their order, though each wearer has only one and the last is the worst", async () => {
    const day = new Day().field(0.1, 20, 0.1).name("B", true).field(0.2, 20, 0.2).name("C", true).field(0.9, 90, 0.9);
    const html = await reportOn([fileOf(day)]);
    expect(wordsOf(html, "crew")).toMatch(/C \(3\) .*?shift 3 of 3 on its meter.* B \(2\).* A \(1\)/);
    expect(wordsOf(html, "recordings")).toMatch(/order worked.* A \(1\).* B \(2\).* C \(3\)/);
  });
});

describe("every time is in the report's zone", () => {
  it("in the clock's events, and in doubts and notes", async () => {
    const day = new Day().clockSet("2026-01-05T12:00Z").field(0.1, 60).clockSet("2026-06-03T06:00Z").field(0.1, 60);
    const text = await words([fileOf(day)], undefined, { timeZone: "Europe/Oslo" });
    expect(text).toContain("The clock was set to 2026-06-03 08:00:00 UTC+2; it was");
    expect(text).toContain("The clock was set to 2026-01-05 13:00:00 UTC+1, which was taken as wrong");
    expect(text).not.toMatch(/\dZ|UTC(?!\+)/);
    expect(JSON.stringify(day.read())).toContain("2026-01-05 12:00:00 UTC,");
  });

  it("but for a file's name", () => {
    const name = "at 2026-06-03 06:00:00 UTC.fblog";
    expect(new TimeZone("America/Toronto").localise(`${name}: the last is of 2026-06-03 06:00:00 UTC.`)).toBe(
      `${name}: the last is of 2026-06-03 02:00:00 UTC−4.`,
    );
  });
});
