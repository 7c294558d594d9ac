import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { packageFile } from "../../lib/node/package-file.js";
import { bench } from "../support/cli-bench.js";
import { writeCrew } from "../support/crew.js";
import { inProcess } from "../support/in-process.js";

const page = readFileSync(packageFile("docs/register.md"), "utf8");
const lines = [...page.matchAll(/```sh\n([^`]*)```/g)].flatMap(([, block]) => block.trim().split("\n"));
const wordsOf = (line) =>
  [...line.replace(/ +#.*/, "").matchAll(/"([^"]*)"|\S+/g)].map(([all, quoted]) => quoted ?? all);

it("runs the commands of docs/register.md", async () => {
  const { folder, port } = await bench();
  const names = ["Rigger 7", "rigger 7"];
  writeCrew(join(folder, "downloads"), {
    wearers: 2,
    days: 1,
    shiftS: 240,
    firstDay: "2026-06-01",
    nameOf: (at) => names[at],
  });
  writeFileSync(join(folder, "walk.csv"), "time,E 900MHz (V/m)\n2026-06-03 08:00:00,3\n2026-06-03 08:00:10,4\n");
  vi.stubEnv("FIELDBADGE_KEY", join(folder, "key.pem")).stubEnv("FIELDBADGE_PORT", port.address);
  onTestFinished(() => vi.unstubAllEnvs());

  let receipt = "";
  const inFolder = (word) => (/^(crew|downloads|\w+\.csv)$/.test(word) ? join(folder, word) : word);
  for (const line of lines.filter((each) => each.startsWith("fieldbadge "))) {
    const { status, stdout, stderr } = await inProcess(
      ...wordsOf(line.replace("$RECEIPT", receipt)).slice(1).map(inFolder),
    );
    expect([line, status, stderr]).toEqual([line, 0, expect.not.stringMatching(/warning|error/)]);
    receipt ||= /Receipt: (\S+)/.exec(stdout)[1];
  }
  expect(readFileSync(join(folder, "people.csv"), "utf8")).toMatch(/^Rigger 8,Rigger 8,2026-06-03T06:00:00.000Z/m);
});
