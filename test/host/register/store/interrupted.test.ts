import * as fs from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { changeRegister } from "../../../../host/register/store/change.js";
import { disk } from "../../../../host/register/store/disk.js";
import { verifyRegister } from "../../../../host/register/store/verify.js";
import { InputError } from "../../../../lib/input-error.js";
import { AFTER_BOTH, add, blamed, contents, copyOf, FIRST, filesIn, JULY, JUNE, made, ONE, SECOND } from "./small.js";

const STEPS = Object.getOwnPropertyNames(Object.getPrototypeOf(disk)).filter((name) => name !== "constructor");
const FULL = Object.assign(new Error("no space left on device"), { code: "ENOSPC" });

afterEach(() => vi.restoreAllMocks());

/** Calls `before` ahead of each step that `run` takes on the disk. */
async function watching(before, run) {
  for (const step of STEPS) {
    const real = disk[step];
    vi.spyOn(disk, step).mockImplementation((...args) => {
      before(step, args);
      return real(...args);
    });
  }
  try {
    return await run();
  } finally {
    vi.restoreAllMocks();
  }
}

/** What a kill would leave at each step, and halfway through each write. */
async function killedCopies(at, files) {
  const copies = [];
  const keep = (step, [path, bytes]) => {
    // A flush changes nothing that a kill can show.
    if (!fs.existsSync(at.dir) || step.startsWith("flush")) return;
    copies.push(copyOf(at));
    if (step !== "write" || !path.startsWith(at.dir)) return;
    copies.push(copyOf(at));
    fs.writeFileSync(path.replace(at.dir, copies.at(-1).dir), bytes.subarray(0, bytes.length / 2));
  };
  await watching(keep, () => add(at, files));
  return copies;
}

/** Gives whether the addition counted. The next change must leave nothing of it half done. */
async function expectWhole(at, before, files, after) {
  const { isIntact, additions } = await verifyRegister(at.dir);
  const held = await contents(at);
  expect(isIntact).toBe(true);
  const hasCounted = additions === (after === FIRST ? 1 : 2);
  expect(held).toEqual(hasCounted ? after : before);
  expect((await add(at, files)).isChanged).toBe(!hasCounted);
  expect(await verifyRegister(at.dir)).toMatchObject({ isIntact: true, unfinished: null });
  expect(filesIn(at.dir).filter((path) => !/^chain|^register/.test(path))).toEqual(Object.keys(after).sort());
  return hasCounted;
}

describe.each([
  ["the first addition", "once", [], {}, FIRST, FIRST],
  ["a later addition", "for good", [FIRST], FIRST, SECOND, AFTER_BOTH],
])("%s", (_, how, earlier, before, files, after) => {
  it("is whole or absent, killed at any step", async () => {
    const outcomes = [];
    for (const copy of await killedCopies(await made(...earlier), files)) {
      expect(filesIn(copy.dir).filter((path) => /^\.work.*\.parquet$/.test(path))).toEqual([]);
      outcomes.push(Number(await expectWhole(copy, before, files, after)));
    }
    expect(outcomes.join("")).toMatch(/^0{8,}1{8,}$/);
  });

  it(`is whole or absent, and says which, if the disk is full at any step, ${how}`, async () => {
    const start = await made(...earlier);
    const outcomes = new Set();
    for (let failAt = 1, count = failAt; count >= failAt - 1; failAt++) {
      const at = earlier.length > 0 ? copyOf(start) : await made();
      count = 0;
      const fail = () => {
        if (++count === failAt || (count > failAt && how === "for good")) throw FULL;
      };
      const error = await watching(fail, () =>
        add(at, files).then(
          () => undefined,
          (thrown) => thrown,
        ),
      );
      if (error)
        expect([error instanceof InputError, error.message]).toEqual([true, expect.stringMatching(/disk is full/)]);
      if (!fs.existsSync(at.dir)) continue;
      const hasCounted = await expectWhole(at, before, files, after);
      expect(hasCounted).toBe(!error || /is recorded, with the receipt \d-/.test(error.message));
      outcomes.add(`${hasCounted ? "counted" : "absent"}, ${error ? "told" : "silent"}`);
    }
    expect([...outcomes].sort()).toEqual(["absent, told", "counted, silent", "counted, told"]);
  });
});

/** Killed just after its commit. */
async function unfinished() {
  for (const copy of await killedCopies(await made(FIRST), SECOND)) {
    if ((await verifyRegister(copy.dir)).unfinished?.isCommitted) return copy;
  }
}

it("survives a kill at any step of the recovery too", async () => {
  const copies = await killedCopies(await unfinished(), {});
  expect(copies.length).toBeGreaterThan(8);
  for (const copy of copies) expect(await expectWhole(copy, FIRST, SECOND, AFTER_BOTH)).toBe(true);
});

it("checks an unfinished addition's files, both staged and about to be replaced", async () => {
  const at = await unfinished();
  const staged = filesIn(at.dir).find((path) => path.includes("2026-07"));
  for (const path of [staged, JUNE]) fs.appendFileSync(join(at.dir, path), "!");
  expect(await blamed(at)).toEqual([`edited ${JUNE}`, `removed ${JULY}`]);
});

it("commits nothing after a failed write, though the work goes on", async () => {
  const at = await made(FIRST);
  const work = async (change) => {
    await change.put(JUNE, Buffer.from("half"));
    vi.spyOn(disk, "write").mockImplementationOnce(() => {
      throw FULL;
    });
    await change.put(JULY, Buffer.from("july")).catch(() => {});
  };
  await expect(changeRegister(at.dir, at, work)).rejects.toThrow("the disk is full. Nothing was added");
  expect(await contents(at)).toEqual(FIRST);
});

it("flushes in an order that a power cut cannot undo", async () => {
  const at = await made();
  const steps = [];
  const note = (step, [path, to]) => steps.push(`${step} ${step === "rename" ? to : path}`.replace(at.dir, "R"));
  await watching(note, () => add(at, { [ONE]: "one" }));
  const indexOf = (pattern) => steps.findIndex((step) => pattern.test(step));
  const commit = steps.indexOf("rename R/register.json");
  const flushed = steps.slice(0, commit).filter((step) => step.startsWith("flushFile"));
  expect(flushed.map((step) => step.split(/[+/]/).at(-1))).toEqual(
    ["one.fblog", "000001.json", "register.json"].map((name) => `${name}.staged`),
  );
  const order = [
    indexOf(/^flushFolder R\/\.work\/./),
    commit,
    steps.indexOf("flushFolder R", commit),
    steps.indexOf(`rename R/${ONE}`),
    steps.indexOf("flushFolder R/originals/aa"),
    steps.indexOf("rename R/chain/000/000001.json"),
    steps.indexOf("flushFolder R/chain/000"),
    indexOf(/^removeAll R/),
  ];
  expect(order).not.toContain(-1);
  expect(order).toEqual(order.toSorted((a, b) => a - b));
});
