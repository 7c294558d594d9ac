import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { InputError, replay } from "../../../host/index.js";
import { packageFile } from "../../../lib/node/package-file.js";
import { fieldbadge, scratchFile, scratchFolder } from "../../support/cli.js";

const HEADER = "time_s,S 3500MHz (W/m2)\n";
// 100 W/m² is twice the level, so the 30-minute mean reaches 1 after 900 s, and 4/3 after 1200 s.
const TWICE_FOR_20_MINUTES = `${HEADER}0,0\n60,100\n1260,\n1360,0\n1400,0\n`;

const replayText = (text, options) => replay(new TextEncoder().encode(text), options);
const run = (text, ...flags) => fieldbadge(["replay", scratchFile("trace.csv", text), ...flags]);

describe("replay", () => {
  it("prints the JSON of the interface, with status 0 whatever the verdict", () => {
    const { status, stdout, stderr } = run(TWICE_FOR_20_MINUTES, "--json");
    const result = JSON.parse(stdout);
    expect([status, stderr]).toEqual([0, ""]);
    expect(result).toMatchObject({
      standard: "icnirp-2020",
      population: "occupational",
      durationS: 1440,
      verdict: "exceeded",
      overRange: false,
      gaps: [{ fromS: 1260, toS: 1360 }],
    });
    expect(Object.keys(result.checks)).toEqual(["wholeBody", "local", "brief"]);
    expect(result.checks.wholeBody.maxRatio).toBeGreaterThanOrEqual(4 / 3);
    expect(result.checks.wholeBody.maxRatio).toBeLessThanOrEqual((4 / 3) * 1.005);
    expect(result.checks.wholeBody.atS).toBe(1260);
    expect(result.checks.wholeBody.firstExceededS).toBeGreaterThan(955);
    expect(result.checks.wholeBody.firstExceededS).toBeLessThanOrEqual(960.1);
    expect(result.checks.local.firstExceededS).toBeNull();
    expect(result.alarms[1]).toEqual({ atS: 60.015, level: "warning", cause: "instant" });
  });

  it("exits with 1 on request, only when a limit was exceeded", () => {
    expect(run(TWICE_FOR_20_MINUTES, "--fail-on-exceed").status).toBe(1);
    expect(run(TWICE_FOR_20_MINUTES, "--fail-on-exceed", "--gain-db", "-3").status).toBe(0);
  });

  it("tells a person the checks, alarms, gaps and what was not measured, and claims no safety", () => {
    const { stdout } = run(TWICE_FOR_20_MINUTES);
    expect(stdout).toMatch(/Whole body +133\.\d %.* at 0:21:00 +EXCEEDED at 0:15:5/);
    expect(stdout).toMatch(/0:01:00\.0\d +warning/);
    expect(stdout).toContain("0:21:00 to 0:22:40");
    expect(stdout).toMatch(/Not measured\n +Fields outside .*3\.5 GHz/);
    expect(stdout).toMatch(/100 % │‾+.*█/);
    expect(stdout).not.toMatch(/safe|complian/i);
  });

  it("writes a timeline with a row for each second", () => {
    const path = join(scratchFolder(), "timeline.csv");
    run(TWICE_FOR_20_MINUTES, "--timeline", path);
    const [header, ...rows] = readFileSync(path, "utf8").trimEnd().split("\n");
    expect(header).toMatch(/^time_s,instant,whole_body,local,brief,time_left_s,alarm/);
    expect(rows).toHaveLength(1440);
    expect(rows[29].split(",").slice(5, 7)).toEqual(["", "clear"]);
    const [timeS, instant, wholeBody, , , timeLeftS, alarm] = rows[509].split(",");
    expect([timeS, alarm]).toEqual(["510", "warning"]);
    expect(Number(instant)).toBeCloseTo(2, 2);
    expect(Number(wholeBody)).toBeCloseTo(0.5, 2);
    expect(Number(timeLeftS)).toBeLessThanOrEqual(450);
    expect(Number(timeLeftS)).toBeGreaterThan(440);
  });

  it("keeps an older timeline when the trace turns out to be bad, and never writes over the trace", () => {
    const folder = scratchFolder();
    const path = join(folder, "timeline.csv");
    writeFileSync(path, "older");
    expect(run(`${HEADER}0,1\n9000,1\n5,1\n`, "--timeline", path).status).toBe(2);
    expect([readdirSync(folder), readFileSync(path, "utf8")]).toEqual([["timeline.csv"], "older"]);
    const trace = scratchFile("trace.csv", TWICE_FOR_20_MINUTES);
    expect(fieldbadge(["replay", trace, "--timeline", trace]).status).toBe(2);
    expect(readFileSync(trace, "utf8")).toBe(TWICE_FOR_20_MINUTES);
  });

  it("sets the standards side by side, and says which cannot judge", () => {
    const compared = JSON.parse(
      run(TWICE_FOR_20_MINUTES, "--standard", "all", "--population", "public", "--json").stdout,
    );
    const byStandard = Object.fromEntries(compared.map((entry) => [entry.standard, entry]));
    expect(compared).toHaveLength(6);
    expect(byStandard["eu-2013-35"].refused).toContain("workers only");
    // 100 W/m² against 10: for all of 6 minutes, or for two thirds of 30.
    expect(byStandard["icnirp-1998"].checks.wholeBody.maxRatio).toBeCloseTo(10.03, 1);
    expect(byStandard.fcc.checks.wholeBody.maxRatio).toBeCloseTo(20 / 3, 1);
    expect(run(TWICE_FOR_20_MINUTES, "--standard", "all").stdout).toMatch(/Verdict( +EXCEEDED){6}/);
  });

  it.each([
    ["an unknown unit", "time_s,E 900MHz (furlongs)\n0,1\n1,1\n", [], /trace\.csv.*line 1.*furlongs/],
    ["a band outside the standard", "time_s,E 50kHz (V/m)\n0,1\n1,1\n", [], /trace\.csv.*line 1.*outside icnirp-2020/],
    ["nothing that the standard limits", "time_s,I 27MHz (mA)\n0,1\n1,1\n", ["--standard", "fcc"], /no level/],
    ["time going backwards", `${HEADER}0,1\n2,1\n1,1\n`, [], /trace\.csv.*line 4.*back/],
    ["an empty file", "", [], /trace\.csv.*empty/],
    ["a binary file", Uint8Array.from({ length: 4096 }, (_, i) => (i * 37) % 251), [], /trace\.csv.*binary/],
    ["an unknown flag", TWICE_FOR_20_MINUTES, ["--fast"], /unknown option '--fast'/],
    ["an unknown standard", TWICE_FOR_20_MINUTES, ["--standard", "ieee"], /unknown standard "ieee"/],
    ["a gain that is no number", TWICE_FOR_20_MINUTES, ["--gain-db", "loud"], /--gain-db.*loud/],
    [
      "a missing population",
      TWICE_FOR_20_MINUTES,
      ["--standard", "eu-2013-35", "--population", "public"],
      /workers only/,
    ],
  ])("refuses %s with status 2 and one message", (_, content, flags, message) => {
    const { status, stdout, stderr } = run(content, ...flags);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/\n\s+at /);
  });
});

