import { describe, expect, it } from "vitest";
import { loadModule } from "../../../lib/node/load-module.js";
import { openTrace } from "../../../sim/node/open-trace.js";
import { replayTrace } from "../../../sim/replay/replay.js";
import { expectedReplays } from "../../cases/cases.js";

describe("each case's highest readings fall in their ranges", () => {
  it.each(expectedReplays())("$title", async ({ path, options, ranges }) => {
    const { checks } = await replayTrace(loadModule(), openTrace(path, {}), options);
    for (const { check, atLeast, atMost } of ranges) {
      expect(checks[check].maxRatio, check).toBeGreaterThanOrEqual(atLeast);
      expect(checks[check].maxRatio, check).toBeLessThanOrEqual(atMost);
    }
  });
});
