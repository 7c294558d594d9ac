import { describe, expect, it } from "vitest";
import { Calibrator } from "../../../host/calibration/calibrator.js";
import { knownSignals } from "../../../host/calibration/known-field.js";
import { measure } from "../../../host/calibration/measure.js";
import { formatSheet, measurementsOf, sheetFromJson, withoutField } from "../../../host/calibration/sheet.js";
import { Download } from "../../../host/link/download.js";
import { readLog } from "../../../host/node/log.js";
import { fitSensor } from "../../../lib/calibration/sensor.js";
import { withZero } from "../../../lib/calibration/zero.js";
import { Levels } from "../../../lib/core/levels.js";
import { loadModule } from "../../../lib/node/load-module.js";
import { SensorModel } from "../../../sim/models/sensor/sensor-model.js";
import { REFERENCE_PROFILE, SHIPPED_PROFILES } from "../../../sim/profiles/shipped.js";
import { expose, openMeter, restart } from "../../support/link.js";

const levels = new Levels(loadModule());
const [ADL5904] = REFERENCE_PROFILE.probes;
const AD8361_PROFILE = SHIPPED_PROFILES.find(({ name }) => name === "ad8361");
/** 36.5 mV/dB from an intercept of -36 dBm, with a signal of 1 at -5 dBm. */
const adlMv = (db) => 36.5 * (db + 31);
const points = (...pairs) => pairs.map(([signalDb, readDb]) => ({ signalDb, mv: adlMv(readDb) }));
const fitSheet = (sheet, profile) => fitSensor(profile, sheet.zeroMv, measurementsOf(sheet, profile, levels));

function fitProbe(known) {
  const measurements = known.map(({ signalDb, mv }) => ({ signals: [10 ** (signalDb / 10)], mv: [mv] }));
  const { probes, fits } = fitSensor({ ...REFERENCE_PROFILE, probes: [ADL5904] }, [110], measurements);
  return { probe: probes[0], slope: fits[0].slope };
}

