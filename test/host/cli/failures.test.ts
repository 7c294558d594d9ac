// Status 1 means that a limit was passed, so nothing that goes wrong around a command may end with it.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, openSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { packageFile } from "../../../lib/node/package-file.js";
import { CLI_PATH, fieldbadge, scratchFolder } from "../../support/cli.js";

const TRACE = packageFile("test/cases/ten-minutes-near-a-panel.csv");
const LOG = packageFile("test/released/900a42e/format-1.fblog");
const oneLine = (cause) => ({ status: 2, stderr: expect.stringMatching(new RegExp(`^error: .*${cause}.*\n$`)) });

describe.runIf(existsSync("/dev/full"))("on a full disk", () => {
  function full() {
    const descriptor = openSync("/dev/full", "w");
    onTestFinished(() => closeSync(descriptor));
    return descriptor;
  }

  it.each([
    [["--help"]],
    [["limits", "900MHz"]],
    [["log", LOG, "--json"]],
    [["replay", TRACE, "--population", "public", "--fail-on-exceed"]],
    [["simulate", "--duration", "1"]],
  ])("%j says that standard output is full", (args) => {
    const outcome = fieldbadge(args, { stdio: ["ignore", full(), "pipe"] });
    expect(outcome).toMatchObject(oneLine("standard output: the disk is full"));
  });

  it("bad input is status 2 though it cannot be told", () => {
    expect(fieldbadge(["limits", "nonsense"], { stdio: ["ignore", "pipe", full()] }).status).toBe(2);
  });

  it.each([
    ["standards > out.txt", ["out.txt"]],
    [`replay "${TRACE}" --timeline out.csv`, []],
    [`report "${LOG}" --output out.html`, []],
  ])("a write that stops part of the way is no success: %s", (command, left) => {
    const cwd = scratchFolder();
    const script = `ulimit -f 1; exec "${process.execPath}" "${CLI_PATH}" ${command}`;
    expect(spawnSync("sh", ["-c", script], { cwd, encoding: "utf8" })).toMatchObject(oneLine("larger than"));
    expect(readdirSync(cwd)).toEqual(left);
  });
});

it.each([
  [0, ["report", LOG, "--standard", "fcc", "--output", "out.html"]],
  [2, ["limits", "nonsense"]],
  [2, ["limits", "--no-such-flag"]],
])("with standard error closed, the status is still %d for %j", async (status, args) => {
  const cwd = scratchFolder();
  expect(fieldbadge(args, { cwd }).stderr).not.toBe("");
  const child = spawn(process.execPath, [CLI_PATH, ...args], { cwd, stdio: ["ignore", "ignore", "pipe"] });
  child.stderr.destroy();
  expect(await once(child, "exit")).toEqual([status, null]);
});

it.each([
  [["replay", "file/a.csv"]],
  [["replay", "file/a.csv", "--board", "virtual", "--log", "out.fblog"]],
  [["replay", TRACE, "--timeline", "file/a.csv"]],
  [["replay", TRACE, "--timeline", "file/"]],
  [["replay", TRACE, "--antenna-factor", "file/a.csv"]],
  [["replay", TRACE, "--board", "virtual", "--log", "file/a.fblog"]],
  [["replay", TRACE, "--board", "virtual", "--sensor", "file/a.json", "--timeline", "out.csv"]],
  [["log", "file/a.fblog"]],
  [["log", LOG, "--csv", "file/a.csv"]],
  [["report", "file/a.fblog", "--output", "out.html"]],
  [["report", LOG, "--output", "file/deeper/a.html"]],
  [["simulate", "file/a.csv"]],
  [["flash", "--drive", "file/a"]],
])("names the path when a file is used as a folder: %j", (args) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "file"), "");
  const outcome = fieldbadge(args, { cwd });
  expect(outcome).toMatchObject({ status: 2, stderr: expect.stringMatching(/^error: [^\n]*file\/\S*: [^\n]+\n$/) });
  expect(outcome.stderr).not.toContain("unexpected");
  expect(readdirSync(cwd)).toEqual(["file"]);
});

describe("a failure that nobody foresaw", () => {
  const breaking = (code, env = {}) => {
    const preload = `data:text/javascript,${encodeURIComponent(`process.stdout.write = () => { ${code} };`)}`;
    const options = { encoding: "utf8", env: { ...process.env, ...env } };
    return spawnSync(process.execPath, ["--import", preload, CLI_PATH, "standards"], options);
  };

  it.each([
    "throw new TypeError('broken\\nbadly')",
    "setImmediate(() => { throw new TypeError('broken') })",
    "Promise.reject(new TypeError('broken'))",
  ])("is one line and status 2: %s", (code) => {
    expect(breaking(code)).toMatchObject(oneLine("unexpected failure.*TypeError: broken"));
  });

  it("shows its stack when asked", () => {
    const outcome = breaking("throw new TypeError('broken')", { FIELDBADGE_DEBUG: "1" });
    expect(outcome).toMatchObject({ status: 2, stderr: expect.stringMatching(/TypeError: broken\n +at /) });
  });
});
