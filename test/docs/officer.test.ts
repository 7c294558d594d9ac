import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { packageFile } from "../../lib/node/package-file.js";
import { CLI_PATH, scratchFolder } from "../support/cli.js";
import { Rig } from "../support/log-rig.js";

const page = readFileSync(packageFile("docs/officer.md"), "utf8");
const lines = [...page.matchAll(/```sh\n([^`]*)```/g)].flatMap(([, block]) => block.trim().split("\n"));
/** The test picks a free port. Known fields need a hand on the keys, and have their own tests. */
const LEFT_OUT = /simulate|^export|--field|--apply/;

it("runs the commands of docs/officer.md against the port of simulate", async () => {
  const simulator = spawn(process.execPath, [CLI_PATH, "simulate", "--speed", "10", "--port"]);
  onTestFinished(() => simulator.kill());
  const [announcement] = await once(simulator.stdout, "data");
  const [address] = /127\.0\.0\.1:\d+/.exec(announcement);
  const folder = scratchFolder();
  symlinkSync(CLI_PATH, join(folder, "fieldbadge"));
  writeFileSync(join(folder, "undated.fblog"), await new Rig().expose(0.1, 20).download());
  const env = {
    ...process.env,
    PATH: `${folder}${delimiter}${process.env.PATH}`,
    FIELDBADGE_PORT: address,
    FIELDBADGE_KEY: join(folder, "key.pem"),
  };

  for (const line of lines.filter((each) => !LEFT_OUT.test(each))) {
    const { status, stderr } = spawnSync("sh", ["-c", line], { cwd: folder, env, encoding: "utf8" });
    expect(status, `${line}\n${stderr}`).toBe(0);
  }
  expect(readFileSync(join(folder, "shift.html"), "utf8")).toContain("Rigger 8");
});
