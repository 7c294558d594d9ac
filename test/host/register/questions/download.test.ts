import { existsSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { bench, refused } from "../../../support/cli-bench.js";
import { inProcess } from "../../../support/in-process.js";
import { newRegister } from "../add/bench.js";

async function rigged() {
  const [rig, register] = [await bench({ loggedS: 250 }), newRegister()];
  const flags = ["--register", register.dir, "--key", register.keyPath];
  const download = (...more) => inProcess("download", "--port", rig.port.address, ...flags, ...more);
  const marked = async () => (await rig.client.readLogSpan()).downloaded;
  return { rig, register, flags, download, marked };
}

describe("download --register", () => {
  it("adds the records, prints a receipt that holds, and refuses a wrong key before it touches the meter", async () => {
    const { rig, register, download, marked } = await rigged();
    const first = JSON.parse((await download("--json")).stdout);
    expect(first).toMatchObject({ missingRecords: 0, register: { shifts: { added: 1 } } });
    expect([first.file.startsWith(join(register.dir, "originals")), existsSync(first.file)]).toEqual([true, true]);
    const verified = await inProcess("register", "verify", "--dir", register.dir, "--receipt", first.receipt);
    expect(verified.status).toBe(0);
    const before = await marked();
    expect(before).toBeGreaterThan(250);
    expect(await download("--key", join(rig.folder, "other"))).toMatchObject(refused(/there is no key here/));
    expect(await download("-o", join(register.dir, "a.fblog"))).toMatchObject(refused(/inside the register/));
    expect(await marked()).toBe(before);
    expect((await download("-o", join(rig.folder, "a.fblog"))).stdout).toMatch(/0 new shifts.*Receipt: 2-/s);
    expect(readdirSync(rig.folder)).toEqual(["a.fblog"]);
  });

  it("keeps and names the file if the register fails meanwhile, and leaves the records new", async () => {
    const { rig, register, flags, marked } = await rigged();
    rig.once(3000, () => {
      renameSync(register.dir, `${register.dir}.gone`);
      writeFileSync(register.dir, "");
    });
    const { status, stderr } = await rig.run("download", ...flags);
    const [file] = readdirSync(rig.folder);
    expect([status, await marked()]).toEqual([2, 0]);
    expect(stderr).toContain(`It is saved as ${file}, and the meter still counts its records as new`);
    expect(rig.logIn(file).shifts).toHaveLength(1);
  });

  it("adds what came before the cable was pulled, and the next download completes that shift", async () => {
    const { rig, register, download, marked } = await rigged();
    rig.once(3000, () => rig.port.close());
    expect(await download("--timeout", "0.3")).toMatchObject({
      ...refused(/download again/),
      stdout: expect.stringMatching(/Incomplete: 1 shift.*\nReceipt: 1-/),
    });
    expect([await marked(), await register.shifts()]).toMatchObject([0, [{ verdict: "incomplete" }]]);
    await rig.plugIn();
    expect((await download()).status).toBe(0);
    expect(await register.shifts()).toMatchObject([{ verdict: "within" }]);
  });
});
