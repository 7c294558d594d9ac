import { describe, expect, it } from "vitest";
import { Button } from "../../hal/constants.js";
import { startMeter } from "../support/meter.js";
import { readScreen } from "../support/read-screen.js";
import { BOARDS } from "./boards.js";

describe.each(BOARDS)("the display of $name", ({ open, stepRatio }) => {
  it("shows the field, then the alarm and what to do, then that it is silenced", async () => {
    const meter = await startMeter(open);
    const screen = () => readScreen(meter.board.display);
    meter.expose(0.3, 1700);
    expect(screen().lines).toEqual(expect.arrayContaining(["UNCALIBRATED", "TIME LEFT"]));
    expect(screen().percent).toBeGreaterThanOrEqual(30);
    expect(screen().percent).toBeLessThanOrEqual(Math.ceil(30 * 1.05 * stepRatio));

    meter.expose(2, 800);
    expect(screen().lines).toEqual(expect.arrayContaining(["WARNING", "MOVE AWAY"]));
    expect(screen().percent).toBeGreaterThanOrEqual(200);

    meter.press(Button.B);
    meter.board.run(600);
    expect(screen().lines).toEqual(expect.arrayContaining(["WARNING", "SILENCED"]));
  });
});
