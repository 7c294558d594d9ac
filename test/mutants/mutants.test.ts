// The parts of `npm run mutants` that need no build: making faults, drawing them, choosing tests and counting.
import { describe, expect, it } from "vitest";
import { faultsIn, planted, sample } from "./faults.js";
import { tally } from "./judge.js";
import { mayHaveFaults, Suites } from "./suites.js";

const squeezed = (text) => text.replace(/\s/g, "");
const mutantsOf = (text) => faultsIn("a.ts", text).map((fault) => squeezed(planted(text, fault)));

describe("the faults", () => {
  it.each([
    ["let x = a < b", ["let x = a <= b", "let x = a >= b"]],
    ["let x = a !== b", ["let x = a === b"]],
    ["let x = (a) /* a * b */ * (<u32>b)", ["let x = (a) /* a * b */ / (<u32>b)"]],
    ["let x = a >> b & c", ["let x = a << b & c", "let x = a >> b | c"]],
    ["let x = !a && b", ["let x = a && b", "let x = !a || b"]],
    ["let x = 0, y = true", ["let x = 1, y = true", "let x = 0, y = false"]],
    ["let x = 0.25", ["let x = 0.5"]],
    ["let x = 1_000n", ["let x = 1001n", "let x = 999n"]],
    ["let x = 0x7fff_ffff_ffff_fffe", ["let x = 0x7fffffffffffffff", "let x = 0x7ffffffffffffffd"]],
    ["let x = min<u64>(a, Math.ceil(b))", ["let x = max<u64>(a, Math.ceil(b))", "let x = min<u64>(a, Math.floor(b))"]],
    ["let x = a ? b : c", ["let x = true ? b : c", "let x = false ? b : c"]],
    ["if (a) f(); else;", ["if (true) f(); else;", "if (false) f(); else;", "if (a) {} else;"]],
    ["a.b += c;", ["{}", "a.b -= c;"]],
    ["a++;", ["{}", "a--;"]],
    ['/** µ² */ let x = "é" + a, y = a - b', ['/** µ² */ let x = "é" + a, y = a + b']],
    ["@inline\nfunction f() { store<u8>(a, b); }", ["@inline function f() { {} }"]],
    ["class A { @inline get b(): u32 { return -c; } }", ["class A { @inline get b(): u32 { return c; } }"]],
  ])("of `%s`", (text, expected) => {
    expect(mutantsOf(text)).toEqual(expected.map(squeezed));
  });

  it("leave types, comments and assertions alone", () => {
    expect(mutantsOf("type A = 1 | -2; // a < b\nassert(a < 1); let b: Map<A, true>;")).toEqual([]);
  });

  it("do not join an operator to the next", () => {
    const text = "let x = a+-b";
    expect(planted(text, faultsIn("a.ts", text)[0])).toBe("let x = a - -b");
  });

  it("name their line and change, and keep their ids when lines move", () => {
    const text = "function f() {\n  tick();\n  tick();\n}";
    const faults = faultsIn("a.ts", text);
    expect(faults).toMatchObject([2, 3].map((line) => ({ line, operator: "call", change: "[tick(); → {}]" })));
    expect(faults[0].id).not.toBe(faults[1].id);
    expect(faultsIn("a.ts", `// More\n${text}`)).toMatchObject(faults.map(({ id, line }) => ({ id, line: line + 1 })));
  });

  it("name a file that does not parse", () => {
    expect(() => faultsIn("a.ts", "let = (")).toThrow("a.ts does not parse");
  });
});

describe("a sample", () => {
  const all = faultsIn("a.ts", Array.from({ length: 200 }, (_, index) => `f${index}();`).join("\n"));

  it("is the same for a seed, and differs between seeds", () => {
    expect(sample(all, 1, 20)).toHaveLength(20);
    expect(sample(all.toReversed(), 1, 20).reverse()).toEqual(sample(all, 1, 20));
    expect(sample(all, 2, 20)).not.toEqual(sample(all, 1, 20));
  });

  it("holds every smaller sample of its seed", () => {
    expect(sample(all, 1, 50)).toEqual(expect.arrayContaining(sample(all, 1, 20)));
    expect(sample(all, 1, 999)).toEqual(all);
  });
});

describe("the tests for a fault", () => {
  const project = {
    "firmware/tide/level.ts": "",
    "firmware/contract/codes.ts": "",
    "lib/loader.ts": "",
    "host/tide/table.ts": 'import { A } from "../../firmware/contract/codes.js";',
    "host/all.ts": 'export * from "./tide/table.js";',
    "test/firmware/moon/slow.test.ts": 'import "../../../lib/loader.js";',
    "test/firmware/tide/ebb.test.ts": 'import asc from "assemblyscript/asc";',
    "test/behaviour/no-module.test.ts": "",
    "test/firmware/tide/level.test.ts": 'import "../../../lib/loader.js";',
    "test/behaviour/quick.test.ts": 'import "../../lib/loader.js";',
    "test/boards/image.test.ts": 'import "../../lib/loader.js"; import "../../host/all.js";',
    "test/host/all.test.ts": 'import "../../host/all.js";',
    "test/host/browser.test.ts": 'import "../../host/all.js"; import "playwright-core";',
    "test/host/tide/command.test.ts": 'import "node:child_process";',
    "test/host/types.test.ts": 'import type { A } from "../../host/all.js";',
  };
  const suites = new Suites(Object.keys(project), (file) => project[file], /loader\.js$/);
  const namesFor = (file) =>
    suites.for(file, new Map([["test/firmware/moon/slow.test.ts", 900]])).map((test) => /(\w+)\.test/.exec(test)[1]);

  it("are the firmware's own and those that load the module, the nearest and then the quickest first", () => {
    expect(namesFor("firmware/tide/level.ts")).toEqual(["level", "ebb", "quick", "slow"]);
  });

  it("are those that import a host's file, or run the command", () => {
    expect(namesFor("host/tide/table.ts")).toEqual(["command", "all"]);
  });

  it("know which firmware the host runs too", () => {
    expect(["firmware/contract/codes.ts", "firmware/tide/level.ts"].map((file) => suites.isImported(file))).toEqual([
      true,
      false,
    ]);
  });

  it("get no faults themselves", () => {
    const files = ["hal/a.ts", "sim/a/b.ts", "hal/a.d.ts", "test/a.ts", "host/page/a.ts", "simple/a.ts"];
    expect(files.filter(mayHaveFaults)).toEqual(["hal/a.ts", "sim/a/b.ts"]);
  });
});

it("counts a hang as caught, and a fault that gives no new program apart", () => {
  const { caughtPercent, text } = tally(["caught", "caught", "hung", "SURVIVED", "no build", "no change", "no change"]);
  expect(caughtPercent).toBe(75);
  expect(text).toBe(
    "Caught 3 of 4 (75.0 %), 1 of them by a hang. Not counted: 1 that did not build, and 2 that changed nothing.",
  );
});
