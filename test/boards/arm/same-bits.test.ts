// Every call into the engine is made in Node and on the emulated M0+, which faults on any unaligned access.
// Here each case stops after some millions of cycles. `npm run test:arm` takes every one to its end.
import { basename } from "node:path";
import { describe, expect, it } from "vitest";
import { STANDARD_IDS } from "../../../lib/core/names.js";
import { loadModule } from "../../../lib/node/load-module.js";
import { openTrace } from "../../../sim/node/open-trace.js";
import { Replayer } from "../../../sim/replay/replay.js";
import { expectedReplays } from "../../cases/cases.js";
import { inLockstep } from "../../support/m0-engine.js";

const IS_LONG = process.env.npm_lifecycle_event === "test:arm";
const STEP_S = 10;

async function replayOnBoth({ path, options }, maxCycles) {
  const { m0, core, hasSameMemory } = inLockstep();
  const timeline = { everyS: STEP_S, onRow() {} };
  const replayer = new Replayer(loadModule(), path, { ...options, core, timeline });
  await (await openTrace(path)).play({
    open: (header) => replayer.open(header),
    note() {},
    span(span) {
      for (let { startS } = span; startS < span.endS && m0.cycles < maxCycles; startS += STEP_S) {
        replayer.span({ ...span, startS, endS: Math.min(startS + STEP_S, span.endS) });
      }
    },
  });
  return { result: replayer.finish(), hasSameMemory: hasSameMemory() };
}

describe("the engine on a Cortex-M0+", () => {
  // No case has an expected range under the EU directive, but Node's bits are all that this needs.
  const underEu = ({ path, options }) => ({
    title: `${basename(path)}, eu-2013-35`,
    path,
    options: { ...options, standard: "eu-2013-35" },
  });
  const cases = expectedReplays();
  const replays = [...cases, ...cases.filter(({ title }) => title.endsWith("icnirp-2020, occupational")).map(underEu)];

  it("is tried under every standard", () => {
    expect(new Set(replays.map(({ options }) => options.standard))).toEqual(new Set(STANDARD_IDS));
  });

  it.each(replays)("gives Node's bits for $title", async (replay) => {
    const { result, hasSameMemory } = await replayOnBoth(replay, IS_LONG ? Number.POSITIVE_INFINITY : 3e6);
    expect(Object.values(result.checks).some(({ maxRatio }) => maxRatio > 0)).toBe(true);
    expect(hasSameMemory).toBe(true);
  });

  it("gives Node's bits, and the expected readings, through to the end of a case that outlasts the 6-minute windows", async () => {
    const replay = replays.find(({ title }) => title === "ten-minutes-near-a-panel.csv, icnirp-2020, public");
    const { result, hasSameMemory } = await replayOnBoth(replay, Number.POSITIVE_INFINITY);
    expect([result.durationS > 360, hasSameMemory]).toEqual([true, true]);
    for (const { check, atLeast, atMost } of replay.ranges) {
      expect(result.checks[check].maxRatio).toBeGreaterThanOrEqual(atLeast);
      expect(result.checks[check].maxRatio).toBeLessThanOrEqual(atMost);
    }
  });
});
