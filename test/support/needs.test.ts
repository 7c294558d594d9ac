import { afterEach, expect, it, vi } from "vitest";
import { hasProgram } from "./needs.js";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

it("fails in CI for want of a program", () => {
  vi.stubEnv("CI", "true");
  expect(() => hasProgram("no-such-program")).toThrow("CI needs no-such-program on the PATH");
});

it("elsewhere says once what it skips", () => {
  vi.stubEnv("CI", "");
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  expect([hasProgram("no-such-program"), hasProgram("no-such-program")]).toEqual([false, false]);
  expect(warn.mock.calls).toEqual([["Skipping the tests that need no-such-program on the PATH"]]);
});
