import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterEach, expect, it, onTestFinished, vi } from "vitest";
import { changeRegister } from "../../../../host/register/store/change.js";
import { newName, ownIdentity } from "../../../../host/register/store/owner.js";
import { verifyRegister } from "../../../../host/register/store/verify.js";
import { packageFile } from "../../../../lib/node/package-file.js";
import { AFTER_BOTH, add, apply, contents, FIRST, JULY, JUNE, made, SECOND } from "./small.js";

const onLinux = it.runIf(process.platform === "linux");

afterEach(() => vi.restoreAllMocks());

/** Adds tables/NAME in another process, which says "staged" and then waits for its input to end. */
function startAdding({ dir, keyPath }, name) {
  const script = `
    import { once } from "node:events";
    import { changeRegister } from "${pathToFileURL(packageFile("dist/host/register/store/change.js"))}";
    const [dir, keyPath, name] = process.argv.slice(1);
    await changeRegister(dir, { keyPath }, async (change) => {
      await change.put("tables/" + name, Buffer.from("after " + change.files.size));
      console.log("staged");
      await once(process.stdin.resume(), "end");
    });`;
  const child = spawn(process.execPath, ["--input-type=module", "-e", script, dir, keyPath, name]);
  onTestFinished(() => child.kill("SIGKILL"));
  return child;
}

async function leaveLock({ dir }, owner) {
  const folder = join(dir, ".work", newName({ ...(await ownIdentity(dir)), ...owner }));
  fs.mkdirSync(folder, { recursive: true });
  return folder;
}

/** Moves the clock that a waiter uses on by `stepMs` at each look. */
function hurry(stepMs, onLook = () => {}) {
  let nowMs = 0;
  vi.spyOn(performance, "now").mockImplementation(() => {
    onLook(nowMs);
    nowMs += stepMs;
    return nowMs;
  });
}

it("lets two processes make one register and one key, and add in turn, with nothing on stderr", async () => {
  const at = await made();
  const ends = ["a", "b"].map(async (name) => {
    const child = startAdding(at, name);
    child.stdin.end();
    const [[status], stderr] = await Promise.all([once(child, "exit"), child.stderr.toArray()]);
    return [status, stderr.join("")];
  });
  expect(await Promise.all(ends)).toEqual(Array(2).fill([0, ""]));
  expect(Object.values(await contents(at))).toEqual(["after 0", "after 1"]);
  expect(await verifyRegister(at.dir)).toMatchObject({ isIntact: true, additions: 2, unfinished: null });
});

it("waits for a living process, says for which, and goes on when that is killed", async () => {
  const at = await made(FIRST);
  const child = startAdding(at, "a");
  await once(child.stdout, "data");
  const onNotice = vi.fn(() => child.kill("SIGKILL"));
  expect(await verifyRegister(at.dir)).toMatchObject({ isIntact: true, unfinished: { isCommitted: false } });
  await add({ ...at, onNotice }, SECOND);
  expect(onNotice.mock.calls).toEqual([
    [expect.stringContaining(`waiting for another addition (process ${child.pid}`)],
  ]);
  expect(await contents(at)).toEqual(AFTER_BOTH);
  expect(await verifyRegister(at.dir)).toMatchObject({ isIntact: true, unfinished: null });
});

it("gives many at once a turn each, while readers and verify see only whole states", async () => {
  const at = await made({ [JUNE]: "0", [JULY]: "0" });
  const count = async (change) => {
    const next = String(Number(Buffer.from(await change.read(JUNE))) + 1);
    await apply(change, { [JUNE]: next, [JULY]: next });
  };
  let isAdding = true;
  const adding = Promise.all(Array.from({ length: 8 }, () => changeRegister(at.dir, at, count))).finally(() => {
    isAdding = false;
  });
  while (isAdding) {
    const [{ problems }, held] = await Promise.all([verifyRegister(at.dir), contents(at)]);
    expect([problems, held[JUNE]]).toEqual([[], held[JULY]]);
  }
  await adding;
  expect(await contents(at)).toEqual({ [JUNE]: "8", [JULY]: "8" });
});

onLinux.each([
  ["whose number another process has now", { start: "1" }],
  ["from before a restart", { boot: "00000000" }],
  ["that came with a copy of the folder", { register: "00000000" }],
])("takes at once a lock %s", async (_, owner) => {
  const at = await made(FIRST);
  await leaveLock(at, owner);
  const onNotice = vi.fn();
  hurry(1e9);
  await add({ ...at, onNotice }, SECOND);
  expect([onNotice.mock.calls, fs.existsSync(join(at.dir, ".work"))]).toEqual([[], false]);
});

onLinux("takes at once a zombie's lock", async () => {
  const at = await made(FIRST);
  // The shell becomes a program that never collects its child.
  const parent = spawn("sh", ["-c", "sleep 600 & echo $!; exec sleep 600"]);
  onTestFinished(() => parent.kill("SIGKILL"));
  const pid = Number((await once(parent.stdout, "data"))[0]);
  const stat = (of) => fs.readFileSync(`/proc/${of}/stat`, "utf8").split(" ");
  await vi.waitUntil(() => stat(parent.pid)[1] === "(sleep)", 60_000);
  process.kill(pid, "SIGKILL");
  await vi.waitUntil(() => stat(pid)[2] === "Z", 60_000);
  await leaveLock(at, { pid, start: stat(pid)[21] });
  hurry(1e9);
  expect((await add(at, SECOND)).isChanged).toBe(true);
});

it("waits for another computer while that shows life, but not for ever, nor once it is silent", async () => {
  const at = await made(FIRST);
  const folder = await leaveLock(at, { computer: "00000000" });
  const startMs = Date.now();
  hurry(200_000, (nowMs) => fs.utimesSync(folder, new Date(), new Date(startMs + nowMs)));
  await expect(add(at, SECOND)).rejects.toThrow(/after 30 minutes of waiting .* another computer/);
  const onNotice = vi.fn();
  hurry(20_000);
  await add({ ...at, onNotice }, SECOND);
  expect(onNotice).toHaveBeenCalledWith(expect.stringContaining("another computer"));
  expect(await contents(at)).toEqual(AFTER_BOTH);
});

it("lets an owner that was wrongly taken for dead do no harm", async () => {
  const at = await made(FIRST);
  const slow = async (change) => {
    await apply(change, { [JUNE]: "late" });
    const [name] = fs.readdirSync(join(at.dir, ".work"));
    fs.renameSync(join(at.dir, ".work", name), join(at.dir, ".work", `${name}.ended`));
    await add(at, SECOND);
  };
  await expect(changeRegister(at.dir, at, slow)).rejects.toThrow("took over from this one. Nothing was added");
  expect(await contents(at)).toEqual(AFTER_BOTH);
});
