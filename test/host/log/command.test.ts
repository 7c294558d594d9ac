import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { expect, it } from "vitest";
import { logToCsv } from "../../../host/log/csv.js";
import { readLog, readLogs } from "../../../host/node/log.js";
import { CLI_PATH, fieldbadge, scratchFile, scratchFolder } from "../../support/cli.js";
import { crewFiles } from "../../support/crew.js";
import { clock, interval, logOf, setup } from "../../support/log-by-hand.js";
import { Day } from "./day-by-hand.js";

const rowsOf = (csv) => Papa.parse(csv, { header: true, skipEmptyLines: true }).data;
const csvOf = (bytes) => logToCsv(readLog("a.fblog", bytes));

it.each([
  ["=cmd|' /C calc'!A0", "'=cmd|' /C calc'!A0"],
  [" @SUM(A1)", "' @SUM(A1)"],
  ["a;=1+1", "a;'=1+1"],
  ["\t=1", "\\u0009=1"],
  ['<script>"x",y</script>', '<script>"x",y</script>'],
  ["Jean-Luc", "Jean-Luc"],
])("keeps the wearer %j as text in the CSV", (wearer, cell) => {
  expect(rowsOf(csvOf(logOf([interval(10)], { wearer })))[0].wearer).toBe(cell);
});

it("keeps escape codes in a name from the terminal", () => {
  const wearer = "\u001b[2J\u009b31m\u202e";
  const path = scratchFile(
    "a.fblog",
    logOf([interval(10), ...setup(10, { wearer }, 1), interval(20)], { wearer: "\u0007" }),
  );
  const [text, json] = [fieldbadge(["log", path]).stdout, fieldbadge(["log", path, "--json"]).stdout];
  expect(text).toContain("\\u001b[2J");
  expect((text + json).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
  expect(JSON.parse(json).sessions[0].wearer).toBe(wearer);
});

it("exports a night across the autumn clock change in UTC, the same in any locale and zone", () => {
  const hours = [1, 2, 3].map((hour) => interval(3600 * hour));
  const path = scratchFile("a.fblog", logOf([clock(0, "2026-10-24T23:30:00Z"), ...hours]));
  const exported = (env) => {
    const { stdout } = fieldbadge(["log", path, "--csv", `${path}.csv`], { env });
    return [stdout, readFileSync(`${path}.csv`, "utf8")];
  };
  const [summary, csv] = exported({ LC_ALL: "de_DE.UTF-8", TZ: "Europe/Berlin" });
  expect([summary, csv]).toEqual(exported({ LC_ALL: "C", TZ: "UTC" }));
  expect(summary).toContain("3 h 0 min");
  expect(rowsOf(csv).map((row) => row.to_utc.slice(11, 16))).toEqual(["00:30", "01:30", "02:30"]);
});

it("shows a value just below the limit as below it", () => {
  const bytes = logOf([interval(10, 0.9999)]);
  expect(rowsOf(csvOf(bytes))[0].max_whole_body_ratio).toBe("0.99999995");
  const { stdout, status } = fieldbadge(["log", scratchFile("a.fblog", bytes), "--fail-on-exceed"]);
  expect([status, stdout.includes("just under 100 %")]).toEqual([0, true]);
});

it("fails on an exceedance only when asked to", () => {
  const path = scratchFile("a.fblog", logOf([interval(10, 2)]));
  expect([fieldbadge(["log", path]).status, fieldbadge(["log", path, "--fail-on-exceed"]).status]).toEqual([0, 1]);
});

it("gives each row of the CSV its shift, wearer, height and position, and a calibration none", () => {
  const day = new Day()
    .field(0, 2)
    .name("B")
    .height(4.5)
    .add(0x9a, 2 ** 21)
    .field(0, 10)
    .add(0x97, 1)
    .field(2, 10)
    .add(0x97, 0);
  const rows = rowsOf(csvOf(day.name("=C", true).field(0, 10).file));
  expect(
    rows.map((row) => [row.shift, row.shift_wearer, row.wearer, row.height_m, row.latitude_deg, row.calibrating]),
  ).toEqual([
    ["1", "B", "A", "", "", "0"],
    ["1", "B", "B", "4.5", "45", "0"],
    ["", "", "", "4.5", "45", "1"],
    ["2", "'=C", "'=C", "4.5", "45", "0"],
  ]);
});

it("fails on an uncertain shift, and writes a row for each shift with the date that was given", () => {
  const path = scratchFile("a.fblog", new Day().field(2, 720, 0.8).off().start().field(2, 300, 1.14).file);
  const { status, stdout } = fieldbadge([
    "log",
    path,
    "--fail-on-exceed",
    "--date",
    "2=2026-06-03T06:00Z",
    "--shifts-csv",
    `${path}.csv`,
  ]);
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^Shift 1: A, WITHIN\n.*\nShift 2: A, UNCERTAIN\n/s)]);
  expect(rowsOf(readFileSync(`${path}.csv`, "utf8"))).toMatchObject([
    { shift: "1", verdict: "within", start_utc: "", dated_by: "" },
    { shift: "2", verdict: "uncertain", start_utc: "2026-06-03T06:00:00.000Z", dated_by: "given" },
  ]);
});

