import { Readable } from "node:stream";
import { describe, expect, it } from "vitest";
import { alarm, clock, event, interval, intervals, offsetOf, setup } from "../../support/log-by-hand.js";
import { reportOn, steady, traceFile, wordsOf } from "../../support/report.js";
import { faults, meterLog, nightShift, opening, overRange, shift } from "./logs.js";

const words = async (files, options, id) => wordsOf(await reportOn(files, options), id);

describe("a report", () => {
  it("gives each limit first, then plots, alarms and gaps, then the standard and what was not measured", async () => {
    const text = await words([steady("roof.csv")]);
    const parts = ["stayed within", "Against each limit", "Over time", "Alarms", "Gaps", "Calibration", "Not measured"];
    const places = parts.map((part) => text.indexOf(part));
    expect(places[0]).toBeGreaterThan(0);
    expect(places).toEqual(places.toSorted((a, b) => a - b));
    expect(text).toMatch(/Whole body 25\.[012] %/);
  });

  it("applies the population, the standard and the gain to a trace, and says that it was scaled", async () => {
    // The FCC's level for the public at 900 MHz is 6 W/m², and 45 V/m is 5.371 W/m².
    // That makes 895.2 %, which the engine may overstate by 1 %.
    const text = await words([steady("roof.csv")], { standard: "fcc", population: "public", gainDb: 10 });
    expect(text).toMatch(/A limit was exceeded\. Highest: (89[5-9]|90[0-4])\.\d %/);
    expect(text).toContain("47 CFR 1.1310, public");
    expect(text).toContain("trace scaled by +10 dB");
  });

  it("tells a log from a trace by content, even a byte at a time", async () => {
    const trickled = ({ bytes }, name) => ({ name, bytes: Readable.from([...bytes].map((b) => Uint8Array.of(b))) });
    const text = await words([trickled(shift(1, "A", 0.5), "a.csv"), trickled(steady(""), "b.fblog")]);
    expect(text).toContain("a.csv: a log");
    expect(text).toContain("b.fblog: a trace");
  });

  it("lists every gap, fault, over-range stretch and damaged record", async () => {
    const start = opening("A");
    const { name, bytes } = meterLog(1, [
      ...[...start, ...intervals(0, 60), faults(60, 1), ...intervals(60, 80), faults(80, 0)],
      ...[overRange(interval(90)), ...intervals(90, 120)],
    ]);
    bytes.fill(0x55, offsetOf(start.length + 2), offsetOf(start.length + 3));
    const text = await words([{ name, bytes }]);
    expect(text).toContain("Over range: a limit may have been exceeded");
    expect(text).toContain("+0:00:20 10 s Gap.");
    expect(text).toContain(`Damage. ${name}: 1 record at byte ${offsetOf(start.length + 2)} cannot be read`);
    expect(text).toContain("+0:01:00 20 s Fault: dead sensor.");
    expect(text).toContain("+0:01:20 10 s Over range.");
    expect(text).not.toContain("Within");
  });

  it.each([
    ["a dead sensor", () => shift(1, "A", 0.5, [faults(120, 1)])],
    ["a file cut short", () => ({ name: "cut", bytes: shift(1, "A", 0.5).bytes.slice(0, -40) })],
    ["a gap", () => traceFile("gap.csv", "time_s,E 900MHz (V/m)", "0,1", "10,", "20,1")],
  ])("calls the record incomplete after %s", async (_, file) => {
    expect(await words([file()], {}, "summary")).toContain("but the record is incomplete");
  });

  it("does not call a session with no readings within the limits", async () => {
    const text = await words([meterLog(1, opening("A"))], {}, "summary");
    expect(text).toContain("Nothing was measured");
    expect(text).not.toMatch(/within/i);
  });

  it("tells each alarm once, with its highest level, and folds a long list without losing the gravest", async () => {
    const cautions = Array.from({ length: 40 }, (_, n) => [alarm(200 + 10 * n, 1), alarm(205 + 10 * n, 0)]).flat();
    const grave = [alarm(700, 1), alarm(710, 3, 0), alarm(720, 2), alarm(730, 0)];
    const html = await reportOn([shift(1, "A", 0.5, [...cautions, ...grave])]);
    const [all, shown] = [wordsOf(html), wordsOf(html.replace(/<tr class="more">.*?<\/tr>/gs, ""))];
    expect(shown).toContain("highest and longest 15 of 41");
    expect(shown.match(/! caution/g)).toHaveLength(14);
    expect(shown).toContain("41 alarms: 10 s at danger, 10 s at warning, 3 min 30 s at caution");
    expect(shown).toContain("+0:11:40 30 s !!! danger from +0:11:50 Whole body");
    expect(all.match(/! caution/g)).toHaveLength(40);
  });

  it("gives each wearer of a meter that was handed on a shift", async () => {
    const file = shift(1, "Day", 0.5, [...setup(120, { wearer: "Night" }, 1), interval(130)]);
    const text = await words([file]);
    expect(text).toContain("RF exposure report Crew of 2");
    expect(text).toMatch(/1\. Day .* 2\. Night /);
  });

  it("never says safe or compliant, even in its script", async () => {
    expect(await reportOn([shift(1, "A", 0.5), shift(2, "B", 2), steady("c.csv")])).not.toMatch(/safe|complian/i);
  });
});

