import { describe, expect, it, vi } from "vitest";
import { Wearer } from "../../support/wearer.js";

const SETUP_BYTES = 27;
const PAGE_BYTES = 135;

function bytesSent({ board }, forMs) {
  const before = board.display.bytesReceived;
  board.run(forMs);
  return board.display.bytesReceived - before;
}

const faults = (meter) => meter.board.readout().faults;

describe("the display driver", () => {
  it("sends a still picture no more than its check and one page a second", () => {
    const meter = new Wearer({ noiseMv: 0 });
    meter.press();
    meter.press();
    meter.press();
    expect(meter.look().lines).toContain("STATUS");
    expect(bytesSent(meter, 10_000)).toBeLessThanOrEqual(11 * (SETUP_BYTES + PAGE_BYTES));
  });

  it("sends only its check while the screen sleeps", () => {
    const meter = new Wearer({ settings: { screenTimeoutS: 5 } });
    meter.board.run(6000);
    expect(bytesSent(meter, 10_000)).toBeLessThanOrEqual(11 * SETUP_BYTES);
  });

  it("never lights up with an old picture", () => {
    const meter = new Wearer({ settings: { screenTimeoutS: 5 } });
    meter.board.run(6000);
    meter.expose(0.3, 1000);
    meter.board.setButtons(1);
    meter.msUntil(() => meter.board.display.isLit, 1000);
    expect(meter.look(0).percent).toBeGreaterThanOrEqual(30);
  });

  it.each([
    ["awake", 0],
    ["asleep", 6000],
  ])("finds a silent display while %s, and brings it back when it returns", (_, idleMs) => {
    const meter = new Wearer({ settings: { screenTimeoutS: 5 } });
    meter.board.run(idleMs);
    meter.board.display.isConnected = false;
    meter.board.run(2000);
    expect(faults(meter)).toEqual(["display"]);
    meter.board.display.isConnected = true;
    expect(meter.look(1000).lines).toContain("TIME LEFT");
    expect(faults(meter)).toEqual([]);
  });

  it("rides out one lost write without a fault", () => {
    const meter = new Wearer();
    const write = vi.spyOn(meter.board.display, "write").mockReturnValueOnce(false);
    expect(meter.watch(2000).sounds).toEqual([]);
    expect(write.mock.results[0].value).toBe(false);
    expect(meter.look().lines).toContain("TIME LEFT");
  });

  it("mends a display that was reset without missing a write", () => {
    const meter = new Wearer({ noiseMv: 0 });
    const before = meter.look().lines.slice(0, 4);
    meter.board.display.reset();
    expect(meter.look(10_000).lines.slice(0, 4)).toEqual(before);
  });

  it("makes a fault of a display that takes commands but loses every page", () => {
    const meter = new Wearer();
    const { display } = meter.board;
    const write = display.write.bind(display);
    display.write = (bytes) => bytes[0] === 0 && write(bytes);
    meter.board.run(3000);
    expect(faults(meter)).toEqual(["display"]);
  });
});
