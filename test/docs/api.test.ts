import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import * as api from "../../host/index.js";
import { packageFile } from "../../lib/node/package-file.js";
import { API_EXAMPLE, API_MANUAL } from "../support/api-example.js";
import { scratchFolder } from "../support/cli.js";
import { staticImportsOf } from "../support/import-graph.js";

/** A project that has the package, and the example in a file of this name. */
function project(name) {
  const folder = scratchFolder();
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(packageFile("."), join(folder, "node_modules/fieldbadge"), "junction");
  writeFileSync(join(folder, name), API_EXAMPLE);
  return folder;
}

it("compiles the manual's example strictly, with no types but the package's own", () => {
  const flags = ["--strict", "--exactOptionalPropertyTypes", "--noEmit", "--module", "nodenext", "example.mts"];
  const compiled = spawnSync(packageFile("node_modules/.bin/tsc"), flags, { cwd: project("example.mts") });
  expect([compiled.status, String(compiled.stdout)]).toEqual([0, ""]);
});

it("runs the manual's example as it is written, and the process ends by itself", async () => {
  const folder = project("example.mjs");
  const { status, stdout, stderr } = spawnSync(process.execPath, ["example.mjs"], { cwd: folder, encoding: "utf8" });
  expect([status, stderr]).toEqual([0, expect.stringContaining("officer.key")]);

  // Ten times the limit fills a third of the half-hour mean each minute.
  const percents = [...stdout.matchAll(/^\w+: (\d+) %/gm)].map(([, percent]) => Math.floor(Number(percent) / 33.3));
  expect(percents).toEqual([0, 1, 2, 3]);
  expect(stdout).toMatch(/^danger: 10\d %.*\nReceipt .*\nRigger 7 exceeded\nshift,wearer,/m);
  expect(stdout).toMatch(/^\w{12},Rigger 7,FB-0007,North mast,2026-06-03T06:00:00\.\d+Z,.*,exceeded,/m);
  const register = await api.openRegister(join(folder, "crew"));
  const verified = await register.verify({ receipt: /Receipt (.*)/.exec(stdout)[1] });
  expect(verified).toMatchObject({ isIntact: true, receipt: { matches: true } });
});

it("names every function and class that the package exports", () => {
  expect(Object.keys(api).filter((name) => !API_MANUAL.includes(`\`${name}\``))).toEqual([]);
});

it("loads a meter's link, the models and the register only on demand", () => {
  const loaded = new Set(["dist/host/index.js"]);
  for (const path of loaded) if (path.startsWith("dist/")) for (const next of staticImportsOf(path)) loaded.add(next);
  expect(loaded).toContain("dist/host/api/meter.js");
  const slow = /serialport|hyparquet|rp2040js|host\/register\/|sim\/models\/|link\/client/;
  expect([...loaded].filter((name) => slow.test(name))).toEqual([]);
});
