// A file's whole way from its bytes to its verdict.
import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { InputError, replay } from "../../host/index.js";
import { packageFile } from "../../lib/node/package-file.js";

export const faultPath = (name) => packageFile(`test/faults/${name}`);
export const fault = (name) => readFileSync(faultPath(name), "latin1");

/** The result, with the highest instant reading. A text is taken a byte to a character. */
export async function replayed(content, options = {}) {
  let instant = 0;
  const onSecond = (row) => {
    instant = Math.max(instant, row.highestInstant);
  };
  const result = await replay(typeof content === "string" ? Buffer.from(content, "latin1") : content, {
    ...options,
    onSecond,
  });
  return { ...result, instant, wholeBody: result.checks.wholeBody?.maxRatio };
}

export async function refused(content, options = {}) {
  const error = await replayed(content, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

/** Never below the exact value, and within the 0.5 % + 0.5 % that the core may add. */
export function expectRatio(reading, exact) {
  expect(reading).toBeGreaterThanOrEqual(exact);
  expect(reading).toBeLessThanOrEqual(exact * 1.0101 + 1e-6);
}

export const kindsOf = ({ doubts }) => doubts.map(({ kind }) => kind);
export const doubtsOf = ({ doubts }) => doubts.map(({ message }) => message).join("\n");
