// What one download can change in shifts that lie many files away, and how files are told apart.
import { writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { findLog } from "../../../host/log/parts/join.js";
import { outlineOf } from "../../../host/log/parts/outline.js";
import { readLogs } from "../../../host/node/log.js";
import { storedLog } from "../../../host/node/log-files.js";
import { scratchFile } from "../../support/cli.js";
import {
  chunk,
  event,
  fileOf,
  intervals,
  logOf,
  offsetOf,
  repeated,
  sector,
  session,
  setup,
} from "../../support/log-by-hand.js";
import { Day, HOUR_S } from "./day-by-hand.js";
import { outlined, partsOf, replaced, rowsOf, SMALL, wholeRows } from "./part-rows.js";

const DAYS = 12;
const WORK_S = 3000;
const NIGHT_S = 24 * HOUR_S - WORK_S;
const morning = (day, year = 2026) => new Date(Date.UTC(year, 2, day + 1, 6)).toISOString();

/** A file for each day. `begin` and `end` add what is special about one, and `start` starts each but the first. */
function downloads({ begin = () => {}, end = () => {}, start = (meter) => meter.start(NIGHT_S), settings, first = 0 }) {
  const meter = new Day(settings);
  const ends = [first];
  for (let day = 0; day < DAYS; day++) {
    if (day > 0) start(meter, day);
    begin(meter, day);
    meter.field(0.1, WORK_S);
    end(meter, day);
    ends.push(meter.off().records.length);
  }
  return ends.slice(1).map((to, day) => ({
    name: `day ${day}`,
    bytes: fileOf([chunk(ends[day], meter.records.slice(ends[day], to))]),
  }));
}

/** Adds one file after all the others, and gives the shifts before and after. Each part must also come out alone. */
async function arrivalOf(late, files) {
  const log = files.map((file) => outlined(file));
  const others = log.filter((_, day) => day !== late);
  const changed = await partsOf(log, { ...SMALL, changed: log[late].outline.positions });
  expect(replaced(await wholeRows(others), changed)).toEqual(await wholeRows(log));
  const parts = await partsOf(log, SMALL);
  for (const part of [parts[0], parts[DAYS / 2], parts.at(-1)])
    expect((await partsOf(log, { ...SMALL, holding: part.positions })).flatMap(rowsOf)).toEqual(rowsOf(part));
  return [await partsOf(others), parts].map((all) => all.flatMap(({ shifts }) => shifts));
}

const on = (wanted, act) => (meter, day) => day === wanted && act(meter);

describe("a late file", () => {
  it("dates the first shift, through the times off", async () => {
    const files = downloads({ begin: on(11, (meter) => meter.clockSet(morning(11))) });
    const [before, after] = await arrivalOf(11, files);
    expect([before[0].datedBy, after[0].datedBy]).toEqual([null, "linked"]);
    // Each of the 11 nights counts as 2 s longer: half of its slack.
    expect(after[0].startTime).toBe("2026-03-01T05:59:38.000Z");
  });

  it("bounds the last shift of a meter with no clock", async () => {
    const files = downloads({ begin: on(0, (meter) => meter.clockSet(morning(0))), start: (meter) => meter.start() });
    const [before, after] = await arrivalOf(0, files);
    expect([before.at(-1).notBefore, after.at(-1).notBefore]).toEqual([null, "2026-03-01T15:10:00.000Z"]);
  });

  it("overturns the dates of a clock that was a year out", async () => {
    const begin = (meter, day) => meter.clockRead(morning(day, 2025));
    const end = on(11, (meter) => meter.clockSet("2026-03-12T06:50Z"));
    const [before, after] = await arrivalOf(11, downloads({ begin, end }));
    expect([before[0].startTime, after[0].startTime]).toEqual([morning(0, 2025), morning(0)]);
  });

  it("joins two chains of time off, so that a later correction reaches the first shift", async () => {
    const begin = (meter, day) => meter.clockRead(morning(day, 2025));
    const end = on(11, (meter) => meter.clockSet("2026-03-12T06:50Z"));
    const [before, after] = await arrivalOf(6, downloads({ begin, end }));
    expect([before[0].startTime, after[0].startTime]).toEqual([morning(0, 2025), morning(0)]);
  });

  it("spells a name that a damaged file gives only by its checksum", async () => {
    const begin = (meter, day) => day % 11 === 0 && meter.field(0.1, 600).name(day === 0 ? "B" : "A");
    const files = downloads({ begin });
    files[0].bytes.fill(0x55, offsetOf(2), offsetOf(3));
    const [before, after] = await arrivalOf(11, files);
    expect([before[0].wearer, after[0].wearer]).toEqual([null, "A"]);
  });

  it("shows that a meter had a name before, so that its nameless seconds are a shift", async () => {
    const end = on(0, (meter) => meter.name(""));
    const begin = on(11, (meter) => meter.field(0.003, 30).name("B"));
    const [before, after] = await arrivalOf(0, downloads({ begin, end }));
    expect([before.at(-1).durationS, after.at(-1).durationS]).toEqual([WORK_S + 30, WORK_S]);
  });

  it("shows that the records before the first file were downloaded", async () => {
    const files = downloads({ first: 256, end: on(11, (meter) => meter.add(0x8b, 300)) });
    await arrivalOf(11, files);
    const log = files.map((file) => outlined(file));
    const [[before], [after]] = [await partsOf(log.slice(0, 11)), await partsOf(log)];
    expect([before.between, after.between]).toEqual([
      [{ kind: "lostRecords", message: expect.stringContaining("has come round") }],
      [],
    ]);
  });
});

describe("finding a file's log", () => {
  const simulated = (ratio, lengthS) => ({
    name: `${ratio} for ${lengthS} s`,
    bytes: new Day().field(0.1, 1000).field(ratio, lengthS).file,
  });

  it("tells simulations of one meter apart without loading them", async () => {
    const loads = [];
    const logs = [0.2, 0.3, 0.4].map((ratio) => [outlined(simulated(ratio, 2000), loads)]);
    expect(await findLog(outlined(simulated(0.5, 1500)), logs)).toEqual({ index: undefined, differsFrom: logs[0][0] });
    expect(loads).toEqual([]);
    expect(await findLog(outlined(simulated(0.4, 1500)), logs)).toEqual({ index: 2, differsFrom: undefined });
    expect(loads).toEqual(["0.4 for 2000 s"]);
  });

  it("sees a difference in one record that no checksum covers", async () => {
    const logs = [[outlined(simulated(0.1, 2000))]];
    expect(await findLog(outlined(simulated(0.2, 10)), logs)).toEqual({ index: undefined, differsFrom: logs[0][0] });
  });

  it("knows a file that lost its serial number by its records, whichever comes first", async () => {
    const [first, second] = downloads({});
    const nameless = outlined({ name: "nameless", bytes: first.bytes.slice().fill(0x55, 16, 32) });
    expect(nameless.outline.serialNumber).toBe(null);
    const indexOf = async (file, other) => (await findLog(file, [[other]])).index;
    expect([await indexOf(nameless, outlined(first)), await indexOf(outlined(first), nameless)]).toEqual([0, 0]);
    expect(await indexOf(nameless, outlined(second))).toBe(undefined);
  });

  it("refuses at once a file whose limits are not known here", () => {
    const bytes = logOf([event(0x82, 10, 99)]);
    expect(() => outlineOf({ name: "new.fblog", bytes })).toThrow(/^new.fblog: .* limits that are not known here/);
  });
});

it("keeps damage among a later file's repeats from the log's start", () => {
  const opening = (id) => [repeated(session(id, 100)), ...setup(0).map(repeated)];
  const first = fileOf([chunk(256, [sector(256), ...opening(10), ...intervals(100, 300)])], 258);
  const later = fileOf([chunk(1024, [sector(1024), ...opening(900), ...intervals(100, 300)])]);
  const { shifts, damaged } = readLogs([
    { name: "first", bytes: first },
    { name: "later", bytes: later.fill(0x55, offsetOf(3), offsetOf(4)) },
  ]);
  expect(damaged.at(-1)).toMatchObject({ kind: "unreadable", file: "later", session: null });
  expect(shifts[0].doubts[0]).toMatchObject({ kind: "lostRecords", message: expect.stringContaining("hole") });
  expect(shifts[0].doubts.at(-1).message).toContain("belong to an earlier download");
});

it("refuses a file that changes between two readings", async () => {
  const path = scratchFile("a.fblog", logOf(intervals(0, 20)));
  const file = storedLog(path);
  await file.load();
  writeFileSync(path, logOf(intervals(0, 30)));
  await expect(file.load()).rejects.toThrow(`${path}: the file changed while it was being read`);
});
