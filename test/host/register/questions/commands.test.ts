import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Papa from "papaparse";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { addToRegister } from "../../../../host/register/add/add.js";
import { Holdings } from "../../../../host/register/holdings.js";
import { findShifts } from "../../../../host/register/questions/find.js";
import { readRegister } from "../../../../host/register/store/read.js";
import { inProcess } from "../../../support/in-process.js";
import { listOf, newRegister } from "../add/bench.js";
import { dayOf, fileOn } from "./logs.js";

const [FORMULA, ESCAPE, WIDE] = ["=1+1", "\u001b[2J\u009b", "山".repeat(10)];
const LONG_SITE = "W".repeat(32);

const FILES = [
  fileOn(
    "FB-1",
    dayOf(
      { wearer: "Rigger 7", site: "North mast", start: "2026-05-04T06:00Z", ratio: 0.5 },
      {},
      { start: "2026-05-31T23:59:30Z", ratio: 1.5, heightM: 42 },
      { wearer: "Rigger 8", site: "Roof", start: "2026-07-01T06:00Z" },
    ),
  ),
  fileOn(
    "FB-2",
    dayOf(
      { wearer: "rigger 7", site: "Roof", start: "2026-06-10T06:00Z", ratio: 0.75 },
      { wearer: "", start: "2026-06-11T06:00Z" },
      { wearer: FORMULA, site: ESCAPE, start: "2026-06-12T06:00Z" },
      { wearer: WIDE, site: LONG_SITE, start: "2026-06-13T06:00Z" },
      { wearer: "__proto__", site: "", start: "2026-06-14T06:00Z" },
    ),
  ),
];

let folder = "";
let dir = "";
beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "fieldbadge-questions-"));
  dir = join(folder, "register");
  await addToRegister(dir, FILES, { keyPath: join(folder, "key") });
});
afterAll(() => rmSync(folder, { recursive: true }));

const ask = (question, ...flags) => inProcess("register", question, "--dir", dir, "--time-zone", "UTC", ...flags);
const listed = async (...args) => JSON.parse((await ask(...args, "--json")).stdout);
const daysOf = async (...flags) => (await listed("shifts", ...flags)).map((it) => it.startTime?.slice(5, 10) ?? null);

