import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { InputError, logToCsv, openRegister, readLogs, shiftsToCsv, virtualMeter } from "../../../host/index.js";
import { fieldbadge, scratchFolder } from "../../support/cli.js";
import { crewFiles } from "../../support/crew.js";

/** Rigger 2 is over the limit on the second day. */
const FILES = [...crewFiles({ wearers: 2, days: 2, shiftS: 240, every: { exceedance: 4 } })];
const BARE = { name: "bare.csv", bytes: Buffer.from("time_s,Level\n0,5\n1800,5\n") };

async function scratchRegister() {
  const [folder, notices] = [scratchFolder(), []];
  const open = (key) =>
    openRegister(join(folder, "crew"), { keyPath: join(folder, key), onNotice: (notice) => notices.push(notice) });
  return { folder, notices, open, register: await open("key") };
}

describe("a register", () => {
  it("is made by its first addition, and answers as the command does", async () => {
    const { folder, notices, register } = await scratchRegister();
    expect(readdirSync(folder)).toEqual([]);
    await expect(register.shifts()).rejects.toThrow(InputError);
    const added = await register.add([...FILES, { name: "junk.fblog", bytes: Uint8Array.of(1, 2, 3) }]);
    expect(added.files.map(({ status }) => status)).toEqual(["added", "added", "added", "added", "refused"]);

    const printed = (...args) => fieldbadge(["register", "shifts", "--dir", register.dir, ...args]).stdout;
    expect(await register.shifts()).toEqual(JSON.parse(printed("--json")));
    expect(await register.csv("shifts", { wearer: "Rigger 2" })).toBe(printed("--csv", "--wearer", "Rigger 2"));
    expect(await register.shifts({ verdicts: ["exceeded"] })).toMatchObject([{ wearer: "Rigger 2" }]);
    expect((await register.meters()).map(({ serialNumber }) => serialNumber).sort()).toEqual(
      FILES.slice(0, 2).map(({ serialNumber }) => serialNumber),
    );
    expect((await register.csv("meters")).trim().split("\r\n")).toHaveLength(3);

    expect(await register.people({ wearer: "Riger 2" })).toEqual([]);
    expect(notices.at(-1)).toMatch(/no wearer "Riger 2"/);
  });

  it("joins and parts names, shows an edited table, rebuilds it, and takes a new key", async () => {
    const { folder, open, register } = await scratchRegister();
    const { receipt } = await register.add(FILES);
    const people = async () => (await register.people()).map(({ wearer }) => wearer).sort();
    await register.alias("Rigger 2", "Rigger 1");
    expect(await people()).toEqual(["Rigger 1"]);
    await register.alias("Rigger 2", null);
    expect(await people()).toEqual(["Rigger 1", "Rigger 2"]);

    const table = readdirSync(register.dir, { recursive: true }).find((path) => path.endsWith(".parquet"));
    writeFileSync(join(register.dir, table), readFileSync(join(register.dir, table)).reverse());
    expect(await register.verify()).toMatchObject({ isIntact: false, problems: [{ change: "edited" }] });
    await register.rebuild();
    await (await open("next key")).newKey(join(folder, "key"));
    expect(await register.verify({ receipt })).toMatchObject({
      isIntact: true,
      keyChanges: [{ isSignedByOldKey: true }],
    });
  });

  it("gives each document", async () => {
    const { register } = await scratchRegister();
    const [over] = (await register.add(FILES)).notable;
    const wearersIn = (page) => ["Rigger 1", "Rigger 2"].filter((wearer) => page.includes(wearer));
    expect(wearersIn(await register.overview())).toEqual(["Rigger 1", "Rigger 2"]);
    expect(wearersIn(await register.statement({ wearer: "Rigger 1" }))).toEqual(["Rigger 1"]);
    expect(wearersIn(await register.report([over.id]))).toEqual(["Rigger 2"]);
    const stretch = { from: over.startTime, to: over.endTime };
    expect(await register.incident({ ...stretch, account: "Sector <3> was live" })).toMatch(/Sector &(lt|#60);3/);
  });

  it("takes an export with a program's options, which mean the same when it is read again", async () => {
    const { register } = await scratchRegister();
    await register.add([BARE], { wearer: "Rigger 7", population: "pregnant", read: { band: "3 GHz", unit: "w/m²" } });
    expect((await register.rebuild()).isChanged).toBe(false);
    // ICNIRP 2020 allows the public 10 W/m², and workers 50.
    expect((await register.shifts())[0].checks.wholeBody.maxRatio).toBeCloseTo(0.5, 2);
    expect((await register.shifts({ population: "occupational" }))[0].checks.wholeBody.maxRatio).toBeCloseTo(0.1, 2);
  });

  it("leaves a meter's records unmarked if it cannot take them", async () => {
    const { open, register } = await scratchRegister();
    await register.add(FILES.slice(0, 1));
    const meter = await virtualMeter();
    await expect(meter.download(await open("another key"))).rejects.toThrow(InputError);
    expect((await meter.status()).log.downloaded).toBe(0);
    const { records, receipt, file } = await meter.download(register);
    expect((await meter.status()).log.downloaded).toBe(records);
    expect(file).toContain(join(register.dir, "originals"));
    expect((await register.verify()).latest.receipt).toBe(receipt);
  });

  it.each([
    [() => openRegister(), /folder must be text/],
    [() => openRegister(""), /folder is empty/],
    [() => openRegister("crew", { key: "a" }), /no option "key"/],
    [(register) => register.add("a.fblog"), /must be a list/],
    [(register) => register.add([BARE], { band: "3GHz" }), /no option "band"/],
    [(register) => register.add([BARE], { read: { bands: "3GHz" } }), /no option "bands"/],
    [(register) => register.shifts({ person: "Rigger 7" }), /no option "person"/],
    [(register) => register.shifts({ from: new Date() }), /from must be text/],
    [(register) => register.shifts({ verdicts: ["over"] }), /any of exceeded/],
    [(register) => register.people({ standard: "icnirp" }), /unknown standard/],
    [(register) => register.meters({ standard: "fcc" }), /no option "standard"/],
    [(register) => register.csv("events"), /the question must be/],
    [(register) => register.statement("Rigger 7"), /options must be an object/],
    [(register) => register.incident({ from: "2026-06-03" }), /both from and to/],
    [(register) => register.report("0123456789ab"), /list of shifts' ids/],
    [(register) => register.alias("Rigger 7"), /person must be text/],
    [(register) => register.verify("1-ABCD"), /options must be an object/],
    [(register) => register.newKey(), /must be text/],
  ])("refuses %s", async (call, cause) => {
    const { folder, register } = await scratchRegister();
    const calling = call(register);
    await expect(calling).rejects.toThrow(InputError);
    await expect(calling).rejects.toThrow(cause);
    expect(readdirSync(folder)).toEqual([]);
  });
});

it("writes a log's CSV files as the command does", () => {
  const folder = scratchFolder();
  for (const { name, bytes } of FILES) writeFileSync(join(folder, name), bytes);
  fieldbadge(["log", ...FILES.map(({ name }) => name), "--csv", "a.csv", "--shifts-csv", "b.csv"], { cwd: folder });
  const log = readLogs(FILES);
  expect(logToCsv(log)).toBe(readFileSync(join(folder, "a.csv"), "utf8"));
  expect(shiftsToCsv(log)).toBe(readFileSync(join(folder, "b.csv"), "utf8"));
  expect(() => shiftsToCsv(log.shifts)).toThrow(/from what readLog or readLogs gave/);
});
