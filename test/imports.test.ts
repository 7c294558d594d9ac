// The design's one-way imports, and which code may use Node. Each rule is also shown to catch a made-up offence.
import { existsSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { packageFile } from "../lib/node/package-file.js";
import { betweenFolders, circlesIn, filesUnder, importsOf, includesOf, namesImported } from "./support/import-graph.js";

const MAY_USE = {
  hal: [],
  firmware: ["hal"],
  boards: ["hal"],
  lib: ["hal"],
  sim: ["lib", "hal"],
  host: ["sim", "lib", "hal"],
  test: ["host", "sim", "lib", "boards", "firmware", "hal", "vitest.config.ts"],
};

/** Lowest first. A folder of the firmware uses only the floors below its own. */
const FLOORS = [
  ["base", "contract"],
  ["standards", "status"],
  ["engine", "flash", "drivers", "settings"],
  ["sensor", "log"],
  ["alerts", "screens", "protocol"],
  ["controls"],
  ["app"],
];

/** AssemblyScript that the build writes from the contract's declarations. */
const isGenerated = (path) => path.startsWith("firmware/contract/generated/");

/** What the firmware or a board shares with the host. It is defined once, in files that compile as either language. */
const isContract = (path) => /^(firmware\/contract\/|boards\/\w+\/layout\.ts$)/.test(path) && !isGenerated(path);

const RUNS_ONLY_IN_NODE =
  /^(test|boards|lib\/node|sim\/node|sim\/probe|sim\/models\/pico|host\/api|host\/build|host\/cli|host\/node|host\/register|host\/simulate)\/|^host\/index\.ts$|\/build\.ts$|^firmware\/transform\.js$/;

const topOf = (path) => path.split("/")[0];
const isPackage = (name) => name.startsWith("package:");

function breaksDirection({ from, to }) {
  // The firmware's .js files are run by its compiler, and are no part of the meter.
  if (isPackage(to)) return ["firmware", "hal"].includes(topOf(from)) && !from.endsWith(".js");
  if (isGenerated(to)) return topOf(from) !== "firmware";
  if (topOf(from) === topOf(to) || MAY_USE[topOf(from)].includes(topOf(to))) return false;
  return !(["lib", "sim", "host"].includes(topOf(from)) && isContract(to));
}

/** The firmware's loose files are its entry points, above every floor. A folder with no floor gives -1. */
function floorOf(path) {
  const [, folder, ...rest] = path.split("/");
  return rest.length === 0 ? FLOORS.length : FLOORS.findIndex((folders) => folders.includes(folder));
}

function breaksFloors({ from, to }) {
  if (topOf(from) !== "firmware" || topOf(to) !== "firmware") return false;
  if (floorOf(from) < 0 || floorOf(to) < 0) return true;
  if (floorOf(from) === FLOORS.length || from.split("/")[1] === to.split("/")[1]) return false;
  return floorOf(to) >= floorOf(from) && !(isGenerated(from) && to.startsWith("firmware/base/"));
}

/** Otherwise the host would bring in the firmware's code, or a board's, along with its numbers. */
const leavesContract = ({ from, to }) => isContract(from) && !(isContract(to) && topOf(from) === topOf(to));

const bringsNodeToBrowser = ({ from, to }) =>
  !RUNS_ONLY_IN_NODE.test(from) && (to.startsWith("package:node:") || RUNS_ONLY_IN_NODE.test(to)) && !isContract(to);

const leavesReference = ({ from, to }) =>
  from.startsWith("test/reference/") && !from.endsWith(".test.ts") && !to.startsWith("test/reference/");

const files = Object.keys(MAY_USE).flatMap(filesUnder);
const edgesFrom = (pattern, targetsOf) =>
  files.filter((path) => pattern.test(path)).flatMap((from) => targetsOf(from, files).map((to) => ({ from, to })));
const imports = edgesFrom(/\.[jt]s$/, importsOf);
const includes = edgesFrom(/\.[chS]$/, includesOf);
const ownEdges = [...imports.filter(({ to }) => !isPackage(to)), ...includes];

/** Made-up edges, each written as "from > to". */
const madeUp = (...texts) => texts.map((text) => text.split(" > ")).map(([from, to]) => ({ from, to }));

describe("the search for imports", () => {
  it("finds every form", () => {
    const text = [
      'import { a } from "./value.js";',
      'import type {\n  B,\n} from "./type.js";',
      'import "./effect.js";',
      'export * from "./all";',
      'export type { C } from "./again.js";',
      `const d = await ${"import"}(\n  "./later.js"\n);`,
      'export const words = `it came from "./nowhere.js"`;',
    ].join("\n");
    const found = ["./value.js", "./type.js", "./effect.js", "./all", "./again.js", "./later.js"];
    expect(namesImported(text)).toEqual(found);
  });

  it("finds some in every part, and the file that each names", () => {
    const ends = imports.flatMap(({ from, to }) => [topOf(from), topOf(to)]);
    expect(Object.keys(MAY_USE).filter((top) => !ends.includes(top))).toEqual([]);
    expect(includes.map(({ to }) => to)).toContain("boards/pico/chip.h");
    expect(ownEdges.filter(({ to }) => !existsSync(packageFile(to)))).toEqual([]);
  });
});

describe("no circle", () => {
  it("runs among files", () => {
    expect(circlesIn(ownEdges)).toEqual([]);
  });

  it("runs among folders, or between a folder and the loose files beside it", () => {
    expect(circlesIn(betweenFolders(ownEdges))).toEqual([]);
  });

  it("among files would be missed", () => {
    expect(circlesIn(madeUp("a > b", "b > c", "c > d", "d > b"))).toEqual(["b -> c -> d -> b"]);
    expect(circlesIn(madeUp("a > b", "a > c", "b > d", "c > d"))).toEqual([]);
  });

  it.each([
    [["lib/x/a > sim/b", "sim/y/c > lib/d"], "lib/ -> sim/ -> lib/"],
    [["t/x/a > t/y/b", "t/y/c > t/z/d", "t/z/deep/e > t/x/f"], "t/x/ -> t/y/ -> t/z/ -> t/x/"],
    [["t/u/x/a > t/u/y/b", "t/u/y/c > t/u/x/d"], "t/u/x/ -> t/u/y/ -> t/u/x/"],
    [["t/main > t/x/a", "t/x/deep/b > t/helper"], "t/* -> t/x/ -> t/*"],
  ])("among folders would be missed: %j", (texts, circle) => {
    expect(circlesIn(madeUp(...texts))).toEqual([]);
    expect(circlesIn(betweenFolders(madeUp(...texts)))).toEqual([circle]);
    expect(circlesIn(betweenFolders(madeUp(...texts.slice(1))))).toEqual([]);
  });
});

describe.each([
  [
    "the parts of the project use each other one way",
    breaksDirection,
    [
      "sim/replay/a.ts > host/index.ts",
      "lib/a.ts > sim/b.ts",
      "host/a.ts > test/support/b.ts",
      "hal/a.ts > firmware/contract/b.ts",
      "boards/pico/a.ts > lib/b.ts",
      "lib/a.ts > firmware/engine/b.ts",
      "lib/a.ts > firmware/contract/generated/b.ts",
      "firmware/log/a.ts > package:zod",
    ],
  ],
  [
    "the firmware's folders use only lower floors",
    breaksFloors,
    [
      "firmware/log/a.ts > firmware/app/b.ts",
      "firmware/screens/layouts/a.ts > firmware/protocol/b.ts",
      "firmware/app/a.ts > firmware/index.ts",
      "firmware/app/a.ts > firmware/attic/b.ts",
      "firmware/attic/a.ts > firmware/base/b.ts",
    ],
  ],
  [
    "a contract imports only more of itself",
    leavesContract,
    [
      "firmware/contract/a.ts > firmware/base/b.ts",
      "firmware/contract/a.ts > firmware/contract/generated/b.ts",
      "boards/joltjs/layout.ts > boards/joltjs/image.ts",
    ],
  ],
  [
    "Node stays out of the code that a browser runs",
    bringsNodeToBrowser,
    ["host/page/a.ts > package:node:fs", "sim/trace/a.ts > lib/node/b.ts"],
  ],
  ["the reference shares nothing with the core", leavesReference, ["test/reference/a.ts > lib/core/b.ts"]],
])("%s", (_, breaksRule, offences) => {
  it("in every import", () => {
    expect(imports.filter(breaksRule).map(({ from, to }) => `${from} > ${to}`)).toEqual([]);
  });

  it("and an offence would be caught", () => {
    expect(madeUp(...offences).filter((edge) => !breaksRule(edge))).toEqual([]);
  });
});