describe("a known field", () => {
  // ICNIRP 2020, occupational: 90 V/m at 900 MHz; 61 V/m and 0.16 A/m at 100 MHz.
  it.each([
    ["45 V/m at 900 MHz", [0.25, null]],
    ["45v/m@900", [0.25, null]],
    ["45,0 V/m, 0,9 GHz", [0.25, null]],
    ["45 V/m 900 mhz", [0.25, null]],
    ["153.064 dBµV/m at 900MHz", [0.25, null]],
    ["0.08 A/m at 100 MHz", [null, 0.25]],
    ["0.5 mW/cm² at 100 MHz", [(5 * 377) / 61 ** 2, 5 / 377 / 0.16 ** 2]],
    ["5 W/m2 at 900 MHz", [(5 * 377) / 90 ** 2, null]],
    ["50 %", [0.5, 0.5]],
    ["50% at 2 GHz", [0.5, null]],
  ])("%s gives the signals %j", (text, signals) => {
    const expected = signals.map((signal) => (signal === null ? null : expect.closeTo(signal, 3)));
    expect(knownSignals(text, REFERENCE_PROFILE, levels)).toEqual(expected);
  });

  it("is in W/m² for a flat probe", () => {
    const flat = { ...REFERENCE_PROFILE, probes: REFERENCE_PROFILE.probes.map((probe) => ({ ...probe, shape: null })) };
    expect(knownSignals("61.4 V/m at 100 MHz", flat, levels)[0]).toBeCloseTo(10, 2);
    expect(knownSignals("0.163 A/m at 100 MHz", flat, levels)[1]).toBeCloseTo(10, 1);
    expect(() => knownSignals("50 %", flat, levels)).toThrow(/flat response/);
  });

  it.each([
    ["30", /is not a field/],
    ["30 V/m", /needs its frequency/],
    ["30 furlongs at 900", /unit/],
    ["30 mA at 100", /not the unit of a field/],
    ["0 V/m at 900", /above 0/],
    ["0.1 A/m at 900 MHz", /outside the probe's band/],
  ])("%s is refused", (text, message) => {
    expect(() => knownSignals(text, REFERENCE_PROFILE, levels)).toThrow(message);
  });
});

describe("a fit", () => {
  it("takes the gain that reads no known field low", () => {
    const { probe, slope } = fitProbe(points([0, -3], [3, -0.4]));
    expect([probe.gainDb, slope]).toEqual([expect.closeTo(3.4, 2), 1]);
  });

  it("takes a slope from fields far apart", () => {
    const { probe, slope } = fitProbe(points([-10, -10], [1, 0], [12, 10]));
    expect([probe.gainDb, slope]).toEqual([expect.closeTo(1, 2), expect.closeTo(1.1, 4)]);
  });

  it.each([
    ["a field that is off", [{ signalDb: 0, mv: 110 }], /nothing above its floor/],
    ["a field over range", points([20, 21]), /over range/],
    ["an error of 11 dB", points([0, -11]), /11.0 dB below/],
    ["an output that does not move", points([-5, 0], [5, 0]), /moved 0.0 dB across fields 10.0 dB apart/],
    ["two fields swapped", points([-5, 4], [5, -4]), /does not follow/],
    ["fields that disagree", points([0, 0], [3, 1]), /disagree by 2.0 dB/],
  ])("is refused for %s", (_, known, message) => {
    expect(() => fitProbe(known)).toThrow(message);
  });

  it("refuses a zero taken in a field, or from a dead detector", () => {
    expect(() => withZero("E", ADL5904, adlMv(-20))).toThrow(/past its floor/);
    expect(() => withZero("E", ADL5904, 0)).toThrow(/working detector/);
    expect(() => withZero("E", AD8361_PROFILE.probes[0], 400)).toThrow(/far from 0.0 mV/);
  });
});

describe("a sheet", () => {
  const fields = [{ field: "45 V/m at 900 MHz", mv: [900, 110] }];
  const sheet = { serialNumber: "01", sensor: "reference", date: "2026-06-01", zeroMv: [110, 110], fields };
  const json = JSON.parse(formatSheet(sheet));

  it("is read back only for its own meter and sensor", () => {
    expect(sheetFromJson("a", json, "01", REFERENCE_PROFILE)).toMatchObject(sheet);
    expect(() => sheetFromJson("a", json, "02", REFERENCE_PROFILE)).toThrow(/is for meter 01/);
    expect(() => sheetFromJson("a", json, "01", AD8361_PROFILE)).toThrow(/another sensor/);
  });

  it("gives no calibration while a probe has no known field", () => {
    expect(() => fitSheet(sheet, REFERENCE_PROFILE)).toThrow("the H probe needs a known field in 40–400 MHz");
  });
});

describe("calibrating a virtual meter", () => {
  const differing = (profile, errors) => ({
    ...profile,
    probes: profile.probes.map((probe) => ({ ...probe, ...errors })),
  });

  it.each([
    ["reference", REFERENCE_PROFILE, { gainDb: 4 }],
    ["ad8361", AD8361_PROFILE, { gainDb: 2, offsetMv: 40 }],
  ])("mends a %s sensor that reads low, and the log shows from when", async (_, profile, errors) => {
    const { board, client } = openMeter({ sensor: new SensorModel({ profile: differing(profile, errors) }) });
    await client.writeProfile(profile);
    const sheet = { zeroMv: (await measure(client, profile)).mv, fields: [] };
    for (const signal of [0.2, 4]) {
      expose(board, signal);
      sheet.fields.push({ field: `${signal * 100} %`, mv: (await measure(client, profile)).mv });
    }
    expect((await client.readLive()).instant).toBeLessThan(0.8 * 4);
    const calibration = { date: "2026-06-01", due: "2027-06-01" };
    const { probes } = fitSheet(sheet, profile);
    await client.writeProfile({ ...profile, probes, calibration });

    restart(board);
    expose(board, 0.8);
    board.run(3000);
    const { instant } = await client.readLive();
    expect(instant).toBeGreaterThanOrEqual(0.8);
    expect(instant).toBeLessThan(0.8 * 1.04);
    expect((await client.readProfile()).calibration).toEqual(calibration);
    const download = new Download();
    await download.fetch(client);
    const { setups } = readLog("a", download.file()).sessions[0];
    expect(setups.slice(-2).map((setup) => setup.profile.calibration)).toEqual([null, calibration]);
  });

  it("leaves no field reading low on an 8-bit ADC, wherever in a step the known field lay", async () => {
    // A step is 0.35 dB, or 8.5 %.
    const acrossAStep = (signal) => Array.from({ length: 9 }, (_, index) => signal * 1.01 ** index);
    for (const known of acrossAStep(0.2)) {
      const sensor = new SensorModel({ profile: differing(REFERENCE_PROFILE, { gainDb: 4 }), noiseMv: 0 });
      const { board, client } = openMeter({ sensor, adcBits: 8, sampleRateHz: 1000 });
      const meter = await Calibrator.open(client, levels);
      const zeroed = await meter.measureZero();
      expose(board, known);
      const sheet = await meter.measureField(zeroed, `${(known * 100).toFixed(5)} %`);
      await client.writeProfile(meter.fit(sheet, "2100-01-01").profile);
      for (const signal of acrossAStep(0.3)) {
        expose(board, signal);
        board.run(100);
        const { instant } = await client.readLive();
        expect(instant).toBeGreaterThanOrEqual(signal);
        expect(instant).toBeLessThan(signal * 1.085 ** 2 * 1.01);
      }
    }
  });

  describe("in a field of 200 %", () => {
    const measured = async (...fields) => {
      const { board, client } = openMeter();
      const meter = await Calibrator.open(client, levels);
      let sheet = await meter.measureZero();
      for (const [signal, field] of fields) {
        expose(board, signal);
        sheet = await meter.measureField(sheet, field);
      }
      return { client, meter, sheet, fit: (given = sheet) => meter.fit(given, "2100-01-01") };
    };
    const lowering = ({ warnings }) => warnings.filter((warning) => warning.includes("lower"));

    it("warns that one given as 25 % makes readings 8 times lower, also the second time", async () => {
      const { client, sheet, fit } = await measured([2, "25 %"]);
      expect(lowering(fit())).toEqual([expect.stringMatching(/^readings will be 8 times lower than now \(E .*, H /)]);
      expect(fit().fits[0]).toMatch(/; it rests on one field, which no other checks$/);
      await client.writeProfile(fit().profile);
      const again = await Calibrator.open(client, levels);
      expect(lowering(again.fit(sheet, "2100-01-01"))[0]).toMatch(/8 times lower than with no calibration/);
    });

    it("does not say that two fields agree when they set both the gain and the slope", async () => {
      const { fit } = await measured([2, "200 %"], [0.1, "10 %"]);
      expect(fit().fits[0]).toMatch(/; it takes all 2 fields to find these, so none is checked$/);
    });

    it("finds a mistyped field among others, and has nothing to warn of once that is removed", async () => {
      const { meter, sheet, fit } = await measured([2, "200 %"], [2, "50 %"], [1, "100 %"]);
      expect(meter.disagreement(sheet)).toMatch(/disagree by 6.0 dB/);
      expect(meter.describe(sheet)[2]).toMatch(/^50 %: .*E reads \+6.0\d dB/);
      const mended = withoutField(sheet, 2);
      expect(meter.disagreement(mended)).toBeUndefined();
      expect(fit(mended).fits[0]).toMatch(/the fields agree within 0.0\d dB$/);
      expect(lowering(fit(mended))).toEqual([]);
      for (const number of [0, -1, 4, 1.5, Number.NaN]) expect(() => withoutField(sheet, number)).toThrow(/1 to 3/);
    });
  });

  it("refuses a field that moves, and a sensor that has failed", async () => {
    const { board, client } = openMeter();
    expose(board, 0.2);
    board.sensor.setSignal(0.3, 0.3, board.nowMs + 2500);
    await expect(measure(client, REFERENCE_PROFILE)).rejects.toThrow(/keep the field and the meter still/);
    board.sensor.e.setFault("dead");
    await expect(measure(client, REFERENCE_PROFILE)).rejects.toThrow(/dead sensor/);
  });
});
