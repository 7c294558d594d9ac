import { createHash } from "node:crypto";
import { describe, expect, it } from "vitest";
import { incident } from "../../../../host/register/documents/incident.js";
import { shiftReport } from "../../../../host/register/documents/shift-report.js";
import { REFERENCE_PROFILE } from "../../../../sim/profiles/shipped.js";
import { alarm } from "../../../support/log-by-hand.js";
import { Rig } from "../../../support/log-rig.js";
import { Day } from "../../log/day-by-hand.js";
import { newRegister } from "../add/bench.js";
import { steady } from "../judge/meters.js";
import { dayOf, fileOn } from "../questions/logs.js";
import { csvFile, made, textOf } from "./read.js";

const wearer = "Rigger 7";
const [SILENCE, MARKER, RETREAT] = [0x87, 0x9b, 0x9e];
const stretch = (from, to) => ({ from: `2026-06-03T${from}`, to: `2026-06-03T${to}` });

/** From 06:00 to 06:10, after a minute on another person. Each value lies just under one of the log's codes. */
function climb() {
  const day = new Day({ wearer: "Quux Zed", site: "North mast" }).clockSet("2026-06-03T05:59Z").field(0.01, 60);
  const level = (number) => day.records.push(alarm(day.atS, number));
  day.name(wearer, true).height(0).field(0.1, 60, 0.124).height(20).field(0.3, 60, 0.249).height(42);
  level(2);
  day
    .field(2.99, 20, 0.499)
    .add(SILENCE, 1)
    .field(2.99, 40, 0.749)
    .add(MARKER, 1 + 420 * 2 ** 16);
  level(3);
  day.field(7.99, 120, 1.49).height(10).field(0.01, 30, 1.49).add(RETREAT, 1).field(0.01, 90, 1.24);
  level(0);
  return day.change({ cautionPercent: 70 }).field(0.01, 180, 0.749).off();
}

async function registerOf(...files) {
  const register = newRegister();
  await register.add(files);
  return register;
}