describe("the replay function", () => {
  it("reads a path, and labels the examples as synthetic", async () => {
    const path = packageFile("sim/examples/rooftop.csv");
    expect((await replay(path)).notes.join()).toContain("synthetic");
  });

  it("rejects bad input with an InputError", async () => {
    await expect(replayText(TWICE_FOR_20_MINUTES, { standard: "ieee" })).rejects.toThrow(InputError);
    await expect(replayText(TWICE_FOR_20_MINUTES, { gainDb: Number.NaN })).rejects.toThrow(InputError);
  });

  it("notes a band that lies partly outside, a channel without a level, and a gap in one channel", async () => {
    const trace = "time_s,E 100kHz-8GHz (V/m),I 27MHz (mA)\n0,1,5\n10,,5\n20,1,5\n";
    const { notes, gaps } = await replayText(trace, { standard: "fcc" });
    expect(gaps).toEqual([]);
    expect(notes.join("\n")).toMatch(/partly outside[\s\S]*not judged[\s\S]*no value for 10 s/);
  });

  it("lets contact current warn without changing the verdict where it is guidance", async () => {
    const trace = "time_s,Ic 1MHz (mA)\n0,50\n5,0\n10,0\n";
    const guided = await replayText(trace);
    expect([guided.verdict, guided.alarms[0].level, guided.checks.contactCurrent.guidance]).toEqual([
      "within",
      "warning",
      true,
    ]);
    const bound = await replayText(trace, { standard: "icnirp-1998" });
    expect([bound.verdict, bound.alarms[0].level]).toEqual(["exceeded", "danger"]);
  });

  it("warns of touching metal only above 100 V/m and up to 110 MHz", async () => {
    const warns = async (band, field) =>
      (await replayText(`time_s,E ${band} (V/m)\n0,${field}\n1,0\n`)).notes.some((note) => note.includes("contact"));
    expect([await warns("100MHz", 101), await warns("100MHz", 100), await warns("111MHz", 101)]).toEqual([
      true,
      false,
      false,
    ]);
  });

  it("names H as not measured only where a low band has E alone", async () => {
    const missing = async (header, row) =>
      (await replayText(`time_s,${header}\n0,${row}\n1,${row}\n`)).notMeasured.join();
    expect(await missing("E 88-108MHz (V/m)", "1")).toContain("H at 88–108 MHz");
    expect(await missing("E 88-108MHz (V/m),H 88-108MHz (A/m)", "1,0")).not.toContain("H at");
  });

  it("gives the stretch that was over range", async () => {
    const { overRange, overRangeStretches } = await replayText(`${HEADER}0,0\n5,1e300\n6,0\n9,0\n`);
    expect(overRange).toBe(true);
    expect(overRangeStretches).toEqual([{ fromS: expect.closeTo(5, 2), toS: expect.closeTo(6, 1) }]);
  });
});
