// npm run check:install. Installs the package outside the checkout, from a tarball and from a git URL, and uses it there.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { packageFile } from "../../lib/node/package-file.js";
import { API_EXAMPLE } from "../support/api-example.js";

const PROGRAM = `
import { limits, replay } from "fieldbadge";
const level: number | null = limits("900 MHz").wholeBody.eVPerM;
const { verdict } = await replay("node_modules/fieldbadge/sim/examples/mast.csv");
// @ts-expect-error The types must be real, not any.
const wrong: number = verdict;
console.log(level, wrong);
`;

const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

async function checkPage(command) {
  const server = spawn(command, ["serve", "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  try {
    const [greeting] = await once(server.stdout, "data");
    const page = await fetch(String(greeting).match(/http:\/\/127\.0\.0\.1:\d+/)[0]);
    assert.match(await page.text(), /<title>fieldbadge/i);
  } finally {
    server.kill();
  }
}

async function checkInstalled(folder, source) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module", "private": true }');
  run(folder, "npm", "install", "--no-audit", "--no-fund", source);
  const command = join(folder, "node_modules/.bin/fieldbadge");
  const inPackage = (path) => join(folder, "node_modules/fieldbadge", path);
  for (const compiler of ["assemblyscript", "@zigc", "wabt"])
    assert(!existsSync(join(folder, "node_modules", compiler)));
  for (const built of ["fieldbadge.wasm", "fieldbadge-pico.uf2", "joltjs/firmware.json"]) {
    assert(
      readFileSync(inPackage(`dist/${built}`)).equals(readFileSync(packageFile(`dist/${built}`))),
      `${built} differs`,
    );
  }

  const mast = inPackage("sim/examples/mast.csv");
  assert.equal(JSON.parse(run(folder, command, "replay", mast, "--json")).verdict, "exceeded");
  writeFileSync(join(folder, "step.csv"), "time_s,S 3500MHz (W/m2)\n0,100\n0.1,100\n");
  assert.match(run(folder, command, "replay", "step.csv", "--board", "pico"), /warning/);
  run(folder, command, "report", mast, "--output", "mast.html");
  assert.match(readFileSync(join(folder, "mast.html"), "utf8"), /exceeded/i);
  await checkPage(command);

  writeFileSync(join(folder, "use.ts"), PROGRAM);
  writeFileSync(join(folder, "example.ts"), API_EXAMPLE);
  const strict = ["--strict", "--exactOptionalPropertyTypes", "--module", "nodenext", "--target", "es2022"];
  run(folder, packageFile("node_modules/.bin/tsc"), ...strict, "use.ts", "example.ts");
  assert.equal(run(folder, process.execPath, "use.js"), "90 exceeded\n");
  assert.match(run(folder, process.execPath, "example.js"), /^Rigger 7 exceeded$/m);
  assert.match(run(folder, command, "register", "verify", "--dir", "crew"), /^Intact/);
  run(folder, command, "register", "overview", "--dir", "crew", "--output", "crew.html");
  assert.match(readFileSync(join(folder, "crew.html"), "utf8"), /Rigger 7/);
  console.log(`Works when installed from ${source}`);
}

const scratch = mkdtempSync(join(tmpdir(), "fieldbadge-install-"));
try {
  const packed = run(packageFile("."), "npm", "pack", "--pack-destination", scratch).trim().split("\n").at(-1);
  await checkInstalled(join(scratch, "packed"), join(scratch, packed));
  await checkInstalled(join(scratch, "git"), `git+${pathToFileURL(packageFile("."))}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
