// Output that is cut short, by a signal or by its size, leaves nothing behind.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { packageFile } from "../../../lib/node/package-file.js";
import { CLI_PATH, fieldbadge, scratchFile, scratchFolder } from "../../support/cli.js";

const DAY_S = 86_400;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];
const DIRECT_OR_BOARD = [[[]], [["--board", "virtual"]]];

const traceOf = (...timesS) => scratchFile("trace.csv", `time_s,E 900MHz (V/m)\n${timesS.join(",10\n")},10\n`);

/** Node's arguments for running this code just after each call of one of the functions of `node:fs`. */
function after(name, code) {
  const script = `
    import fs from "node:fs";
    import { syncBuiltinESMExports } from "node:module";
    const real = fs.${name};
    fs.${name} = (...args) => { const result = real(...args); ${code}; return result; };
    syncBuiltinESMExports();`;
  return ["--import", `data:text/javascript,${encodeURIComponent(script)}`, CLI_PATH];
}

describe.skipIf(process.platform === "win32").each(SIGNALS)("%s", (signal) => {
  const raise = `process.kill(process.pid, "${signal}")`;

  it.each(DIRECT_OR_BOARD)("ends a replay %j in the middle of a row, and keeps the older timeline", async (flags) => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, "out.csv"), "older");
    // Once rows are being written, the replay says so and never comes back to the event loop.
    const stuck = after("writeFileSync", 'fs.writeSync(1, "writing"); for (;;);');
    const args = [...stuck, "replay", traceOf(0, DAY_S), "--timeline", "out.csv", ...flags];
    const child = spawn(process.execPath, args, { cwd });
    onTestFinished(() => child.kill("SIGKILL"));
    await once(child.stdout, "data");
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([null, signal]);
    expect([readdirSync(cwd), readFileSync(join(cwd, "out.csv"), "utf8")]).toEqual([["out.csv"], "older"]);
  });

  it.each(["wx+", "wx"])("leaves nothing when it comes just as a timeline's part is opened with %s", (flag) => {
    const cwd = scratchFolder();
    const args = [...after("openSync", `if (args[1] === "${flag}") ${raise}`), "replay", traceOf(0, 60)];
    expect(spawnSync(process.execPath, [...args, "--timeline", "out.csv"], { cwd }).signal).toBe(signal);
    expect(readdirSync(cwd)).toEqual([]);
  });

  it("lets a file that is being saved get its name, and then ends the command", () => {
    const cwd = scratchFolder();
    const args = [...after("writeFileSync", raise), "log", packageFile("test/released/900a42e/format-1.fblog")];
    expect(spawnSync(process.execPath, [...args, "--shifts-csv", "out.csv"], { cwd }).signal).toBe(signal);
    expect(readdirSync(cwd)).toEqual(["out.csv"]);
  });

  it("leaves nothing of a file that is being streamed", () => {
    const cwd = scratchFolder();
    const opened = after("openSync", `if (args[1] === "wx") ${raise}`);
    const args = [...opened, "log", packageFile("test/released/900a42e/format-1.fblog"), "--csv", "out.csv"];
    expect(spawnSync(process.execPath, args, { cwd }).signal).toBe(signal);
    expect(readdirSync(cwd)).toEqual([]);
  });
});

it.each(DIRECT_OR_BOARD)("refuses a timeline of 50 years %j before it has written any of it", (flags) => {
  const cwd = scratchFolder();
  const trace = traceOf(0, 60, 50 * 365 * DAY_S, 50 * 365 * DAY_S + 1);
  const args = [...after("writeFileSync", "process.exit(3)"), "replay", trace, "--timeline", "out.csv", ...flags];
  expect(spawnSync(process.execPath, args, { cwd, encoding: "utf8" })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: out.csv: a timeline covers at most 100 days.* day 1825[01]: .*\n$/),
  });
  expect(readdirSync(cwd)).toEqual([]);
});

it("gives every second of a timeline that is copied in several pieces, under the longest name", () => {
  const path = join(scratchFolder(), `${"n".repeat(251)}.csv`);
  expect(fieldbadge(["replay", traceOf(0, DAY_S / 2), "--timeline", path]).status).toBe(0);
  const times = readFileSync(path, "utf8").trimEnd().split("\n").slice(1).map(Number.parseFloat);
  expect(times).toEqual(Array.from({ length: DAY_S }, (_, index) => index + 1));
});
