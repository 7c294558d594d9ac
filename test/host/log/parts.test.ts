// Reading a log in parts must give what reading it whole gives. The other tests here hold that to the standard.
import { describe, expect, it } from "vitest";
import { openLogs } from "../../../host/log/many/open.js";
import { readLogFiles } from "../../../host/log/whole/read.js";
import { loadModule } from "../../../lib/node/load-module.js";
import { crewFiles } from "../../support/crew.js";
import { outlined, partsOf, replaced, rowsOf, SMALL, wholeRows } from "./part-rows.js";
import { chances, randomFiles } from "./random-log.js";

const stored = ({ name, bytes }) => ({ name, load: async () => bytes });
const withoutIntervals = (log) => ({ ...log, sessions: log.sessions.map((it) => ({ ...it, intervals: [] })) });

function shuffled(items, seed) {
  const { random } = chances(`order ${seed}`);
  return items
    .map((item) => [random(), item])
    .sort(([first], [second]) => first - second)
    .map(([, item]) => item);
}

describe.each([1, 2, 7])("the seeded log %i", (seed) => {
  const files = randomFiles(seed, 20);
  const options = { withOwnReadings: seed === 1, limits: seed === 2 ? { standard: "fcc" } : undefined };

  it("comes in parts that follow one another, and are the whole when put together", async () => {
    const whole = readLogFiles(loadModule(), files, { ...options, ...options.limits });
    const parts = await partsOf(
      files.map((file) => outlined(file)),
      { ...options, ...SMALL },
    );
    expect(parts.length).toBeGreaterThan(4);
    const edges = parts.map(({ positions }) => positions.to);
    expect(parts.map(({ positions }) => positions.from)).toEqual([0, ...edges.slice(0, -1)]);
    expect(edges.at(-1)).toBe(Infinity);
    const together = { sessions: [], shifts: [], calibrations: [], damaged: [] };
    for (const part of parts) {
      const { from, to } = part.positions;
      expect(part.sessions.filter(({ id }) => id < from || id >= to)).toEqual([]);
      const first = together.sessions.length;
      const moved = (key, value) => (key === "session" && value !== null ? value + first : value);
      for (const key of Object.keys(together)) together[key].push(...JSON.parse(JSON.stringify(part[key], moved)));
    }
    for (const key of Object.keys(together)) expect(JSON.stringify(together[key])).toBe(JSON.stringify(whole[key]));
    const messages = (logs) => new Set(logs.flatMap(({ doubts }) => doubts.map(({ message }) => message)));
    expect(messages(parts)).toEqual(messages([whole]));
  });

  it("gives any one part alone", async () => {
    const log = files.map((file) => outlined(file));
    for (const part of (await partsOf(log, SMALL)).filter((_, index) => index % 3 === 1)) {
      const { id } = part.sessions.at(-1);
      const alone = await partsOf(log, { ...SMALL, holding: { from: id, to: id + 1 } });
      expect(alone.flatMap(rowsOf)).toEqual(rowsOf(part));
    }
  });

  it("gives every part that a file alters, in whatever order they come", async () => {
    let [log, rows] = [[], []];
    for (const file of shuffled(files, seed).map((it) => outlined(it))) {
      log = [...log, file].sort((first, second) => first.name.localeCompare(second.name));
      rows = replaced(rows, await partsOf(log, { ...SMALL, changed: file.outline.positions }));
      if (log.length % 4 === 0 || log.length === files.length) expect(rows).toEqual(await wholeRows(log));
    }
  });
});

it("reads several meters' files, shuffled and with dates given, as readLogFiles() does", async () => {
  const crew = [...crewFiles({ wearers: 2, days: 2, shiftS: 600 })];
  const files = shuffled([...crew, ...randomFiles(3, 8), { name: "empty", bytes: new Uint8Array() }], 1);
  const undated = readLogFiles(loadModule(), files).shifts.findLastIndex(({ datedBy }) => datedBy === null);
  const dates = { [undated + 1]: "2026-06-03T06:00Z" };
  const whole = readLogFiles(loadModule(), files, { dates });
  expect(whole.shifts[undated].datedBy).toBe("given");
  const logs = await openLogs(loadModule(), files.map(stored), { dates });
  expect(logs.summary).toEqual(withoutIntervals(whole));
  expect(logs.intervalCounts).toEqual(whole.sessions.map(({ intervals }) => intervals.length));
  const times = [];
  for await (const { part, firstSession, shiftNumbers } of logs.parts()) {
    expect(JSON.stringify(part.sessions)).toBe(
      JSON.stringify(whole.sessions.slice(firstSession).slice(0, part.sessions.length)),
    );
    for (const [index, { startTime }] of part.shifts.entries()) times[shiftNumbers[index] - 1] = startTime;
  }
  expect(times).toEqual(whole.shifts.map(({ startTime }) => startTime));
});

describe("in a long log", () => {
  const days = [...crewFiles({ wearers: 1, days: 40, shiftS: 1800 })];

  it.each([
    ["a new day", 39, "changed"],
    ["a day that was left out", 20, "changed"],
    ["one day", 20, "holding"],
  ])("%s needs only the files around it", async (_, day, option) => {
    const loads = [];
    const log = days.map((file) => outlined(file, loads));
    const parts = await partsOf(log, { leastRecords: 600, [option]: log[day].outline.positions });
    const distances = loads.map((name) => Math.abs(days.findIndex((file) => file.name === name) - day));
    expect(Math.max(...distances)).toBeLessThanOrEqual(7);
    const dates = parts.flatMap(({ shifts }) => shifts.map(({ startTime }) => startTime.slice(0, 10)));
    expect(dates).toContain(days[day].date);
    expect(dates.length).toBeLessThanOrEqual(5);
  });
});
