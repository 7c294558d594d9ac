import { expect, it } from "vitest";
import { loadModule } from "../../../lib/node/load-module.js";
import { VirtualBoard } from "../../../sim/models/virtual/virtual-board.js";

function boardInField() {
  const board = new VirtualBoard(loadModule());
  board.sensor.setSignal(3, 0, 0);
  board.run(1000);
  return board;
}

it.each([1, 5, 15])("counts a hole of %i × 100 ms once, and ends the fault 10 s later", (holes) => {
  const board = boardInField();
  for (let hole = 0; hole < holes; hole++) {
    board.inject("lostSamples");
    board.run(100);
  }
  board.run(1000);
  const { tick, checks, faults } = board.readout();
  expect(faults).toEqual(["sampling"]);
  expect(Math.abs(tick - board.nowMs)).toBeLessThanOrEqual(2);
  expect(checks.wholeBody.present).toBeGreaterThanOrEqual((3 * board.nowMs) / 1_800_000);
  board.run(9500);
  expect(board.readout().faults).toEqual([]);
});

it("goes on counting the last field while the ADC is silent", () => {
  const board = boardInField();
  board.inject("adcStopped");
  board.run(1900);
  const { level, tick, instant, checks } = board.readout();
  expect(level).toBe("warning");
  expect(instant).toBeGreaterThanOrEqual(3);
  // It steps on every 300 ms or so, and the average may be one step behind.
  expect(board.nowMs - tick).toBeLessThan(350);
  expect(checks.wholeBody.present).toBeGreaterThan((3 * (tick - 350)) / 1_800_000);
});

it.each([
  [1.01, []],
  [0.99, []],
  [1.1, ["sampling"]],
  [0.9, ["sampling"]],
])("with an ADC at %d times its stated rate, reports %j", (adcSpeed, faults) => {
  const board = new VirtualBoard(loadModule(), { adcSpeed, blockMs: 10 });
  board.run(60_000);
  expect(board.readout().faults).toEqual(faults);
});
