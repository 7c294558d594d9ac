import { describe, expect, it } from "vitest";
import { DEFAULT_SETTINGS } from "../../../lib/setup/settings.js";
import { expose, openMeter } from "../../support/link.js";

describe("the time left in the live readings", () => {
  it("is worked out about once a second, however often it is asked for", async () => {
    const { board, client } = openMeter();
    expose(board, 3);
    board.run(2000);
    const answers = [];
    for (const endMs = board.nowMs + 2500; board.nowMs < endMs; board.run(20)) {
      answers.push((await client.readLive()).timeLeftS);
    }
    expect(answers.length).toBeGreaterThan(40);
    expect(new Set(answers).size).toBe(3);
  });

  it("follows a change of population at once", async () => {
    const { board, client } = openMeter();
    expose(board, 1.2);
    board.run(2000);
    const before = await client.readLive();
    await client.writeSettings({ ...DEFAULT_SETTINGS, population: "public" });
    const after = await client.readLive();
    expect(after.tick - before.tick).toBeLessThan(900);
    expect(after.timeLeftS).toBeLessThan(before.timeLeftS / 4);
  });
});
