// The commands over a crew's day: names, sites, handovers, and calibrations that are in no one's record.
import { describe, expect, it, vi } from "vitest";
import { Button } from "../../../hal/constants.js";
import { Download } from "../../../host/link/download.js";
import { readLog } from "../../../host/node/log.js";
import { DEFAULT_SETTINGS } from "../../../lib/setup/settings.js";
import { Bmp280 } from "../../../sim/models/parts/bmp280.js";
import { fieldbadge, scratchFile } from "../../support/cli.js";
import { bench, refused } from "../../support/cli-bench.js";
import { expose } from "../../support/link.js";

const BOTH_WAYS = [
  ["with", []],
  ["without", ["clock"]],
];

async function wornBy(wearer, options, settings) {
  const rig = await bench(options);
  await rig.client.writeSettings({ ...DEFAULT_SETTINGS, wearer, ...settings });
  rig.work = (ratio, seconds) => {
    expose(rig.board, ratio);
    rig.board.fastForward(seconds * 1000);
  };
  rig.log = async () => {
    const download = new Download({ all: true });
    await download.fetch(rig.client);
    return readLog("meter.fblog", download.file());
  };
  return rig;
}

describe("configure --handover", () => {
  it("needs the PIN and a quiet place, and gives the new site to the new wearer alone", async () => {
    const rig = await wornBy("Rigger 7", {}, { site: "North mast" });
    await rig.client.setPin("4711");
    rig.work(3, 120);
    const args = ["configure", "--handover", "Rigger 8", "--site", "Roof"];
    expect(await rig.run(...args)).toMatchObject(refused(/needs its PIN/));
    expect(await rig.run(...args, "--pin", "4711")).toMatchObject(refused(/^error: .*in a field.*\n$/));
    expect(await rig.client.readSettings()).toMatchObject({ wearer: "Rigger 7", site: "North mast" });

    rig.work(0, 10);
    expect(await rig.run(...args, "--pin", "4711")).toMatchObject({
      status: 0,
      stderr: "The meter is handed over to Rigger 8.\nThe settings are stored.\n",
      stdout: expect.stringMatching(/^Wearer +Rigger 8\nSite +Roof\n/),
    });
    rig.work(0, 20);
    expect(rig.board.readout().checks.wholeBody.present).toBeLessThan(0.001);
    expect((await rig.log()).shifts.slice(-2)).toMatchObject([
      { wearer: "Rigger 7", site: "North mast", endedBy: "handover" },
      { wearer: "Rigger 8", site: "Roof" },
    ]);
  });

  it.each([
    [[" \u200b"], /--handover needs the name/],
    [["é".repeat(17)], /--handover is 1 character too long: the meter has room for 32/],
    [["Rigger 8", "--wearer", "Rigger 9"], /cannot be used with option '--wearer/],
  ])("refuses %j before it looks for a meter", (args, message) => {
    const port = scratchFile("no-meter", "");
    expect(fieldbadge(["configure", "--handover", ...args, "--port", port])).toMatchObject(refused(message));
  });

  it("is pointed to by --wearer over another name, which clears nothing", async () => {
    const rig = await wornBy("Rigger 7");
    rig.work(3, 120);
    rig.work(0, 10);
    const { stderr } = await rig.run("configure", "--wearer", "Rigger 8", "--log-position", "ON");
    expect(stderr).toMatch(/^The settings are stored.\nA new name clears no average.*--handover.\n$/);
    expect(await rig.client.readSettings()).toMatchObject({ wearer: "Rigger 8", logPosition: "on" });
    expect(rig.board.readout().checks.wholeBody.present).toBeGreaterThan((3 * 120) / 1800);
  });
});

describe.each(BOTH_WAYS)("%s a clock", (_, without) => {
  it("a settings file copies the name with a warning, unless told to keep the wearer", async () => {
    const first = await wornBy("Rigger 7", { without }, { site: "North mast", volumePercent: 55 });
    const file = scratchFile("crew.json", (await first.run("configure", "--json")).stdout);
    const second = await wornBy("Rigger 8", { without });

    const kept = await second.run("configure", "--settings", file, "--keep-wearer");
    expect(kept).toMatchObject({ status: 0, stderr: "The settings are stored.\n" });
    expect(await second.client.readSettings()).toMatchObject({
      wearer: "Rigger 8",
      site: "North mast",
      volumePercent: 55,
    });

    const copied = await second.run("configure", "--settings", file);
    expect(copied).toMatchObject({ status: 0, stderr: expect.stringMatching(/warning: .*"Rigger 7": --keep-wearer/) });
    expect((await second.client.readSettings()).wearer).toBe("Rigger 7");
  });

  it("a calibration at 200 % sounds the alarm, and is in no one's record", async () => {
    const rig = await wornBy("Rigger 7", { without });
    expect((await rig.run("calibrate", "--zero")).status).toBe(0);
    rig.work(2, 20);
    const { status, stderr } = await rig.run("calibrate", "--field", "200 %");
    expect([status, rig.board.readout().level]).toEqual([0, "warning"]);
    expect(stderr).toMatch(/^Measuring.*\nNoted.*\nSwitch the field off within a minute/);
    rig.work(2, 30);
    rig.work(0, 60);

    const { shifts, calibrations } = await rig.log();
    expect(calibrations).toMatchObject([{ highestInstant: expect.closeTo(2, 0) }]);
    expect(shifts.at(-1)).toMatchObject({ wearer: "Rigger 7", verdict: "within" });
    // 50 s at 200 % would be 5.6 %.
    expect(shifts.at(-1).checks.wholeBody.maxRatio).toBeLessThan(0.001);
    expect(rig.board.readout().checks.wholeBody.present).toBeLessThan(0.001);
  });
});

describe("calibrate", () => {
  it("tells the meter before its first question, goes on telling it while it waits, and once more as it fails", async () => {
    const rig = await wornBy("Rigger 7");
    const running = rig.start(["calibrate"]);
    await new Promise((resolve) => running.child.stderr.once("data", resolve));
    const asked = vi.spyOn(rig.board, "send");
    const requests = () => asked.mock.calls.filter(([bytes]) => bytes[2] === 0x25).length;
    for (let round = 1; round <= 3; round++) {
      rig.work(0, 25);
      expect(rig.board.readout().isCalibrating).toBe(true);
      await vi.waitUntil(() => requests() >= round, { timeout: 30_000 });
    }
    running.child.stdin.end();
    expect(await running).toMatchObject(refused(/Switch the field off within a minute.*\nerror: no answer/));
  });

  it("needs the PIN from its first step, and says when a field came before the meter was told", async () => {
    const rig = await wornBy("Rigger 7");
    await rig.client.setPin("4711");
    expect(await rig.run("calibrate", "--zero")).toMatchObject(refused(/^error: this meter needs its PIN/));
    expect((await rig.run("calibrate", "--zero", "--pin", "4711")).status).toBe(0);
    rig.work(0.2, 70);
    expect((await rig.run("calibrate", "--field", "20 %", "--pin", "4711")).stderr).toMatch(/^warning: .*--begin/);
    rig.work(0, 70);
    expect(rig.board.readout().isCalibrating).toBe(false);
    expect((await rig.run("calibrate", "--begin", "--pin", "4711")).status).toBe(0);
    expect(rig.board.readout().isCalibrating).toBe(true);
  });
});

describe("status", () => {
  it("shows the site, the height, how long to stay out, the parts and an overdue calibration", async () => {
    const rig = await wornBy("Rigger 7", { without: ["gnss"] }, { site: "North mast", logPosition: "on" });
    const calibration = { date: "2020-01-01", due: "2021-01-01" };
    await rig.client.writeProfile({ ...(await rig.client.readProfile()), calibration });
    await rig.client.setClock();
    rig.work(0, 20);
    rig.board.i2c.world.heightM = 42;
    rig.board.setButtons(Button.A);
    rig.board.run(1300);
    rig.board.setButtons(0);
    rig.work(3, 720);
    rig.work(0.06, 10);
    const { stdout } = await rig.run("status");
    for (const line of [
      /^Site +North mast$/m,
      /^Alarm +DANGER/m,
      /^Retreat +out of the field/m,
      /^Stay out +2\d min/m,
      /^Markers +1 in this shift$/m,
      /^Height +4[12]\.\d m above/m,
      /^Calibration +2020-01-01, OVERDUE since 2021-01-01$/m,
      /^Clock .*; kept while the meter is off$/m,
      /^Parts +clock working, barometer working, satellite receiver not fitted$/m,
      /^Position +to be logged, but there is no working receiver$/m,
    ]) {
      expect(stdout).toMatch(line);
    }
    expect(JSON.parse((await rig.run("status", "--json")).stdout)).toMatchObject({
      settings: { site: "North mast" },
      live: { isRetreated: true, heightM: expect.closeTo(42, 0), parts: { clock: "working", gnss: "absent" } },
      isClockKeptWhileOff: true,
      isCalibrationOverdue: true,
    });
  });

  it("shows a loose battery, a calibration, and the parts that it lacks or has lost", async () => {
    const rig = await wornBy("Rigger 7", { without: ["clock"] });
    for (let cuts = 0; cuts < 3; cuts++) {
      rig.board.cutPower();
      rig.board.powerOn();
      rig.board.run(5000);
    }
    rig.board.i2c.part(Bmp280).isConnected = false;
    rig.board.run(20_000);
    await rig.client.holdCalibration();
    const { stdout } = await rig.run("status");
    expect(stdout).toMatch(/^Faults +unsteady supply$.*^Calibrating +[^\n]*NO ONE'S record$/ms);
    expect(stdout).toMatch(
      /^Clock +not set; not kept while the meter is off\nParts +clock not fitted, barometer FAILED/m,
    );
    expect(stdout).toMatch(/^Self-test +NOT CONFIRMED/m);
    expect(stdout).not.toMatch(/^(Height|Markers)/m);
  });
});
