import { spawn } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { parseProfile } from "../../../lib/setup/profile.js";
import { DEFAULT_SETTINGS } from "../../../lib/setup/settings.js";
import { scratchFile, scratchFolder } from "../../support/cli.js";
import { bench, refused } from "../../support/cli-bench.js";
import { expose } from "../../support/link.js";
import { LISTED, LISTED_JSON } from "../../support/listed-profile.js";
import { hasProgram } from "../../support/needs.js";

async function pseudoTerminal(rig) {
  const path = join(scratchFolder(), "tty");
  const socat = spawn("socat", [`pty,link=${path},raw,echo=0`, `tcp:${rig.port.address},nodelay`]);
  onTestFinished(() => socat.kill());
  await vi.waitUntil(() => existsSync(path), { timeout: 30_000 });
  return { path, socat };
}

describe("fieldbadge download", () => {
  it("saves the log under a name of its own, sets the clock, and then brings only what is new", async () => {
    const rig = await bench({ loggedS: 300 });
    const first = JSON.parse((await rig.run("download", "--json")).stdout);
    expect(first).toMatchObject({
      file: expect.stringMatching(/^fieldbadge-\w{16}-\d{8}T\d{6}Z\.fblog$/),
      driftMs: null,
    });
    expect(rig.logIn(first.file).sessions).toMatchObject([{ startTime: expect.any(String), gaps: [] }]);
    const second = JSON.parse((await rig.run("download", "--json")).stdout);
    expect([first.records > 300, second.records < 100]).toEqual([true, true]);
    expect(readdirSync(rig.folder).sort()).toEqual([first.file, second.file].sort());
  });

  it("replaces a file only with --force, and touches nothing before it refuses", async () => {
    const rig = await bench();
    writeFileSync(join(rig.folder, "a.fblog"), "precious");
    expect(await rig.run("download", "-o", "a.fblog")).toMatchObject(refused(/exists already/));
    expect(readFileSync(join(rig.folder, "a.fblog"), "utf8")).toBe("precious");
    expect((await rig.client.readClock()).utcMs).toBeNull();
    expect((await rig.run("download", "-o", "a.fblog", "--force")).status).toBe(0);
    expect(rig.logIn("a.fblog").sessions).toHaveLength(1);
  });

  it("marks nothing as downloaded if the file cannot be written", async () => {
    const rig = await bench({ loggedS: 300 });
    mkdirSync(join(rig.folder, "stick"));
    rig.once(3000, () => rmSync(join(rig.folder, "stick"), { recursive: true }));
    expect(await rig.run("download", "-o", "stick/a.fblog")).toMatchObject(refused(/folder does not exist/));
    expect((await rig.client.readLogSpan()).downloaded).toBe(0);
  });

  it("leaves no file when it is killed", async () => {
    const rig = await bench({ loggedS: 300 });
    const running = rig.start(["download"]);
    rig.once(3000, () => running.child.kill("SIGKILL"));
    await running;
    expect(readdirSync(rig.folder)).toEqual([]);
    expect((await rig.client.readLogSpan()).downloaded).toBe(0);
  });

  it("goes on when the cable is plugged in again", async () => {
    const rig = await bench({ loggedS: 300 });
    rig.once(3000, () => {
      rig.port.close();
      setTimeout(() => rig.plugIn(Number(rig.port.address.split(":")[1])), 400);
    });
    expect(await rig.run("download", "-o", "a.fblog")).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/link is down/),
    });
    expect(rig.logIn("a.fblog").damaged).toEqual([]);
  });

  it.runIf(hasProgram("socat"))("works over a real pseudo-terminal", async () => {
    const rig = await bench({ loggedS: 300 });
    const { path } = await pseudoTerminal(rig);
    expect(await rig.start(["download", "-o", "a.fblog"], path)).toMatchObject({ status: 0 });
    expect(rig.logIn("a.fblog")).toMatchObject({ damaged: [], sessions: [{ gaps: [] }] });
    expect(rig.logIn("a.fblog").sessions[0].durationS).toBeGreaterThan(300);
  });

  it.runIf(hasProgram("socat"))("saves what came and reports the loss when the terminal goes for good", async () => {
    const rig = await bench({ loggedS: 600 });
    const { path, socat } = await pseudoTerminal(rig);
    rig.once(4000, () => socat.kill());
    const outcome = await rig.start(["download", "-o", "a.fblog", "--timeout", "4"], path);
    const [damage] = rig.logIn("a.fblog").damaged;
    expect(damage.kind).toBe("missing");
    expect(outcome).toMatchObject(
      refused(`a.fblog lacks ${damage.records} of \\d+ records, which are still on the meter`),
    );
    expect((await rig.client.readLogSpan()).downloaded).toBe(0);
  });
});

