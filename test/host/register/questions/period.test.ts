import { describe, expect, it } from "vitest";
import { mayLieIn, periodOf } from "../../../../host/register/questions/period.js";
import { looksAlike, nearNames } from "../../../../host/register/questions/spellings.js";

describe("a filter's dates", () => {
  it.each([
    ["2026-06-03", "UTC", "2026-06-03T00:00:00.000Z", "2026-06-03T23:59:59.999Z"],
    ["2026-06-03", "Australia/Sydney", "2026-06-02T14:00:00.000Z", "2026-06-03T13:59:59.999Z"],
    ["2024-02", "UTC", "2024-02-01T00:00:00.000Z", "2024-02-29T23:59:59.999Z"],
    ["2026", "America/Toronto", "2026-01-01T05:00:00.000Z", "2027-01-01T04:59:59.999Z"],
    // A day of 23 hours, one whose midnight is skipped, and an hour that comes twice.
    ["2026-03-29", "Europe/Oslo", "2026-03-28T23:00:00.000Z", "2026-03-29T21:59:59.999Z"],
    ["2018-11-04", "America/Sao_Paulo", "2018-11-04T03:00:00.000Z", "2018-11-05T01:59:59.999Z"],
    ["2026-10-25 02:30", "Europe/Oslo", "2026-10-25T00:30:00.000Z", "2026-10-25T01:30:00.000Z"],
    ["2026-06-03T08:00+02:00", "Asia/Tokyo", "2026-06-03T06:00:00.000Z", "2026-06-03T06:00:00.000Z"],
  ])("take %s in %s as a whole", (text, timeZone, first, last) => {
    expect(periodOf({ from: text, to: text, timeZone })).toEqual({ fromMs: Date.parse(first), toMs: Date.parse(last) });
  });

  it.each([
    [{ from: "3/6/2026" }, /--from "3\/6\/2026" is not a date/],
    [{ to: "2026-02-30" }, /--to "2026-02-30" is not a date/],
    [{ to: "2026-13" }, /is not a date/],
    [{ from: "2026-06-04", to: "2026-06-03" }, /is later than/],
    [{ timeZone: "Mars" }, /unknown time zone/],
  ])("refuse %j", (filter, message) => expect(() => periodOf(filter)).toThrow(message));

  it.each([
    [{ startTime: "2026-06-02T22:00Z", endTime: "2026-06-03T00:01Z" }, true],
    [{ startTime: "2026-06-02T22:00Z", endTime: "2026-06-02T23:59Z" }, false],
    [{ startTime: "2026-06-04T00:00Z", endTime: "2026-06-04T08:00Z" }, false],
    [{ startTime: "2026-06-03T00:10Z", endTime: "2026-06-02T23:40Z" }, true],
    [{}, true],
    [{ notBefore: "2026-01-01T00:00Z" }, true],
    [{ notBefore: "2026-06-04T00:00Z" }, false],
    [{ notAfter: "2026-06-02T00:00Z" }, false],
    [{ endTime: "2026-08-01T00:00Z" }, true],
  ])("let %j lie on 3 June: %s", (dates, may) => {
    const day = periodOf({ from: "2026-06-03", to: "2026-06-03", timeZone: "UTC" });
    expect(mayLieIn(day, { startTime: null, endTime: null, notBefore: null, notAfter: null, ...dates })).toBe(may);
  });
});

describe("spellings", () => {
  it.each(["rigger 7", "Rigger7", "Rigger-07", "Riger 7", "Rigegr 7", "Rígger 7", "7, Rigger", "Rigger\u200b 7"])(
    "%j looks like Rigger 7",
    (name) => expect([looksAlike(name, "Rigger 7"), looksAlike("Rigger 7", name)]).toEqual([true, true]),
  );

  it.each([
    ["Rigger 7", "Rigger 8"],
    ["Rigger 1007", "Rigger 1008"],
    ["Rigger 1", "Rigger 11"],
    ["Team A", "Team B"],
    ["Rigger 7", "Painter 7"],
    ["?", "!"],
  ])("%j does not look like %j", (first, second) => expect(looksAlike(first, second)).toBe(false));

  it("are suggested by a part, too", () => {
    expect(nearNames("north", ["North mast", "South mast"])).toEqual(["North mast"]);
  });
});
