import { expect, it } from "vitest";
import { SensorModel } from "../../../../sim/models/sensor/sensor-model.js";

const adl5904Mv = (signal) => 36.5 * (31 + 10 * Math.log10(signal));
const samples = (sensor, count) => Array.from({ length: count }, (_, at) => sensor.sampleMv(0, (at + 1) / 10, 0.1));

it("integrates a pulse's power over the sample period, and leaks none into the next", () => {
  const sensor = new SensorModel({ noiseMv: 0 });
  sensor.setSignal(1000, 0, 0.15);
  sensor.setSignal(0, 0, 0.151);
  const [before, during, after] = samples(sensor, 3);
  expect([before, after]).toEqual([110, 110]);
  expect(during).toBeCloseTo(adl5904Mv(10), 2);
});

it("flattens 1 dB above the top of its range", () => {
  const sensor = new SensorModel({ noiseMv: 0 });
  sensor.setSignal(1e6, 0, 0);
  expect(samples(sensor, 1)[0]).toBeCloseTo(adl5904Mv(100) + 36.5, 2);
});

it("drops what was planned for later when a signal is set", () => {
  const sensor = new SensorModel({ noiseMv: 0 });
  sensor.setSignal(10, 0, 0.2);
  sensor.setSignal(1, 0, 0.1);
  expect(samples(sensor, 4)[3]).toBeCloseTo(adl5904Mv(1), 2);
});

it("adds noise of the size asked for, the same for the same seed", () => {
  const [first, again, other] = [7, 7, 8].map((seed) => samples(new SensorModel({ noiseMv: 2, seed }), 4000));
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
  expect(Math.sqrt(first.reduce((sum, mv) => sum + (mv - 110) ** 2, 0) / 4000)).toBeCloseTo(2, 0.8);
});
