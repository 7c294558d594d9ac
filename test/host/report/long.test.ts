// What a report gives up as it grows, and what it never does.
import { beforeAll, describe, expect, it } from "vitest";
import { loadReportAssets } from "../../../host/node/report.js";
import { Budget } from "../../../host/report/long/budget.js";
import { thin } from "../../../host/report/long/thin.js";
import { readFindings } from "../../../host/report/read-files.js";
import { readLogs } from "../../../host/report/read-logs.js";
import { renderReport } from "../../../host/report/report.js";
import { alarmsPart } from "../../../host/report/sections/alarms.js";
import { heightPart } from "../../../host/report/sections/heights.js";
import { TimeZone } from "../../../host/report/time-zone.js";
import { loadModule } from "../../../lib/node/load-module.js";
import { crewFiles } from "../../support/crew.js";
import { wordsOf } from "../../support/report.js";
import { Day } from "../log/day-by-hand.js";
import { climb, shift } from "./logs.js";

const findingsOf = (day) => readFindings([{ name: "a", bytes: day.file }], { module: loadModule(), timeZone: "UTC" });

describe("logs that are read in parts", () => {
  it("give what they give when read whole", async () => {
    const undated = new Day().field(0.1, 60).off().start().name("B").field(3, 900, 1.4);
    const cut = shift(5, "Cut short", 0.4);
    const files = [
      ...crewFiles({ wearers: 2, days: 3, shiftS: 600, every: { exceedance: 2, fault: 3, handover: 4 } }),
      { name: "undated", bytes: undated.file },
      { ...cut, bytes: cut.bytes.subarray(0, -40) },
    ];
    const read = (dates, mostWholeBytes) =>
      readLogs(files, { module: loadModule(), dates }, new TimeZone("Europe/Oslo"), new Budget(), mostWholeBytes);
    const render = (logs) => renderReport({ ...logs, files: [], unread: [], timeZone: "" }, loadReportAssets());
    const number = (await read({})).recordings.findIndex(({ name }) => name === "B") + 1;
    const dates = { [number]: "2026-06-03T06:00Z" };
    const [whole, inParts] = [await read(dates), await read(dates, 0)];
    expect(inParts.recordings.map(({ shift }) => shift.number)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
    expect(wordsOf(render(inParts))).toMatch(/1 with a given date.*Rigger \d \(\d\) : /);
    expect(render(inParts)).toBe(render(whole));
  });
});

describe("thinning", () => {
  it("keeps the highest of each step, with its height, and changes no table or figure", async () => {
    const day = climb()
      .add(0x85, 1 + 256 * 11)
      .height(10)
      .field(0.5, 10)
      .add(0x85, 0);
    const [recording] = (await findingsOf(day)).recordings;
    const told = () => [heightPart(recording), alarmsPart(recording)];
    const before = told();
    thin(recording, 8);
    thin(recording, 3);
    // Intervals of 10 s, in steps of 128 s: 200 % at 42 m from 120 s to 240 s, and then 100 %.
    expect(recording.peaks.map((it) => [it.toS, Number(it.highestInstant.toFixed(1)), it.heightM])).toEqual([
      [130, 2, 42],
      [260, 2, 42],
      [310, 1, 42],
    ]);
    expect(told()).toEqual(before);
  });
});

describe("the budget", () => {
  let findings: Awaited<ReturnType<typeof findingsOf>>;
  beforeAll(async () => {
    findings = await findingsOf(new Day().field(0.1, 60));
  });

  /** A second for each interval, and one peak, of `index + 2`. */
  function made(index, intervalCount, { name = "A", maxRatio = 0.1 } = {}) {
    const [model] = findings.recordings;
    const peaks = Array.from({ length: intervalCount }, (_, atS) => ({
      ...{ fromS: atS, toS: atS + 1, heightM: null },
      highestInstant: atS === 77 ? index + 2 : 0.1,
      highest: { wholeBody: atS === 99 ? maxRatio : 0.01 },
    }));
    const checks = { wholeBody: { ...model.result.checks.wholeBody, maxRatio } };
    return { ...model, name, peaks, span: { fromS: 0, toS: intervalCount }, result: { ...model.result, checks } };
  }

  function budgeted(recordings) {
    const budget = new Budget();
    for (const recording of recordings) budget.add([recording]);
    return recordings;
  }

  const htmlOf = (recordings) => renderReport({ ...findings, recordings }, loadReportAssets());

  it("leaves a week of long shifts every interval", () => {
    const week = budgeted(Array.from({ length: 7 }, (_, index) => made(index, 30_000)));
    expect(week.map(({ peaks }) => peaks.length)).toEqual(Array(7).fill(30_000));
  });

  it("thins the long ones of more, keeps each one's peak, and says so", () => {
    const all = budgeted([made(0, 100), ...Array.from({ length: 8 }, (_, index) => made(index + 1, 20_000))]);
    expect(all.map(({ peaks }) => peaks.length)).toEqual([100, ...Array(8).fill(10_000)]);
    const highest = all.map(({ peaks }) => Math.max(...peaks.map((it) => it.highestInstant)));
    expect(highest).toEqual([2, 3, 4, 5, 6, 7, 8, 9, 10]);
    const html = htmlOf(all);
    expect(wordsOf(html, "summary")).toMatch(/This is a long report.*no peak is lost.*fieldbadge register/);
    expect(wordsOf(html, "recording-2")).toContain("Each step of 2 s is drawn at its highest value");
    expect(wordsOf(html, "recording-1")).not.toContain("Each step");
  });

  it("gives sections to the worst and to each wearer's worst, and a row to all", () => {
    const others = Array.from({ length: 259 }, (_, index) => made(index, 2, { maxRatio: 0.2 + index / 1000 }));
    const html = htmlOf(budgeted([made(0, 2, { name: "Quiet" }), ...others]));
    const sections = [...html.matchAll(/<section id="recording-(\d+)"/g)].map(([, number]) => Number(number));
    expect(sections).toEqual([1, ...Array.from({ length: 99 }, (_, index) => 162 + index)]);
    expect(wordsOf(html, "summary")).toContain("only 100 of the 260 have a section");
    expect(wordsOf(html, "recordings").match(/\(\d+\)/g)).toHaveLength(260);
    const links = [...html.matchAll(/href="#recording-(\d+)"/g)].map(([, number]) => Number(number));
    expect(links.filter((number) => !sections.includes(number))).toEqual([]);
  });

  it("cuts a list that is over its share to the gravest rows, and says so", async () => {
    const day = new Day();
    for (let count = 0; count < 20; count++)
      day
        .add(0x85, 1 + 256 * 11)
        .field(0.6, 10)
        .add(0x85, 0)
        .field(0.1, 10);
    const [recording] = (await findingsOf(day)).recordings;
    const text = wordsOf(alarmsPart({ ...recording, abridged: { mostRows: 16, isCoarse: true } }).markup);
    expect(text).toMatch(/20 alarms: 3 min 20 s at caution.* 15 of 20\. A report on fewer files lists all/);
    expect(text.match(/! caution/g)).toHaveLength(15);
  });
});
