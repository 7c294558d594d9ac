// The pace of the meter under Try, without a browser.
import { expect, it } from "vitest";
import { MeterClient } from "../../../host/link/client.js";
import { steppedStream } from "../../../host/link/stream.js";
import { Bench } from "../../../host/page/try/bench.js";
import { loadModule } from "../../../lib/node/load-module.js";
import { GESTURES } from "../../../sim/models/gestures.js";

const IDLE = { isWorking: false, isCalibrating: false };
const STEP_MS = 20;

function start(speed) {
  const bench = new Bench(loadModule());
  bench.live.run(3000);
  return Object.assign(bench, { speed });
}

it("keeps the screen lit through a shift, pauses at its end, and then runs only to answer", async () => {
  const bench = start(600);
  const { board } = bench.live;
  await bench.play(new File(["time_s,E 900MHz (V/m)\n0,9\n20,9\n"], "a.csv"));
  for (let steps = 0; steps < 2000; steps++) bench.advance(STEP_MS, IDLE);
  expect([board.nowMs, bench.speed, board.display.isLit]).toEqual([43_000, 0, true]);

  const client = bench.plug();
  const stepping = setInterval(() => bench.advance(STEP_MS, IDLE), 1);
  await client.hello().finally(() => clearInterval(stepping));
  for (let steps = 0; steps < 100; steps++) bench.advance(STEP_MS, IDLE);
  expect(board.nowMs - 43_000).toBeLessThan(200);
});

it("goes no faster in a calibration than the meter can be reminded of it", () => {
  const bench = start(600);
  bench.advance(1, { ...IDLE, isCalibrating: true });
  expect(bench.live.board.nowMs).toBe(3010);
});

it("removes a forgotten PIN at the highest speed", async () => {
  const { live } = start(600);
  const { board } = live;
  let wallMs = 0;
  const runMs = (ms) => {
    wallMs += ms;
    live.advance(ms);
  };
  const link = { send: (bytes) => board.send(bytes), take: () => board.take(), runMs, nowMs: () => wallMs };
  const client = new MeterClient(steppedStream(link, STEP_MS));
  await client.setPin("4711");
  live.speed = 600;
  live.press(...GESTURES.get("p"));
  await client.resetPin(15_000);
  expect(await client.hello()).toMatchObject({ hasPin: false, pinResets: 1 });
});
