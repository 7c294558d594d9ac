// Logs on their way into a register. `readLogs`, which reads all the files at once, is the reference.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { recordsOf } from "../../../../host/log/spans.js";
import { unpack } from "../../../../host/log/unpack.js";
import { writeLogFile } from "../../../../host/log/write-file.js";
import { readLogs } from "../../../../host/node/log.js";
import { joinNames } from "../../../../host/register/add/names.js";
import { rebuildRegister } from "../../../../host/register/add/rebuild.js";
import { Holdings } from "../../../../host/register/holdings.js";
import { openShifts } from "../../../../host/register/open/open-shifts.js";
import { readRegister } from "../../../../host/register/store/read.js";
import { serialNumberBytes } from "../../../../host/text/identity.js";
import { crewFiles } from "../../../support/crew.js";
import { alarm, chunk, fileOf } from "../../../support/log-by-hand.js";
import { Day } from "../../log/day-by-hand.js";
import { listOf, newRegister } from "./bench.js";

/** Two meters, over the end of January. */
const CREW = [...crewFiles({ wearers: 2, days: 4, shiftS: 600, firstDay: "2026-01-26", every: { exceedance: 5 } })];
const WEEKS = [...crewFiles({ wearers: 1, days: 7, shiftS: 600, firstDay: "2026-01-26" })];

const essence = ({ wearer, serialNumber, site, startTime, endTime, verdict, checks, durationS, doubts }) => ({
  ...{ wearer, serialNumber, site, startTime, endTime, verdict, durationS, doubts },
  checks: Object.entries(checks).map(([name, { maxRatio, time, heightM }]) => [name, maxRatio, time, heightM]),
});
const named = (name, bytes) => ({ name, bytes });
const morning = (wearer = "Rigger 7") => new Day({ wearer }).clockRead("2026-06-03T06:00Z").field(0.2, 60, 0.1);

/** What `download --all` would give after these. */
function wholeLog(files) {
  const unpacked = files.map(({ name, bytes }) => unpack(name, bytes));
  const [{ serialNumber, logId }] = unpacked;
  const chunks = [
    ...new Map(unpacked.flatMap(({ spans }) => recordsOf(spans)).map((it) => [it.position, it])).values(),
  ];
  const content = { serialNumber: serialNumberBytes(serialNumber), logId, from: 0, to: chunks.length, chunks };
  return named("all.fblog", writeLogFile(content));
}

