// The design's one-way imports, and which code may use Node.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { describe, expect, it } from "vitest";
import { packageFile } from "../lib/node/package-file.js";

const MAY_USE = {
  hal: [],
  firmware: ["hal"],
  boards: ["hal"],
  lib: ["hal"],
  sim: ["lib", "hal"],
  host: ["sim", "lib", "hal"],
};

/** What the firmware or a board shares with the host is defined once, in a file that holds numbers alone. */
const isContract = (path) => /^(firmware\/contract\/|boards\/\w+\/layout\.ts$)/.test(path);

const RUNS_ONLY_IN_NODE =
  /^(boards|lib\/node|sim\/node|sim\/models\/pico|host\/build|host\/cli|host\/node|host\/simulate)\/|^host\/index\.ts$|\/build\.ts$/;

function importsOf(path) {
  const text = readFileSync(packageFile(path), "utf8");
  return [...text.matchAll(/(?:\bfrom|\bimport\(?)\s*"([^"]+)"/g)].map(([, name]) =>
    name.startsWith(".") ? `${posix.join(posix.dirname(path), name).replace(/\.js$/, "")}.ts` : `package:${name}`,
  );
}

const edges = Object.keys(MAY_USE)
  .flatMap((top) =>
    readdirSync(packageFile(top), { recursive: true }).map((name) => `${top}/${name.replaceAll("\\", "/")}`),
  )
  .filter((path) => path.endsWith(".ts"))
  .flatMap((from) => importsOf(from).map((to) => ({ from, to })));

const topOf = (path) => path.split("/")[0];

function isAllowed({ from, to }) {
  if (to.startsWith("package:")) return !["firmware", "hal"].includes(topOf(from));
  if (topOf(from) === topOf(to) || MAY_USE[topOf(from)].includes(topOf(to))) return true;
  return ["lib", "sim", "host"].includes(topOf(from)) && isContract(to);
}

describe("imports", () => {
  it("are found in every part", () => {
    const importing = Object.keys(MAY_USE).filter((top) => top !== "hal");
    expect(new Set(edges.map(({ from }) => topOf(from)))).toEqual(new Set(importing));
    expect(isAllowed({ from: "sim/replay/replay.ts", to: "host/index.ts" })).toBe(false);
  });

  it("run one way", () => {
    expect(edges.filter((edge) => !isAllowed(edge))).toEqual([]);
  });

  it("bring no firmware code to the host through a contract", () => {
    const shared = new Set(
      edges.filter(({ from, to }) => topOf(from) !== topOf(to) && isContract(to)).map(({ to }) => to),
    );
    expect(edges.filter(({ from }) => shared.has(from))).toEqual([]);
  });

  it("keep Node out of the code that a browser runs", () => {
    const needsNode = ({ to }) => to.startsWith("package:node:") || RUNS_ONLY_IN_NODE.test(to);
    const offenders = edges.filter(
      (edge) => !RUNS_ONLY_IN_NODE.test(edge.from) && needsNode(edge) && !isContract(edge.to),
    );
    expect(offenders).toEqual([]);
  });

  it("keep the reference apart from the core", () => {
    const files = readdirSync(packageFile("test/reference")).filter((name) => !name.endsWith(".test.ts"));
    const outside = files
      .flatMap((name) => importsOf(`test/reference/${name}`))
      .filter((to) => !to.startsWith("test/reference/"));
    expect(outside).toEqual([]);
  });
});