describe("fieldbadge status", () => {
  it("shows the alarm, the reading and what is wrong", async () => {
    const rig = await bench();
    expose(rig.board, 1.5);
    rig.board.setSupply({ batteryMv: 3300, isExternal: false });
    rig.board.run(5000);
    const { stdout } = await rig.run("status");
    for (const line of [
      /Alarm +WARNING \(instant reading\)/,
      /Faults +low battery/,
      /Now +15\d\.\d %/,
      /UNCALIBRATED/,
      /Clock +not set/,
    ]) {
      expect(stdout).toMatch(line);
    }
    expect(stdout).not.toMatch(/safe|compliant/i);
  });

  it("never lets the escape codes in a name reach the terminal", async () => {
    const rig = await bench();
    const wearer = "\u001b]0;x\u0007\u009b2J\u202e\nAlarm none";
    await rig.client.writeSettings({ ...DEFAULT_SETTINGS, wearer });
    await rig.client.writeProfile({ ...(await rig.client.readProfile()), name: "\u001b[2J" });
    for (const args of [["status"], ["configure"], ["status", "--json"]]) {
      const { stdout } = await rig.run(...args);
      expect(stdout.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
      expect(stdout).not.toMatch(/^Alarm none/m);
      if (args.includes("--json")) expect(JSON.parse(stdout).settings.wearer).toBe(wearer);
      else expect(stdout).toContain("\\u001b]0;x");
    }
  });

  it("does not write to a file that is named as the port", async () => {
    const rig = await bench();
    const file = scratchFile("notes.txt", "precious");
    expect(await rig.start(["status"], file)).toMatchObject(refused(/not a serial port/));
    expect(readFileSync(file, "utf8")).toBe("precious");
  });
});

it.each([
  [["download", "--output", "file/a.fblog"]],
  [["download", "--output", "file/"]],
  [["configure", "--settings", "file/a.json"]],
  [["configure", "--sensor", "file/a.json"]],
  [["calibrate", "--zero", "--sheet", "file/a.json"]],
])("names the path when a file is used as a folder: %j", async (args) => {
  const rig = await bench();
  writeFileSync(join(rig.folder, "file"), "");
  expect(await rig.run(...args)).toMatchObject(refused(/^error: file\/\S+: [^\n]+\n$/));
});

describe("fieldbadge configure", () => {
  it("refuses a sensor and a threshold that would alarm with no field, and changes neither", async () => {
    const rig = await bench();
    const noisy = ["configure", "--sensor", "ad8361", "--population", "public", "--caution"];
    expect(await rig.run(...noisy, "10")).toMatchObject(refused(/caution threshold.*no field/));
    expect(await rig.client.readSettings()).toEqual(DEFAULT_SETTINGS);
    expect((await rig.client.readProfile()).name).toBe("reference");
    expect((await rig.run(...noisy, "20")).status).toBe(0);
    expect((await rig.run("configure", "--sensor", "reference", "--caution", "10")).status).toBe(0);
  });

  it("stores a listed profile whole, and warns that it is not the fitted sensor's", async () => {
    const rig = await bench();
    const file = scratchFile("listed.json", JSON.stringify(LISTED_JSON));
    const { stdout, stderr } = await rig.run("configure", "--sensor", file, "--show-sensor");
    expect(parseProfile("saved.json", stdout)).toEqual(LISTED);
    expect(stderr).toMatch(/^warning: this profile does not match the meter's wiring/m);
    expect((await rig.run("configure", "--sensor", "reference")).stderr).toBe("The sensor profile is stored.\n");
  });

  it("takes a file as an editor saves it and values as people type them, and keeps the rest", async () => {
    const rig = await bench();
    const text = '\ufeff{\r\n // crew 2\r\n "Caution Percent": "40 %", "WEARER": "Zoë", "volumePercent": 20,\r\n}';
    const file = scratchFile("crew.json", Buffer.from(text, "utf16le"));
    const typed = [
      "--standard",
      "ICNIRP 1998",
      "--population",
      "Pregnant",
      "--volume",
      "55%",
      "--instant",
      "100 ms",
      "--quiet-log",
      "5s",
    ];
    expect((await rig.run("configure", "--settings", file, ...typed)).status).toBe(0);
    const changes = {
      standard: "icnirp-1998",
      population: "public",
      cautionPercent: 40,
      volumePercent: 55,
      instantMs: 100,
    };
    expect(await rig.client.readSettings()).toEqual({ ...DEFAULT_SETTINGS, ...changes, quietLogS: 5, wearer: "Zoë" });
  });

  it("names the flag that is wrong, and changes nothing", async () => {
    const rig = await bench();
    const outcome = await rig.run("configure", "--wearer", "Ada", "--caution", "150");
    expect(outcome).toMatchObject(refused(/^error: --caution \(150\) must not be above --warning \(100\)\n$/));
    expect(await rig.client.readSettings()).toEqual(DEFAULT_SETTINGS);
  });

  it("sets the same UTC from UTC−4 as from UTC+5:45", async () => {
    const rig = await bench();
    onTestFinished(() => vi.unstubAllEnvs());
    for (const zone of ["America/Puerto_Rico", "Asia/Kathmandu"]) {
      vi.stubEnv("TZ", zone);
      expect((await rig.run("configure", "--set-clock")).status).toBe(0);
      // The bench runs fast, but gains much less than the smallest step between zones.
      expect(Math.abs((await rig.client.readClock()).utcMs - Date.now())).toBeLessThan(10 * 60_000);
    }
  });

  it("erases only with --force and, once one is set, the PIN", async () => {
    const rig = await bench();
    expect((await rig.run("configure", "--new-pin", "0451")).status).toBe(0);
    expect(await rig.run("configure", "--erase-log", "--pin", "0451")).toMatchObject(
      refused(/never downloaded: add --force/),
    );
    expect(await rig.run("configure", "--erase-log")).toMatchObject(refused(/needs its PIN/));
    expect(await rig.run("configure", "--erase-log", "--force")).toMatchObject(refused(/needs its PIN/));
    expect((await rig.client.readLogSpan()).oldest).toBe(0);
    expect((await rig.run("configure", "--erase-log", "--force", "--pin", "0451")).status).toBe(0);
    expect((await rig.client.readLogSpan()).oldest).toBeGreaterThan(0);
  });
});

describe("fieldbadge calibrate", () => {
  it("works by flags, and stores nothing from a senseless field", async () => {
    const rig = await bench();
    expect((await rig.run("calibrate", "--zero")).status).toBe(0);
    expose(rig.board, 0.25);
    expect(await rig.run("calibrate", "--field", "1000 %", "--apply")).toMatchObject(refused(/16.0 dB below/));
    expect((await rig.client.readProfile()).calibration).toBeNull();
    expect((await rig.run("calibrate", "--field", "50 %", "--apply", "--due", "2100-1-31")).status).toBe(0);
    const gain = { gainDb: expect.closeTo(3.01, 1) };
    expect(await rig.client.readProfile()).toMatchObject({ probes: [gain, gain], calibration: { due: "2100-01-31" } });

    const { status, stderr } = await rig.run("calibrate", "--field", "10 %", "--apply");
    expect(status).toBe(2);
    expect(stderr).toMatch(/^2\. 10 %: .*E reads \+[34]\.\d\d dB[\s\S]*disagree by 7.0 dB.*--remove NUMBER/m);
    expect((await rig.run("calibrate", "--remove", "1", "--apply")).stderr).toMatch(
      /^warning: readings will be 5(\.0)? times lower than now/m,
    );
  });

  it("refuses a long text before it measures, and carries the texts on the sheet into the meter", async () => {
    const rig = await bench();
    const long = await rig.run("calibrate", "--zero", "--certificate", "9".repeat(25));
    expect(long).toMatchObject({
      ...refused(/^error: --certificate is 1 character too long.*room for 24,.*\n$/),
      stdout: "",
    });
    expect(readdirSync(rig.folder)).toEqual([]);
    await rig.run("calibrate", "--zero", "--laboratory", " Example laboratory ", "--instrument", "Probe \u001b[2J");
    expose(rig.board, 0.25);
    const { stdout, stderr } = await rig.run(
      "calibrate",
      "--field",
      "25 % at 100 MHz",
      "--apply",
      "--certificate",
      "7",
    );
    expect(stdout).toContain("Probe \\u001b[2J");
    expect(stderr).not.toMatch(/not traceable/);
    expect((await rig.client.readProfile()).calibration).toMatchObject({
      laboratory: "Example laboratory",
      certificate: "7",
      instrument: "Probe \u001b[2J",
      points: ["E", "H"].map((quantity) => ({ frequencyHz: 100e6, quantity, errorDb: 0 })),
    });
  });

  it("works by questions", async () => {
    const rig = await bench();
    const running = rig.start(["calibrate"]);
    const answers = [
      [/press Enter/, 0, ""],
      [/E probe needs/, 0.25, "45 V/m at 900 MHz"],
      [/H probe needs/, 0.5, "0.16 A/m at 100 MHz"],
      [/Another field/, 0.25, "100 %"],
      [/Another field/, 0, "remove 3"],
      [/Another field/, 0, ""],
      [/Store/, 0, "y"],
    ];
    running.child.stderr.on("data", (text) => {
      if (!answers[0]?.[0].test(text)) return;
      const [, signal, answer] = answers.shift();
      expose(rig.board, signal);
      running.child.stdin.write(`${answer}\n`);
    });
    expect(await running).toMatchObject({ status: 0, stdout: expect.stringMatching(/Calibrated on/) });
    const gainsDb = (await rig.client.readProfile()).probes.map(({ gainDb }) => gainDb);
    expect(gainsDb).toEqual([expect.closeTo(0, 1), expect.closeTo(3.01, 1)]);
  });
});