it("does not write the CSV over the log", () => {
  const bytes = logOf([interval(10)]);
  const path = scratchFile("shift.bin", bytes);
  const { status, stderr } = fieldbadge(["log", path, "--csv", path]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("may not be replaced")]);
  expect([...readFileSync(path)]).toEqual([...bytes]);
});

it("gives a board replay's own checks and alarms from the log that it saves", () => {
  const trace = scratchFile("beam.csv", "time_s,S 900MHz (W/m2)\n0,1\n5,1000\n15,1\n20,1\n");
  const replayed = JSON.parse(
    fieldbadge(["replay", trace, "--board=virtual", "--json", `--log=${trace}.fblog`]).stdout,
  );
  const { sessions, damaged } = JSON.parse(fieldbadge(["log", `${trace}.fblog`, "--json"]).stdout);
  expect([sessions.length, damaged, sessions[0].verdict]).toEqual([1, [], "exceeded"]);
  expect(sessions[0].alarms.map(({ level }) => level)).toEqual(replayed.alarms.map(({ level }) => level));
  expect(Object.keys(sessions[0].checks)).toEqual(Object.keys(replayed.checks));
  for (const [name, { maxRatio }] of Object.entries(replayed.checks)) {
    expect(sessions[0].checks[name].maxRatio).toBeGreaterThanOrEqual(maxRatio);
    expect(sessions[0].checks[name].maxRatio).toBeLessThanOrEqual(maxRatio * 1.02);
  }
});

it("judges the shifts again under other limits, and fails by that verdict", () => {
  const path = scratchFile("a.fblog", new Day().field(0.6, 900, 0.3).file);
  const { stdout, status } = fieldbadge(["log", path, "--population", "public", "--json", "--fail-on-exceed"]);
  const { shifts, sessions, notes } = JSON.parse(stdout);
  expect([status, shifts[0].verdict, sessions[0].outcome]).toEqual([1, "exceeded", "within"]);
  expect(notes).toEqual([expect.stringContaining("judged again under public")]);
});

it("reads a folder's logs in parts, and writes what reading them whole gives", () => {
  const folder = scratchFolder();
  const files = [
    ...crewFiles({ wearers: 1, days: 3, nameOf: () => 'Rigger 7, "north"' }),
    { name: "other.fblog", bytes: new Day().clockSet("2026-01-06T00:00Z").field(0.1, 60).file },
  ]
    .map(({ name, bytes }) => ({ name: join(folder, name), bytes }))
    .sort((first, second) => first.name.localeCompare(second.name));
  for (const { name, bytes } of files) writeFileSync(name, bytes);
  const csv = join(folder, "rows.csv");
  writeFileSync(csv, "the last run's rows");
  const { status, stdout, stderr } = fieldbadge(["log", folder, "--json", "--csv", csv]);
  expect([status, stderr]).toEqual([0, `warning: Not read: ${csv} (no log).\n`]);
  const log = readLogs(files);
  const sessions = log.sessions.map(({ intervals, ...session }) => ({ ...session, intervalCount: intervals.length }));
  expect(stdout).toBe(`${JSON.stringify({ ...log, sessions }, null, 2)}\n`);
  expect(readFileSync(csv, "utf8") === logToCsv(log)).toBe(true);
});

it.skipIf(process.platform === "win32")("reads a log from a pipe, which gives its bytes only once", () => {
  const path = scratchFile("a.fblog", logOf([interval(10)], { wearer: "Rigger 7" }));
  const args = ["-c", 'cat "$0" | "$1" "$2" log /dev/stdin', path, process.execPath, CLI_PATH];
  expect(execFileSync("sh", args, { encoding: "utf8" })).toContain("Shift 1: Rigger 7");
});
