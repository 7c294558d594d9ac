// register-1.zip is a register of format 1, and is never to be written again: every later version must open it.
// Its four additions are two days of made-up logs from two meters, an export, and a second spelling. Its key is gone.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import { expect, it } from "vitest";
import { packageFile } from "../../lib/node/package-file.js";
import { scratchFolder } from "../support/cli.js";
import { inProcess } from "../support/in-process.js";

function unpacked() {
  const folder = scratchFolder();
  for (const [path, bytes] of Object.entries(unzipSync(readFileSync(packageFile("test/released/register-1.zip"))))) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  const run = async (...args) => {
    const { status, stdout, stderr } = await inProcess("register", ...args, "--dir", join(folder, "register"));
    expect(status, stderr).toBe(0);
    return stdout;
  };
  return { run, receipt: readFileSync(join(folder, "receipt.txt"), "utf8"), key: join(folder, "key.pem") };
}

async function expectShifts(run) {
  const shifts = JSON.parse(await run("shifts", "--json"));
  expect(shifts.map(({ person, startTime, verdict }) => `${startTime.slice(0, 13)} ${person} ${verdict}`)).toEqual([
    "2026-06-30T06 Rigger 7 within",
    "2026-06-30T06 Rigger 8 within",
    "2026-07-01T06 Rigger 7 within",
    "2026-07-01T06 Rigger 8 within",
    "2026-07-03T08 Rigger 7 exceeded",
  ]);
  // The export has 40 minutes at 100 W/m², where the limit is 50.
  expect(shifts[4].checks.wholeBody.maxRatio).toBeGreaterThanOrEqual(2);
  expect(shifts[4].checks.wholeBody.maxRatio).toBeLessThan(2.02);
}

it("verifies a register of format 1 with its first receipt, and lists its shifts", async () => {
  const { run, receipt } = unpacked();
  const found = JSON.parse(await run("verify", "--json", "--receipt", receipt));
  expect(found).toMatchObject({ additions: 4, originals: 5, receipt: { addition: 1, matches: true } });
  await expectShifts(run);
});

it("goes on with it under a new key, and makes its tables again", async () => {
  const { run, receipt, key } = unpacked();
  await run("new-key", "--key", key, "--old-key-lost");
  await run("rebuild", "--key", key);
  expect(await run("verify", "--receipt", receipt)).toContain("DID NOT SIGN");
  await expectShifts(run);
});
