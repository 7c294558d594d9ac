// Other monitors' exports in a register. At 900 MHz the occupational level is 22.5 W/m², over 30 minutes.
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { replay } from "../../../../host/node/replay.js";
import { rebuildRegister } from "../../../../host/register/add/rebuild.js";
import { hasShared, sharedFile } from "../../../support/needs.js";
import { newRegister } from "./bench.js";

const csv = (name, ...rows) => ({ name, bytes: Buffer.from(["time,S 900MHz (W/m2)", ...rows, ""].join("\n")) });
/** Half the limit for 15 minutes: a quarter of the allowance. */
const MORNING = ["2026-06-03T06:00:00Z,11.25", "2026-06-03T06:15:00Z,0", "2026-06-03T06:16:00Z,0"];
/** Twice the limit for 18 minutes. */
const LATER = ["2026-06-03T08:00:00Z,45", "2026-06-03T08:18:00Z,0", "2026-06-03T08:19:00Z,0"];
const wearer = "Rigger 7";
const wholeBody = (ratio) => ({ wholeBody: { maxRatio: expect.closeTo(ratio, 2) } });

describe("an export", () => {
  it("becomes a shift of the wearer who is named, with its intervals and alarms", async () => {
    const register = newRegister();
    const { notable } = await register.add([csv("a.csv", ...MORNING, ...LATER)], { wearer, site: "Roof" });
    const [shift] = await register.shifts();
    expect(notable).toEqual([shift]);
    expect(shift).toMatchObject({ wearer, site: "Roof", verdict: "exceeded", checks: wholeBody(1.2) });
    expect(shift).toMatchObject({ startTime: "2026-06-03T06:00:00.000Z", endTime: "2026-06-03T08:20:00.000Z" });
    expect(shift.checks.wholeBody.firstExceeded.time).toMatch(/^2026-06-03T08:1(4:59|5:00)/);
    expect(shift.alarms).toMatchObject({ count: 2, highest: "danger" });
    const intervals = await register.rows("intervals");
    expect(Math.max(...intervals.map(({ whole_body }) => whole_body))).toBe(shift.checks.wholeBody.maxRatio);
    expect(intervals[730]).toMatchObject({ at_s: 7310, alarm: "warning", highest_instant: expect.closeTo(2, 1) });
    expect(await rebuildRegister(register.dir, register)).toMatchObject({ isChanged: false });
  });

  it("is refused with no name, or with a bad row, and the rest are added", async () => {
    const register = newRegister();
    expect((await register.add([csv("a.csv", ...MORNING)])).files[0].message).toMatch(/a\.csv: .*--wearer/);
    const { files } = await register.add(
      [csv("bad.csv", MORNING[0], "2026-06-03T06:15:00Z,-1"), csv("a.csv", ...MORNING)],
      { wearer },
    );
    expect(files).toMatchObject([{ message: expect.stringMatching(/bad\.csv, line 3/) }, { status: "added" }]);
  });

  it("counts once in another form, and a longer download completes it in either order", async () => {
    const [short, long] = [csv("short.csv", ...MORNING), csv("long.csv", ...MORNING, ...LATER)];
    const packed = { name: "short.csv.gz", bytes: gzipSync(short.bytes) };
    const [forwards, backwards] = [newRegister(), newRegister()];
    await forwards.add([short, packed], { wearer, site: "Roof" });
    expect(await forwards.shifts()).toMatchObject([{ checks: wholeBody(0.25) }]);
    expect((await forwards.add([long], { wearer })).shifts).toEqual({ added: 0, changed: 1, removed: 0 });
    await backwards.add([long, short], { wearer, site: "Roof" });
    for (const register of [forwards, backwards])
      expect(await register.shifts()).toMatchObject([{ site: "Roof", checks: wholeBody(1.2) }]);
  });

  it("is not taken for another that merely starts at the same time", async () => {
    const register = newRegister();
    await register.add([csv("a.csv", ...MORNING)], { wearer });
    await register.add([csv("b.csv", MORNING[0], "2026-06-03T06:15:00Z,1", ...LATER)], { wearer });
    await register.add([csv("c.csv", ...MORNING, ...LATER)], { wearer: "Rigger 8" });
    expect(await register.shifts()).toHaveLength(3);
  });

  it("is cut into shifts at a gap of 6 hours", async () => {
    const register = newRegister();
    const rows = [...MORNING, "2026-06-03T06:17:00Z,", ...LATER.map((row) => row.replace("03T", "04T"))];
    await register.add([csv("week.csv", ...rows)], { wearer });
    expect(await register.shifts()).toMatchObject([
      { verdict: "within", endTime: "2026-06-03T06:17:00.000Z", endedBy: "break", checks: wholeBody(0.25) },
      { verdict: "exceeded", startTime: "2026-06-04T08:00:00.000Z", durationS: 1200, checks: wholeBody(1.2) },
    ]);
  });

  it("is incomplete with a shorter gap", async () => {
    const register = newRegister();
    await register.add(
      [csv("a.csv", ...MORNING, "2026-06-03T06:17:00Z,", "2026-06-03T07:00:00Z,0", "2026-06-03T07:01:00Z,0")],
      { wearer },
    );
    expect(await register.shifts()).toMatchObject([{ verdict: "incomplete", durationS: 17 * 60 + 120 }]);
  });

  it("has times with no zone in the zone that is given, and says so", async () => {
    const register = newRegister();
    await register.add([csv("a.csv", ...MORNING.map((row) => row.replace("Z", "")))], {
      wearer,
      timeZone: "Europe/Oslo",
    });
    const [{ startTime, doubts }] = await register.shifts();
    expect(startTime).toBe("2026-06-03T04:00:00.000Z");
    expect(doubts).toContainEqual({ kind: "assumed", message: expect.stringContaining("Europe/Oslo") });
  });

  it("changes hands or limits only when it is corrected", async () => {
    const [register, file] = [newRegister(), csv("a.csv", ...MORNING)];
    await register.add([file], { wearer });
    expect((await register.add([file], { wearer })).files).toMatchObject([{ status: "known" }]);
    const other = { wearer: "Rigger 8", population: "public" };
    expect((await register.add([file], other)).files[0].message).toMatch(/"Rigger 7"'s.*--correct/);
    await register.add([file], { ...other, correct: true });
    // The public's level is a fifth.
    expect(await register.shifts()).toMatchObject([
      { person: "Rigger 8", checks: { wholeBody: { maxRatio: expect.closeTo(1.25, 1) } } },
    ]);
  });

  it.skipIf(!hasShared())("from a real instrument has the figures of its replay", async () => {
    const [register, path] = [newRegister(), sharedFile("recordings/expom4-station.csv")];
    await register.add([path], { wearer });
    const [[shift], { checks }] = [await register.shifts(), await replay(path)];
    expect(shift.checks.wholeBody.maxRatio).toBe(checks.wholeBody.maxRatio);
    expect(shift.startTime).not.toBeNull();
  });
});
