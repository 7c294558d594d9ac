import fc from "fast-check";
import { expect, it } from "vitest";
import { SETTINGS } from "../../../firmware/contract/declared/settings.js";
import { ApplyStatus } from "../../../firmware/contract/setup.js";
import { connectBoard } from "../../../host/link/board.js";
import { layoutOf } from "../../../lib/contract/layout.js";
import { loadModule } from "../../../lib/node/load-module.js";
import { decodeProfile, decodeSettings, encodeProfile, encodeSettings } from "../../../lib/setup/records.js";
import { changeSettings, DEFAULT_SETTINGS } from "../../../lib/setup/settings.js";
import { NorFlash } from "../../../sim/models/parts/nor-flash.js";
import { VirtualBoard } from "../../../sim/models/virtual/virtual-board.js";
import { REFERENCE_PROFILE } from "../../../sim/profiles/shipped.js";
import { PROFILES } from "../../support/profiles.js";

const settingsWith = (changes) => encodeSettings({ ...DEFAULT_SETTINGS, ...changes });
const probeWith = (changes) =>
  encodeProfile({ ...REFERENCE_PROFILE, probes: [{ ...REFERENCE_PROFILE.probes[0], ...changes }] });
const points = (...pairs) => ({ points: pairs.map(([signalDb, mv]) => ({ signalDb, mv })) });

it("starts with the host's default settings and the reference profile, allowing for its own ADC", async () => {
  const client = connectBoard(new VirtualBoard(loadModule(), { declaredAdcErrorMv: 4 }));
  expect(await client.readSettings()).toEqual(DEFAULT_SETTINGS);
  expect(await client.readProfile()).toEqual({ ...REFERENCE_PROFILE, adcErrorMv: 4 });
});

it.each([
  ["no volume", settingsWith({ volumePercent: 0 }), undefined, ApplyStatus.OutOfRange],
  ["caution above warning", settingsWith({ cautionPercent: 101 }), undefined, ApplyStatus.OutOfRange],
  ["a warning past danger", settingsWith({ checkWarningPercent: 101 }), undefined, ApplyStatus.OutOfRange],
  ["an instant of over 1 s", settingsWith({ instantMs: 1001 }), undefined, ApplyStatus.OutOfRange],
  ["a log interval of 0", settingsWith({ fastLogS: 0 }), undefined, ApplyStatus.OutOfRange],
  ["an unknown standard", settingsWith({ standard: "other" }), undefined, ApplyStatus.NoSuchStandard],
  [
    "EU for the public",
    settingsWith({ standard: "eu-2013-35", population: "public" }),
    undefined,
    ApplyStatus.NoSuchPopulation,
  ],
  [
    "a newer record",
    settingsWith({}).fill(layoutOf(SETTINGS).version + 1, 0, 1),
    undefined,
    ApplyStatus.UnknownVersion,
  ],
  ["a band under the standard", undefined, probeWith({ lowHz: 1e3, highHz: 2e4 }), ApplyStatus.OutsideStandard],
  ["a law that turns back", undefined, probeWith(points([-20, 200], [0, 900], [20, 800])), ApplyStatus.BadLaw],
  ["a range of 61 dB", undefined, probeWith(points([-41, 200], [20, 1800])), ApplyStatus.BadLaw],
  ["a top beyond the ADC", undefined, probeWith(points([-20, 200], [20, 3400])), ApplyStatus.BeyondAdc],
])("refuses %s, and then reads as if nothing had been asked", (_, settings, profile, status) => {
  const [asked, left] = [0, 1].map(() => new VirtualBoard(loadModule()));
  for (const board of [asked, left]) {
    board.sensor.setSignal(0.7, 0.9, 0);
    board.run(500);
  }
  expect(asked.firmware.apply(settings, profile)).toBe(status);
  for (const board of [asked, left]) board.run(500);
  expect(asked.readout()).toEqual(left.readout());
});

it("raises each level at the thresholds and over the window that it is given", () => {
  const settings = { cautionPercent: 10, warningPercent: 20, instantMs: 400 };
  const board = new VirtualBoard(loadModule(), { settings });
  board.sensor.setSignal(0.4, 0, 1000);
  board.run(2000);
  const [caution, warning] = board.readout().levelChanges;
  expect([caution.level, warning.level]).toEqual(["caution", "warning"]);
  expect(Math.abs(caution.tick - 1100)).toBeLessThan(10);
  expect(Math.abs(warning.tick - 1200)).toBeLessThan(10);
});

const edited = (bytes) =>
  fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { maxLength: 3 }).map((changes) => {
    const copy = bytes.slice();
    for (const [at, byte] of changes) copy[at] = byte;
    return copy;
  });

it("with any damaged records, neither traps nor misses danger at the top of the detector's range", () => {
  const profiles = fc.oneof(...Object.values(PROFILES).map((profile) => edited(encodeProfile(profile))));
  let accepted = 0;
  const property = fc.property(edited(settingsWith({})), profiles, (settings, profile) => {
    const board = new VirtualBoard(loadModule(), {
      sampleRateHz: 1000,
      blockMs: 50,
      flash: new NorFlash({ sizeBytes: 65_536 }),
    });
    const isApplied = board.firmware.apply(settings, profile) === ApplyStatus.Ok;
    const [first, second] = (isApplied ? decodeProfile(profile) : REFERENCE_PROFILE).probes[0].points;
    if (isApplied) {
      accepted++;
      // What the firmware takes, the host's own checks take too.
      changeSettings("the record", { ...decodeSettings(settings), wearer: "" });
    }
    board.run(300);
    board.sensor.e.heldMv = second.mv > first.mv ? 3300 : 0;
    board.run(100);
    expect(board.starts).toHaveLength(1);
    expect(board.readout()).toMatchObject({ level: "danger", isOverRange: true });
  });
  const numRuns = Number(process.env.FUZZ_RUNS ?? 200);
  fc.assert(property, { seed: 1, numRuns });
  expect(accepted).toBeGreaterThan(numRuns / 10);
});