describe("adding logs", () => {
  it("gives the shifts that the files give when read together, and keeps each file byte for byte", async () => {
    const register = newRegister();
    const added = await register.add(CREW);
    const { shifts } = readLogs(CREW);
    expect((await register.shifts()).map(essence)).toEqual(shifts.map(essence));
    expect(added.shifts).toEqual({ added: shifts.length, changed: 0, removed: 0 });
    expect(added.notable.map(essence)).toEqual(shifts.filter(({ verdict }) => verdict === "exceeded").map(essence));
    expect(added.notable).not.toEqual([]);
    for (const { bytes } of CREW) {
      const hash = createHash("sha256").update(bytes).digest("hex");
      const kept = readFileSync(join(register.dir, "originals", hash.slice(0, 2), `${hash}.fblog`));
      expect(kept.equals(bytes)).toBe(true);
    }
  });

  it("ends with the same tables, byte for byte, however the files arrive, and after a rebuild", async () => {
    const [together, apart] = [newRegister(), newRegister()];
    await together.add(WEEKS);
    for (const index of [5, 0, 2, 6, 1, 4, 3]) await apart.add([WEEKS[index]]);
    const hashes = await together.tableHashes();
    expect(Object.keys(hashes).join()).toMatch(/month=2026-01.*month=2026-02/);
    expect(await apart.tableHashes()).toEqual(hashes);
    expect(await rebuildRegister(apart.dir, apart)).toMatchObject({ isChanged: false, shifts: 7 });
  });

  it("counts records once: in the same file, a renamed one, or a download of the whole log", async () => {
    const register = newRegister();
    const first = await register.add(WEEKS);
    const before = await register.shifts();
    const again = await register.add([WEEKS[0], named("copy.fblog", WEEKS[1].bytes)]);
    expect(again).toMatchObject({
      isChanged: false,
      receipt: first.receipt,
      files: [{ status: "known" }, { status: "known" }],
    });
    const whole = await register.add([wholeLog(WEEKS)]);
    expect(whole).toMatchObject({ isChanged: true, warnings: [], shifts: { added: 0, removed: 0 } });
    expect((await register.shifts()).map(essence)).toEqual(before.map(essence));
  });

  it("lets a later download complete a shift, which keeps its id", async () => {
    const [register, day] = [newRegister(), morning()];
    await register.add([named("noon.fblog", day.file)]);
    const [early] = await register.shifts();
    const added = await register.add([named("evening.fblog", day.field(3, 60, 1.25).off().file)]);
    expect(added.shifts).toEqual({ added: 0, changed: 1, removed: 0 });
    expect(early).toMatchObject({ verdict: "within", durationS: 60 });
    expect(await register.shifts()).toMatchObject([{ id: early.id, verdict: "exceeded", durationS: 120 }]);
    expect(await register.rows("intervals")).toHaveLength(12);
  });

  it("moves a shift to its month once a later download dates it", async () => {
    const [register, day] = [newRegister(), new Day().field(0.2, 60)];
    await register.add([named("undated.fblog", day.file)]);
    expect((await register.paths("tables/")).join()).toContain("month=undated");
    await register.add([named("dated.fblog", day.clockSet("2026-06-03T06:01Z").file)]);
    expect((await register.paths("tables/")).join()).not.toContain("undated");
    expect(await register.shifts()).toMatchObject([{ startTime: "2026-06-03T06:00:00.000Z" }]);
  });

  it("shows a missing download as a hole until it is added", async () => {
    const [register, day] = [newRegister(), morning().field(0.2, 8000).off()];
    const part = (name, from, to) => named(name, fileOf([chunk(from, day.records.slice(from, to))]));
    const holes = async () => (await register.sessions()).flatMap(({ damaged }) => damaged);
    await register.add([part("a.fblog", 0, 256), part("c.fblog", 512)]);
    expect(await holes()).toMatchObject([{ kind: "absent", records: 256 }]);
    expect((await register.shifts()).map(({ verdict }) => verdict)).toContain("incomplete");
    await register.add([part("b.fblog", 256, 512)]);
    expect(await holes()).toEqual([]);
    expect(await register.shifts()).toMatchObject([{ verdict: "within", durationS: 8060 }]);
  });

  it("warns of a log whose name was edited and sealed again, and keeps both", async () => {
    const register = newRegister();
    await register.add([named("true.fblog", morning().file)]);
    const { warnings } = await register.add([named("edited.fblog", morning("Rigger 8").file)]);
    expect(warnings).toEqual([expect.stringMatching(/edited\.fblog has other records than true\.fblog/)]);
    expect((await register.shifts()).map(({ wearer }) => wearer).sort()).toEqual(["Rigger 7", "Rigger 8"]);
  });

  it("names each bad file, and adds the rest", async () => {
    const register = newRegister();
    const inbox = join(register.folder, "inbox");
    mkdirSync(join(inbox, "none"), { recursive: true });
    writeFileSync(join(inbox, "empty.fblog"), "");
    writeFileSync(join(inbox, "good.fblog"), morning().file);
    writeFileSync(join(inbox, "text.fblog"), "not a log");
    const { files, shifts } = await register.add([join(inbox, "none"), inbox, join(inbox, "absent.fblog")]);
    expect(files.map(({ status, message }) => message ?? status)).toEqual([
      expect.stringContaining("none"),
      expect.stringMatching(/empty\.fblog: the file is empty/),
      "added",
      expect.stringMatching(/text\.fblog: this is not a \.fblog/),
      expect.stringMatching(/absent\.fblog: there is no such file/),
    ]);
    expect(shifts.added).toBe(1);
    expect(await register.paths("originals/")).toHaveLength(1);
  });

  it("makes no path of a wearer's, a site's or a file's name", async () => {
    const register = newRegister();
    const wearer = "../../x/__proto__";
    await register.add([named("..\\a=b.x*y", new Day({ wearer }).field(0.2, 20).file)]);
    expect(await register.shifts()).toMatchObject([{ wearer, person: wearer }]);
    for (const path of await register.paths())
      expect(path).toMatch(/^(originals\/\w\w|tables\/[a-z]+(\/month=undated)?)\/[0-9a-f]+(\.[a-z]+)+$/);
  });
});