describe("an incident file", () => {
  it("tells what the wearer did and how long after the alarm, with the account and the originals", async () => {
    const file = fileOn("FB-1", climb());
    const register = await registerOf(file);
    const html = await made(register, incident, {
      wearer,
      ...stretch("06:00", "06:15"),
      account: "One <b>\r\n\r\n\tTwo",
    });
    const text = textOf(html);
    for (const row of [
      "06:02:00 | | Alarm: !! warning",
      "06:02:20 | 20 s | The sound was silenced",
      "06:03:00 | 1 min | Marker 1, at 42 m",
      "06:05:00 | 3 min 2 min after danger | Climbed down from 42 m to 10 m",
      "06:05:30 | 3 min 30 s 2 min 30 s after danger | The wearer retreated",
      "06:07:00 | 5 min 4 min after danger | The alarm ended. |",
      "Settings changed: cautionPercent from 50 to 70",
      "06:10:00 | | Switched off",
      "In this stretch: a limit was exceeded. The record is incomplete.",
      "no readings for 5 min of the stretch. Any exposure then is not counted. 2026-06-03 06:10:00 UTC to 2026-06-03 06:15:00 UTC",
      "The highest instant reading was 800.0 %, at 42 m",
      "The sensor states no uncertainty",
      "Officer Date Signature Rigger 7Wearer Date Signature",
    ])
      expect(text).toContain(row);
    expect(text).toMatch(`SHA-256 ${createHash("sha256").update(file.bytes).digest("hex")} Added 20`);
    expect([...html.matchAll(/dir="auto">(.*?)<\/p>/g)].map(([, line]) => line)).toEqual([
      "One &#60;b&#62;",
      "",
      "    Two",
    ]);
    expect(html).not.toContain("Quux");
  });

  it("is cut to the stretch, and says what was carried in and what the whole shift came to", async () => {
    const register = await registerOf(fileOn("FB-1", climb()));
    const html = await made(register, incident, {
      wearer,
      ...stretch("08:02:10", "08:02:45"),
      timeZone: "Europe/Oslo",
    });
    const text = textOf(html);
    expect(text).toContain("what was measured stayed within the limits. Taken whole, 1 shift is exceeded.");
    expect(text).toContain("75.0 % Whole body | 300.0 %, at 42 m");
    expect(text).toContain("As it began they stood at no more than: whole body 50.0 %");
    expect(text).toContain("08:02:10 | 10 s | Alarm, since 08:02:00: !! warning");
    expect(text).toContain("The alarm went on past the stretch, until 08:07:00.");
    expect(text).toContain("There are readings for the whole stretch.");
    expect(text).not.toMatch(/Marker 1|retreated/);
    const plot = JSON.parse(/<script type="application\/json">(.*?)<\/script>/.exec(html)[1]);
    expect(plot.stepsMs).toEqual([10_000, 10_000, 10_000, 5000]);
    expect(html.match(/class="ruled-line"/g).length).toBeGreaterThan(5);
  });

  it("takes everyone, on any meter or export, and names the undated shifts that may lie in the stretch", async () => {
    const register = await registerOf(
      fileOn("FB-1", climb()),
      fileOn("FB-2", dayOf({ wearer: "Rigger 8", ratio: 1.5 })),
      fileOn("FB-3", dayOf({ wearer: "Rigger 9", start: "2026-06-04T06:00Z" }, {})),
    );
    // Twice the level of 22.5 W/m², for 9 minutes up to the stretch's end: 60 % of the half hour's allowance.
    await register.add([csvFile("a.csv", "2026-06-03T06:01:00Z,45", "2026-06-03T06:21:00Z,0")], {
      wearer: "Rigger 10",
    });
    const text = textOf(await made(register, incident, stretch("06:01", "06:10")));
    expect(text).toContain("RF exposure incident file Rigger 7; Rigger 10");
    expect(text).toMatch(/Rigger 10 \(2\) Another monitor's export \| 6[01]\.\d % Whole body/);
    expect(text).toMatch(/may lie in the stretch .* Rigger 8 Shift \w{12} \| Date unknown/);
    expect(text).not.toContain("Rigger 9");
    expect(text.match(/SHA-256 \w{64}/g)).toHaveLength(3);

    const empty = made(register, incident, stretch("12:00", "13:00"));
    await expect(empty).rejects.toThrow(
      /no records from 2026-06-03 12:00:00 UTC to 2026-06-03 13:00:00 UTC\. 1 shift with no date may lie there/,
    );
    await expect(made(register, incident, stretch("06:05", "06:05"))).rejects.toThrow("no length");
    await expect(made(register, incident, { from: "2026" })).rejects.toThrow("both ends");
  });

  it("gives a figure in the stretch the sensor's range, with a low end only for the whole shift's", async () => {
    // The sensor may read 10 dB low, so the truth may be ten times the figure.
    const rig = new Rig({ profile: { ...REFERENCE_PROFILE, uncertainty: { readsLowDb: 10, readsHighDb: 3 } } });
    rig.utcAtZeroMs = Date.parse("2026-06-03T06:00Z");
    await rig.client.setClock();
    const inFieldS = 15 - rig.board.nowMs / 1000;
    const register = await registerOf({ name: "a.fblog", bytes: await rig.expose(4, 30).download() });
    const text = textOf(await made(register, incident, stretch("06:00:05", "06:00:15")));
    const [, figure, truth] = /Highest in the stretch .*? Whole body \| ([\d.]+) % Truth: up to ([\d.]+) %/.exec(text);
    // The interval of 1 s that holds the stretch's end counts whole.
    expect(figure / 100).toBeGreaterThanOrEqual((4 * inFieldS) / 1800);
    expect(figure / 100).toBeLessThan((4 * (inFieldS + 1)) / 1800);
    expect(truth / figure).toBeCloseTo(10, 0);
    expect(text).toMatch(/The whole shift, .*? Whole body \| 6\.\d+ % Truth: [\d.]+ % to /);
  });

  it("is uncertain where the meter read above a limit with another name's exposure, and keeps the wearer's own figure", async () => {
    const day = new Day({ wearer: "Quux Zed" }).clockSet("2026-06-03T05:58Z").field(13.5, 120, 0.9);
    const register = await registerOf(fileOn("FB-1", day.name(wearer).field(2.99, 180, 1.24)));
    const text = textOf(await made(register, incident, { wearer, ...stretch("06:00", "06:02") }));
    expect(text).toMatch(/In this stretch: uncertain: .* \| 20\.\d % Whole body/);
    expect(text).toContain("the meter read up to 125.0 % in the stretch");
    expect(text).not.toContain("Quux");
  });

  it("takes what was carried in from before a time off in which the stretch begins", async () => {
    const day = new Day({ wearer }).clockSet("2026-06-03T06:00Z").field(9, 100, 0.499).off();
    const register = await registerOf(fileOn("FB-1", day.start(2400).field(0.01, 60, 0.001)));
    const text = textOf(await made(register, incident, stretch("06:05", "06:45")));
    expect(text).toContain("As it began they stood at no more than: whole body 50.0 %");
  });

  it("counts a gap in an export as no record", async () => {
    const register = newRegister();
    const rows = ["06:00:00Z,1", "06:10:00Z,", "06:20:00Z,1", "06:30:00Z,1"].map((row) => `2026-06-03T${row}`);
    await register.add([csvFile("a.csv", ...rows)], { wearer });
    await expect(made(register, incident, stretch("06:12", "06:18"))).rejects.toThrow(
      /no records .* has time off or a gap there/,
    );
    expect(textOf(await made(register, incident, stretch("06:05", "06:25")))).toContain("no readings for 10 min of");
  });
});

describe("one person on two meters", () => {
  it("is over the limit in the incident file and the full report, though neither meter was", async () => {
    // Each has 10 minutes at twice the level, which is two thirds of the allowance.
    const register = await registerOf(steady(1, 0, 600, 2), steady(2, 630, 600, 2));
    const [, second] = await register.shifts();
    const whole = textOf(await made(register, incident, { wearer, ...stretch("06:00", "06:30") }));
    expect(whole).toContain("In this stretch: a limit was exceeded.");
    expect(whole).toMatch(/\(2\) Meter \w+ \| 13\d\.\d % Whole body/);
    const early = textOf(await made(register, incident, { wearer, ...stretch("06:11", "06:12") }));
    expect(early).toMatch(/the record is incomplete\. Taken whole, 1 shift is exceeded\. .* may otherwise be too low/);
    expect(early.match(/SHA-256 \w{64}/g)).toHaveLength(2);

    const report = textOf(await made(register, (holdings, options) => shiftReport(holdings, [second.id], options)));
    expect(report).toMatch(/A limit was exceeded\. Highest: 13\d\.\d % /);
    expect(report).toContain("The plots show this shift alone.");
  });
});
