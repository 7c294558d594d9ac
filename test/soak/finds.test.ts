// Failures that only show when two things happen at once, each cut down to its bones.
import { describe, expect, it } from "vitest";
import { Button } from "../../hal/constants.js";
import { Rig, SECTOR_BYTES } from "../support/log-rig.js";
import { pulseCount } from "../support/meter.js";
import { Wearer } from "../support/wearer.js";

const FAST = { sampleRateHz: 1000 };

function faultBeepsIn(wearer, forMs, atEachStep = () => {}) {
  let digits = "";
  for (let ms = 0; ms < forMs; ms += 20) {
    atEachStep(ms);
    wearer.board.run(20);
    digits += Number(wearer.sound === "fault");
  }
  return pulseCount(digits);
}

describe("a fault that comes with an alarm", () => {
  const tapAt = (wearer, atMs) => (ms) => wearer.board.setButtons(ms >= atMs && ms < atMs + 200 ? Button.A : 0);

  it.each(["lostSamples", "trap"])("is heard once though the alarm is silenced first: %s", (fault) => {
    const wearer = new Wearer(FAST);
    wearer.expose(2, 100);
    wearer.board.inject(fault);
    expect(faultBeepsIn(wearer, 10_000, tapAt(wearer, 300))).toBe(4);
  });

  it("is heard once though it is over before the alarm's first bar", () => {
    const wearer = new Wearer(FAST);
    wearer.board.sensor.h.setFault("dead");
    wearer.expose(0, 300);
    wearer.expose(2, 300);
    expect(wearer.board.readout().faults).toEqual(["sensorDead"]);
    wearer.board.sensor.h.setFault(null);
    expect(faultBeepsIn(wearer, 10_000)).toBe(4);
  });

  it("waits for one bar at most, though it comes as another fault's beeps end", () => {
    const wearer = new Wearer(FAST);
    wearer.board.setSupply({ batteryMv: 3350, isExternal: false });
    wearer.expose(2, 5000);
    wearer.msUntil(() => wearer.sound === "warning", 4000);
    wearer.msUntil(() => wearer.sound === "fault", 4000);
    wearer.board.run(650);
    wearer.board.inject("lostSamples");
    wearer.board.run(100);
    expect(wearer.msUntil(() => wearer.sound === "fault", 4000)).toBeLessThan(1500);
  });

  it("can still be ended by a second press, if it was a restart", () => {
    const wearer = new Wearer(FAST);
    wearer.setField(2);
    wearer.board.inject("trap");
    faultBeepsIn(wearer, 5000, tapAt(wearer, 300));
    expect(wearer.board.readout().faults).toEqual(["firmware"]);
    wearer.press();
    expect(wearer.board.readout().faults).toEqual([]);
  });
});

it("stays on if an alarm rises while it waits for its log to switch off", () => {
  const wearer = new Wearer(FAST);
  wearer.board.flash.failure = "hung";
  wearer.press(Button.A | Button.B, 3300);
  wearer.expose(0, 500);
  wearer.expose(2, 3000);
  expect(wearer.board.isOn).toBe(true);
  expect(wearer.look().percent).toBeGreaterThanOrEqual(200);
});

it("goes on logging at the first retry after a long failure of the flash", () => {
  const rig = new Rig().expose(0, 5);
  rig.flash.failure = "absent";
  rig.expose(0.6, 60).flash.failure = null;
  const writes = rig.recordWrites();
  rig.expose(0.6, 11);
  expect(writes.length).toBeGreaterThan(30);
});

it("stores settings that it was given while its flash was away, before it confirms them", async () => {
  const rig = new Rig();
  rig.flash.failure = "absent";
  rig.restart().expose(0, 2);
  await expect(rig.configure({ population: "public" })).rejects.toThrow("could not store");
  rig.flash.failure = null;
  await rig.expose(0, 15).configure({ population: "public" });
  expect(await rig.restart().expose(0, 2).client.readSettings()).toMatchObject({ population: "public" });
});

it("restores the last minutes at their true age though the oldest sector is erased meanwhile", () => {
  const full = new Rig({ flashOptions: { programMs: 0, eraseMs: 0 } });
  full.board.sensor.setSignal(0.6, 0, 0);
  while (full.flash.eraseCounts[2] < 2) full.board.fastForward(20_000);
  const freeRecords = () =>
    (3 * SECTOR_BYTES - full.flash.bytes.findLastIndex((byte, at) => at < 3 * SECTOR_BYTES && byte !== 0xff)) / 16;
  while (freeRecords() > 30) full.board.fastForward(2000);
  // At one of these starts, the sector fills between the timing of the log's tail and its reading.
  while (freeRecords() > 12) {
    const { local } = full.expose(0.6, 1).board.readout().checks;
    const restarted = new Rig({ image: full.flash.bytes }).expose(0.6, 10);
    expect(restarted.board.readout().checks.local.present).toBeGreaterThan(0.99 * local.present);
  }
});

it("reads a long interval whole, though its first write failed", async () => {
  const rig = new Rig({ settings: { quietLogS: 60 } }).expose(0.4, 30);
  rig.flash.failure = "absent";
  rig.expose(0.6, 0.4).flash.failure = null;
  const { sessions } = await rig.expose(0, 5).log();
  const energy = sessions[0].intervals.reduce((total, { mean, fromS, toS }) => total + mean * (toS - fromS), 0);
  expect([sessions.length, sessions[0].gaps]).toEqual([1, []]);
  expect(energy).toBeGreaterThan(0.4 * 30);
});
