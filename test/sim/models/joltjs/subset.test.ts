import { describe, expect, it } from "vitest";
import { runScript } from "../../../../sim/models/joltjs/subset.js";
import { Violation, withViolationsThrown } from "../../../../sim/models/joltjs/violation.js";

function countOf(source, scope = {}) {
  let count = 0;
  runScript(source, scope, () => count++);
  return count;
}

describe("the stand-in for the interpreter", () => {
  it.each([
    ["var a = 1; a++;", 2],
    ["if (1) 2; else 3;", 2],
    ["if (0) { 1; 2; } else if (1) { 3; }", 3],
    ["for (let i = 0; i < 3; i++) i;", 1 + 4 + 3],
    ["function f() { return 1; } f(); f();", 4],
    ["const f = () => 1; f();", 3],
  ])("counts the statements that `%s` runs", (source, count) => {
    expect(countOf(source)).toBe(count);
  });

  it.each([
    "const { a } = {};",
    "const [a] = [];",
    "function f(a = 1) {}",
    "function f(...a) {}",
    "f(...[]);",
    "async function f() {}",
    "function* f() {}",
    "2 ** 3;",
    "out: for (;;) {}",
    "f(); function f() {}",
  ])("refuses `%s`, which is outside the subset", (source) => {
    expect(() => countOf(source)).toThrow(Violation);
  });

  it("gives a script no global that it was not handed", () => {
    expect(countOf("given;", { given: 1 })).toBe(1);
    expect(() => countOf("Promise;")).toThrow(ReferenceError);
  });

  it("does not let a script catch a violation", () => {
    const misuse = () => {
      throw new Violation("misused");
    };
    expect(() => withViolationsThrown(() => countOf("try { misuse(); } catch (e) {}", { misuse }))).toThrow("misused");
  });
});