describe("a crew's report", () => {
  it("puts an exceeded limit first, then over range, then the rest by their highest value", async () => {
    const crew = [
      shift(1, "Low", 0.2, [faults(120, 1)]),
      shift(2, "Exceeded", 1.2),
      shift(3, "High", 0.9),
      shift(4, "Clipped", 0.3, [overRange(interval(130))]),
      shift(5, "Worst", 3),
      steady("trace.csv"),
    ];
    const html = await reportOn(crew);
    const order = wordsOf(html, "crew").match(/\S+(?= \(\d\))/g);
    expect(order).toEqual(["Worst", "Exceeded", "Clipped", "High", "trace.csv", "Low"]);
    expect(wordsOf(html, "summary")).toContain(
      "A limit was exceeded in 2 of 6 recordings. The record is incomplete. Worst: Worst",
    );
  });

  it("gives a wearer one row, with the worst of their shifts", async () => {
    const text = await words([shift(1, "A", 0.25), shift(2, "B", 0.5), shift(3, "A", 0.75)], {}, "crew");
    expect(text).toMatch(/A \(3\) 2 shifts 4 min 7[56]\.\d % .* B \(2\) /);
  });

  it("counts records that were downloaded twice once", async () => {
    const later = { ...shift(1, "A", 0.5, intervals(120, 180)), name: "later.fblog" };
    const html = await reportOn([shift(1, "A", 0.5), later, later]);
    expect(wordsOf(html)).toContain("Covers 3 min,");
    expect(wordsOf(html, "recording-1")).toBe(wordsOf(await reportOn([later]), "recording-1"));
    expect(wordsOf(html)).toContain("counted once");
  });

  it("counts a copy of a trace once, and keeps apart two traces of one name", async () => {
    const html = await reportOn([steady("a/x.csv"), steady("copy.csv"), steady("b/x.csv", 60)]);
    expect(wordsOf(html, "crew").match(/\S+\.csv/g)).toEqual(["b/x.csv", "a/x.csv"]);
    expect(wordsOf(html)).toContain("copy.csv is the same as a/x.csv");
  });
});

describe("a report's times", () => {
  it("show a night shift across the autumn clock change at its true length, and no hour twice", async () => {
    const text = await words([nightShift()], { timeZone: "Europe/Oslo" });
    expect(text).toContain("2026-10-24 22:00:00 UTC+2 to 2026-10-25 06:00:00 UTC+1 (9 h)");
    expect(text).toMatch(/02:30:00 UTC\+2 10 s .* 02:30:00 UTC\+1 10 s/);
  });

  it("show a trace across the spring change, and an offset that is no whole hour", async () => {
    const rows = ["2026-03-29T01:00:00+01:00,1", "2026-03-29T03:00:00+02:00,1"];
    const file = traceFile("spring.csv", "time,E 900MHz (V/m)", ...rows);
    expect(await words([file], { timeZone: "Europe/Oslo" })).toContain(
      "01:00:00 UTC+1 to 2026-03-29 04:00:00 UTC+2 (2 h)",
    );
    expect(await words([file], { timeZone: "Asia/Kathmandu" })).toContain("2026-03-29 05:45:00 UTC+5:45");
    expect(await words([file], { timeZone: "America/St_Johns" })).toContain("2026-03-28 21:30:00 UTC−2:30");
  });

  it("leave a trace with no zone as it is written", async () => {
    const file = traceFile("local.csv", "time,E 900MHz (V/m)", "2026-06-01 08:00:00,1", "2026-06-01 08:00:30,1");
    expect(await words([file], { timeZone: "Asia/Tokyo" })).toContain("2026-06-01 08:00:00 to 2026-06-01 08:01:00");
  });

  it("keep the length and the order when the meter's clock is set back", async () => {
    const file = meterLog(1, [
      ...[...opening("A"), clock(0, "2026-06-01T08:00:00Z"), ...intervals(0, 60)],
      ...[clock(60, "2026-06-01T07:01:00Z"), ...intervals(60, 120), event(0x8f, 120)],
    ]);
    const text = await words([file]);
    expect(text).toContain("(2 min)");
    expect(text).toMatch(/08:00:00 Switched on .* 3600 s ahead 07:02:00 Switched off/);
  });
});