describe("a shift's rows", () => {
  it("hold each interval and change of alarm, with its time", async () => {
    const [register, day] = [newRegister(), morning().height(12)];
    day.records.push(alarm(60, 1), alarm(60.5, 2));
    day.interval(1, 0.25, { mean: 1.5, instant: 2 });
    day.records.push(alarm(61, 0));
    await register.add([named("day.fblog", day.field(0.2, 10).file)]);
    const [shift] = await register.shifts();
    expect(shift.alarms).toEqual({ count: 1, highest: "warning", time: "2026-06-03T06:01:00.500Z" });
    const intervals = await register.rows("intervals");
    expect(intervals.map(({ at_s }) => at_s)).toEqual([10, 20, 30, 40, 50, 60, 61, 71]);
    expect(intervals[6]).toMatchObject({ shift_id: shift.id, time: new Date("2026-06-03T06:01:01Z"), length_s: 1 });
    expect(intervals[6]).toMatchObject({ height_m: 12, alarm: "warning", reads_low: false, peak: null });
    expect(intervals[6]).toMatchObject({ mean: expect.closeTo(1.5, 2), whole_body: expect.closeTo(0.25, 2) });
    const alarms = (await register.rows("events")).filter(({ kind }) => kind === "alarm");
    expect(alarms.map(({ at_s, level }) => `${at_s} ${level}`)).toEqual(["60 caution", "60.5 warning", "61 clear"]);
  });

  it("hold the wearer's own values, not what the meter carried over from another", async () => {
    const register = newRegister();
    // Half an hour at 90 %, and then a minute at 30 %, which is 1 % of half an hour's allowance.
    const day = new Day().field(0.9, 1800, 0.9).name("B").field(0.3, 60, 0.9);
    await register.add([named("day.fblog", day.file)]);
    const [, second] = await register.shifts();
    const own = (await register.rows("intervals")).filter(({ shift_id }) => shift_id === second.id);
    expect(Math.max(...own.map(({ whole_body }) => whole_body))).toBeCloseTo(0.01, 3);
  });

  it("are all there when they are so many that a second thread writes them", async () => {
    const [register, files] = [newRegister(), [...crewFiles({ wearers: 2, days: 2 })]];
    await register.add(files);
    const logged = readLogs(files).sessions.flatMap(({ intervals }) => intervals);
    const rows = await register.rows("intervals");
    const sorted = (values) => Float64Array.from(values).sort().join();
    expect(rows.length).toBeGreaterThan(15_000);
    expect(sorted(rows.map(({ mean }) => mean))).toBe(sorted(logged.map(({ mean }) => mean)));
    for (const { id, checks } of await register.shifts()) {
      const own = rows.filter(({ shift_id }) => shift_id === id);
      expect(Math.max(...own.map(({ whole_body }) => whole_body))).toBe(checks.wholeBody.maxRatio);
    }
  });

  it("lead back to the originals", async () => {
    const register = newRegister();
    await register.add(CREW);
    const rows = (await register.shifts()).toReversed();
    const opened = await readRegister(register.dir, (view) => listOf(openShifts(new Holdings(view), rows)));
    expect(opened.map(({ shift }) => essence(shift))).toEqual(rows.map(essence));
  });
});

describe("mending a register", () => {
  it("puts back a table by a rebuild, and an original when it is added again", async () => {
    const register = newRegister();
    await register.add(CREW.slice(0, 1));
    const [[table], [original]] = [await register.paths("tables/shifts/"), await register.paths("originals/")];
    writeFileSync(join(register.dir, table), "edited");
    rmSync(join(register.dir, original));
    await expect(register.shifts()).rejects.toThrow(table);
    await expect(rebuildRegister(register.dir, register)).rejects.toThrow(original);
    await register.add(CREW.slice(0, 1));
    await rebuildRegister(register.dir, register);
    expect((await register.shifts()).map(essence)).toEqual(readLogs(CREW.slice(0, 1)).shifts.map(essence));
  });
});

describe("spellings", () => {
  const days = (...wearers) => {
    const day = new Day({ wearer: wearers[0] }).field(0.2, 20);
    for (const wearer of wearers.slice(1))
      day
        .off()
        .start(8 * 3600)
        .name(wearer)
        .field(0.2, 20);
    return named(`${wearers.length}.fblog`, day.file);
  };

  it("become one person, also in later downloads and after a rebuild, and can be parted again", async () => {
    const register = newRegister();
    const people = async () => (await register.shifts()).map(({ person }) => person);
    const alias = (spelling, person) => joinNames(register.dir, spelling, person, register);
    await register.add([days("R7", "Riger 7", "Rigger 7")]);
    expect(await alias("R7", "Riger 7")).toMatchObject({ person: "Riger 7", shifts: 1 });
    expect(await alias("Riger 7", "Rigger 7")).toMatchObject({ shifts: 2 });
    await register.add([days("R7", "Riger 7", "Rigger 7", "R7")]);
    expect(await people()).toEqual(Array(4).fill("Rigger 7"));
    expect(await rebuildRegister(register.dir, register)).toMatchObject({ isChanged: false });
    await alias("R7", "R7");
    expect(await people()).toEqual(["R7", "Rigger 7", "Rigger 7", "R7"]);
    await alias("Rigger 7", "Riger 7");
    expect(await people()).toEqual(["R7", "Riger 7", "Riger 7", "R7"]);
    await expect(alias("Rigger 9", "R7")).rejects.toThrow('no shift in the register has the wearer "Rigger 9"');
  });

  it("that look the same are the same", async () => {
    const register = newRegister();
    await register.add([days("Rigg\u00e9r", "Rigge\u0301r")]);
    expect((await register.shifts()).map(({ person }) => person)).toEqual(["Rigg\u00e9r", "Rigg\u00e9r"]);
  });
});