describe("register shifts", () => {
  it("gives each shift with all that `log --json` says of it, in the order worked", async () => {
    const path = join(folder, "one.fblog");
    writeFileSync(path, FILES[0].bytes);
    const { shifts } = JSON.parse((await inProcess("log", path, "--json")).stdout);
    const registered = await listed("shifts", "--meter", "FB-1");
    expect(registered.map(Object.keys)).toEqual(shifts.map((shift) => expect.arrayContaining(Object.keys(shift))));
    expect(await daysOf()).toEqual(["05-04", null, "05-31", "06-10", "06-11", "06-12", "06-13", "06-14", "07-01"]);
  });

  it.each([
    [
      ["--wearer", "Rigger 7"],
      ["05-04", null, "05-31"],
    ],
    [
      ["--site", "Roof"],
      ["06-10", "06-11", "07-01"],
    ],
    [["--site", "Roof", "--meter", "FB-1"], ["07-01"]],
    [["--wearer", "__proto__"], ["06-14"]],
    [["--verdict", "Exceeded,uncertain"], ["05-31"]],
    // The first began in May, and is filed there.
    [
      ["--from", "2026-06-01", "--to", "2026-06-10"],
      ["05-31", "06-10"],
    ],
    [["--from", "2026-06-30", "--to", "2026-06-30", "--time-zone", "Pacific/Honolulu"], ["07-01"]],
  ])("finds by %j", async (flags, days) => expect(await daysOf(...flags)).toEqual(days));

  it("says what became of a shift with no date", async () => {
    const [inside, outside] = [await ask("shifts", "--to", "2026-05-20"), await ask("people", "--from", "2026-06")];
    expect(inside.stdout).toMatch(/^no date +0:01 +Rigger 7/m);
    expect(inside.stderr).toMatch(/1 shift with no date is included/);
    expect(outside.stderr).toMatch(/1 shift with no date is left out/);
  });

  it("opens only the tables that can hold an answer", async () => {
    const monthsRead = (filter) =>
      readRegister(dir, async (view) => {
        const months = [];
        const read = (path) => view.read(path).finally(() => months.push(...(path.match(/\d{4}-\d\d/) ?? [])));
        await listOf(findShifts(new Holdings({ ...view, read }), filter));
        return months;
      });
    expect(await monthsRead({ wearer: "Rigger 8" })).toEqual(["2026-07"]);
    expect(await monthsRead({ meter: "FB-2", from: "2026-06-20" })).toEqual([]);
    expect(await monthsRead({ to: "2026-05-10" })).toEqual(["2026-05"]);
  });

  it("gives an empty answer for a name that it lacks, and suggests near ones", async () => {
    expect(await ask("shifts", "--wearer", "Riger 8", "--json")).toEqual({
      status: 0,
      stdout: "[]\n",
      stderr: 'warning: The register has no wearer "Riger 8". Did you mean "Rigger 8"?\n',
    });
  });

  it("fails on an exceeded shift only if asked to, and only for the shifts that it lists", async () => {
    const statusOf = async (...args) => (await ask(...args)).status;
    expect(await statusOf("shifts")).toBe(0);
    expect(await statusOf("shifts", "--fail-on-exceed")).toBe(1);
    expect(await statusOf("people", "--fail-on-exceed", "--json")).toBe(1);
    expect(await statusOf("shifts", "--fail-on-exceed", "--meter", "FB-2")).toBe(0);
  });

  it("judges again under other limits before it chooses by verdict, and stores nothing", async () => {
    // The public's whole-body level is a fifth of the workers' in power, so 25 % becomes about 125 %.
    const flags = ["--wearer", "Rigger 8", "--verdict", "exceeded"];
    const [shift, ...more] = await listed("shifts", ...flags, "--population", "public");
    expect([shift, more]).toMatchObject([{ standard: "icnirp-2020", population: "public" }, []]);
    expect(shift.checks.wholeBody.maxRatio).toBeGreaterThanOrEqual(1.2);
    expect(await listed("people", "--wearer", "Rigger 8", "--population", "public")).toMatchObject([
      { verdicts: { exceeded: 1 } },
    ]);
    expect(await listed("shifts", ...flags)).toEqual([]);
  });

  it("shows the ids that `register report` takes", async () => {
    const ids = (await listed("shifts")).map(({ id }) => id);
    expect((await ask("shifts", "--ids")).stdout.match(/\b[\da-f]{12}\b/g)).toEqual(ids);
  });

  it("says why a shift is not within", async () => {
    expect((await ask("shifts", "--why")).stdout).toMatch(
      /Rigger 7: exceeded \(shift \w{12}\)\n +Whole body +15[0-3].\d %/,
    );
  });

  it.each([
    [["--verdict", "safe"], /--verdict takes/],
    [["--wearer", " "], /--wearer is empty/],
    [["--csv", "--json"], /give --csv a file/],
    [["--csv", "day.fblog"], /not of a log/],
  ])("refuses %j", async (flags, message) => {
    expect(await ask("shifts", ...flags)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
  });

  it("saves its CSV beside the JSON, but never in the register", async () => {
    const path = join(folder, "shifts.csv");
    const shifts = await listed("shifts", "--csv", path);
    const { data } = Papa.parse(readFileSync(path, "utf8").trim(), { header: true });
    expect(data.map(({ shift }) => shift)).toEqual(shifts.map(({ id }) => id));
    expect(data[2]).toMatchObject({
      person: "Rigger 7",
      verdict: "exceeded",
      max_whole_body_ratio: expect.stringMatching(/^1\.5[0-2]\d{6}$/),
    });
    expect((await ask("shifts", "--csv", join(dir, "register.json"))).stderr).toMatch(/inside the register/);
  });
});

describe("register people", () => {
  it("sums up each person, and the shifts that have no name", async () => {
    const people = await listed("people");
    expect(people.map(({ wearer }) => wearer)).toEqual([
      "__proto__",
      FORMULA,
      "rigger 7",
      "Rigger 7",
      "Rigger 8",
      WIDE,
      null,
    ]);
    expect(people[3]).toMatchObject({
      ...{ firstTime: "2026-05-04T06:00:00.000Z", lastTime: "2026-05-31T23:59:30.000Z", undatedShifts: 1 },
      ...{ shifts: 3, durationS: 180, sites: ["North mast"], meters: ["FB-1"], looksLike: ["rigger 7"] },
      verdicts: { exceeded: 1, uncertain: 0, incomplete: 0, within: 2 },
      checks: {
        wholeBody: { maxRatio: expect.closeTo(1.5, 1), heightM: 42, site: "North mast", serialNumber: "FB-1" },
      },
      overLimit: [{ startTime: "2026-05-31T23:59:30.000Z", verdict: "exceeded" }],
      months: [
        { month: "2026-05", shifts: 2 },
        { month: "undated", shifts: 1 },
      ],
    });
    expect((await ask("people")).stderr.match(/look alike/g)).toHaveLength(1);
  });

  it("shows one history by the months of the zone", async () => {
    const { stdout } = await ask("people", "--wearer", "Rigger 7", "--time-zone", "Europe/Oslo");
    expect(stdout).toMatch(/^Whole body +15[0-3].\d % +2026-06-01 0[12]:\d\d +North mast +42.0 m/m);
    expect(stdout).toMatch(/^2026-05 +1 .*\n2026-06 +1 .*\nundated +1 /m);
  });
});

describe.each(["shifts", "people", "meters"])("in register %s, names stay text", (question) => {
  it("in a table of 100 columns", async () => {
    const { stdout } = await ask(question);
    expect(stdout).not.toMatch(/[^\n\P{Cc}]/u);
    expect(stdout.split("\n").filter((line) => line.replaceAll("山", "..").length > 100)).toEqual([]);
  });

  it("in CSV and JSON", async () => {
    const [csv, json] = [(await ask(question, "--csv")).stdout, (await ask(question, "--json")).stdout];
    expect(csv + json).not.toMatch(/[^\r\n\P{Cc}]/u);
    expect(
      Papa.parse(csv)
        .data.flat()
        .filter((cell) => cell.startsWith("=")),
    ).toEqual([]);
  });
});

it("cuts no name short, and gives each back as it was", async () => {
  const { stdout } = await ask("shifts", "--meter", "FB-2");
  expect([stdout.match(/山/g).length, stdout.match(/W(?!e)/g).length]).toEqual([10, 32]);
  expect(await listed("shifts", "--wearer", FORMULA)).toMatchObject([{ wearer: FORMULA, site: ESCAPE }]);
});

describe("the commands that change a register", () => {
  function bench() {
    const register = newRegister();
    const paths = FILES.map(({ name }) => join(register.folder, name));
    for (const [at, path] of paths.entries()) writeFileSync(path, FILES[at].bytes);
    const run = (...args) => inProcess("register", ...args, "--dir", register.dir, "--key", register.keyPath);
    return { ...register, paths, run };
  }

  it("add names a bad file, adds the rest, and then fails with 2 rather than 1", async () => {
    const { paths, run, shifts } = bench();
    const { status, stdout, stderr } = await run("add", "absent.fblog", paths[0], "--fail-on-exceed");
    expect([status, (await shifts()).length]).toEqual([2, 4]);
    expect(stderr).toMatch(/^error: absent.fblog: there is no such file$/m);
    expect(stdout).toMatch(/^Added 1 file; 1 refused. 4 new shifts.\n.*Rigger 7 .* EXCEEDED\n\nReceipt: 1-[\w-]+\n$/s);
    expect(await run("add", paths[0])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/already.*as before/s),
    });
  });

  it("alias makes two spellings one person under either, until it is undone", async () => {
    const { paths, run, dir } = bench();
    expect((await run("add", ...paths, "--fail-on-exceed")).status).toBe(1);
    const history = async () =>
      JSON.parse((await inProcess("register", "people", "--dir", dir, "--wearer", "rigger 7", "--json")).stdout);
    expect((await run("alias", "rigger 7", "Rigger 7")).stdout).toMatch(
      /means "Rigger 7" now, in 1 shift.\nReceipt: 2-/,
    );
    expect(await history()).toMatchObject([{ wearer: "Rigger 7", shifts: 4, spellings: ["rigger 7", "Rigger 7"] }]);
    expect((await run("alias", "rigger 7")).status).toBe(2);
    expect((await run("alias", "rigger 7", "--undo")).stdout).toMatch(/stands alone now/);
    expect(await history()).toMatchObject([{ wearer: "rigger 7", shifts: 1 }]);
  });

  it("alias shows the shifts that pass a limit once they are one person's", async () => {
    const register = newRegister();
    await register.add([
      fileOn("A", dayOf({ wearer: "Rigger 7", start: "2026-06-01T06:00Z", ratio: 0.6, lengthS: 890 })),
      fileOn("B", dayOf({ wearer: "R7", start: "2026-06-01T06:15Z", ratio: 0.6, lengthS: 890 })),
    ]);
    const { stdout } = await inProcess(
      "register",
      "alias",
      "R7",
      "Rigger 7",
      "--dir",
      register.dir,
      "--key",
      register.keyPath,
    );
    expect(stdout).toMatch(/Rigger 7 +B +12\d\.\d % +body +EXCEEDED\*\n\* Judged together/);
  });

  it("rebuild puts back a table without which a question gives no half of an answer", async () => {
    const register = bench();
    await register.run("add", ...register.paths);
    const tables = await readRegister(register.dir, async ({ files }) => [...files.keys()]);
    rmSync(
      join(
        register.dir,
        tables.find((path) => path.startsWith("tables/shifts/month=2026-07")),
      ),
    );
    const list = () => inProcess("register", "shifts", "--dir", register.dir, "--json");
    expect(await list()).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(/month=2026-07/) });
    expect((await register.run("rebuild")).stdout).toMatch(/tables of 9 shifts again/);
    expect(JSON.parse((await list()).stdout)).toHaveLength(9);
  });
});
