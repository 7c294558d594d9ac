// How fast a shift goes through the sensor model and the whole firmware.
import { loadModule } from "../../lib/node/load-module.js";
import { VirtualBoard } from "../../sim/models/virtual/virtual-board.js";

const SHIFT_S = 8 * 3600;

/** Two noisy channels at 10 kHz in 2 ms blocks, in a field that changes each second and wanders up to the limit. */
export function virtualFigures(isQuick) {
  const lengthS = isQuick ? SHIFT_S / 8 : SHIFT_S;
  const startMs = performance.now();
  const board = new VirtualBoard(loadModule());
  for (let second = 0; second < lengthS; second++) {
    const signal = (0.5 + 0.5 * Math.sin(second / 300)) ** 4 * (0.75 + 0.25 * Math.sin(second * 7));
    board.sensor.setSignal(signal, signal / 2, board.nowMs);
    board.run(1000);
  }
  const { tick, faults } = board.readout();
  if (tick !== lengthS * 1000 || faults.length > 0)
    throw new Error("The virtual meter did not measure the whole shift");
  return { virtualTimesRealTime: Math.round((lengthS * 1000) / (performance.now() - startMs)) };
}
