import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../lib/input-error.js";
import { packageFile } from "../../../lib/node/package-file.js";
import { floorSignal, outputMvAt, signalAt, topSignal } from "../../../lib/setup/detector.js";
import { formatProfile, parseProfile, profileFromJson } from "../../../lib/setup/profile.js";
import { decodeProfile, decodeSettings, encodeProfile, encodeSettings } from "../../../lib/setup/records.js";
import { DEFAULT_SETTINGS, formatSettings, parseSettings } from "../../../lib/setup/settings.js";
import { REFERENCE_PROFILE, SHIPPED_PROFILES } from "../../../sim/profiles/shipped.js";
import { PROFILES } from "../../support/profiles.js";
import { releasedBytes } from "../../support/released.js";

const REFERENCE_TEXT = readFileSync(packageFile("sim/profiles/reference.json"), "utf8");
const REFERENCE = JSON.parse(REFERENCE_TEXT);
const withProbe = (changes) => JSON.stringify({ ...REFERENCE, e: { ...REFERENCE.e, ...changes } });
const points = (...pairs) => ({
  law: "points",
  between: "decibels",
  points: pairs.map(([signal, mv]) => ({ signal, mv })),
});

describe("a detector's law", () => {
  it.each([
    // 36.5 mV/dB × (−5 dBm + 36 dB)
    ["reference", 1, 1131.5],
    // 29 mV/dB × (−6 dBm + 39 dB)
    ["ltc5596", 10, 957],
    // −5 dBm is 125.74 mV rms in 50 Ω, times 7.5, halved
    ["ad8361", 1, 471.54],
    // −24.5 mV/dB × (−25 dBm − 22 dBm)
    ["falling", 1, 1151.5],
    // 200 mV + 20,000 mV/mW × 0.01 mW × 2
    ["diode", 2, 600],
  ])("gives the %s detector, at a signal of %d, %d mV", (name, signal, mv) => {
    const [probe] = PROFILES[name].probes;
    expect(outputMvAt(probe, signal)).toBeCloseTo(mv, 1);
    expect(signalAt(probe, mv) / signal).toBeCloseTo(1, 3);
  });

  it("runs from 0.3 % to 100 times the level in the reference profile", () => {
    for (const probe of REFERENCE_PROFILE.probes) {
      expect(floorSignal(probe)).toBeCloseTo(0.003, 6);
      expect(topSignal(probe)).toBeCloseTo(100, 6);
    }
  });
});

describe("a profile", () => {
  it.each(Object.keys(PROFILES))("comes back the same from the meter's record and from a file: %s", (name) => {
    expect(decodeProfile(encodeProfile(PROFILES[name]))).toEqual(PROFILES[name]);
    expect(parseProfile("saved.json", formatProfile(PROFILES[name]))).toEqual(PROFILES[name]);
  });

  it("is uncalibrated as shipped", () => {
    expect(SHIPPED_PROFILES.map(({ calibration }) => calibration)).toEqual([null, null, null, null]);
  });

  it.each([
    ["UTF-16", Buffer.from(`\ufeff${REFERENCE_TEXT}`, "utf16le")],
    ["a byte-order mark and CRLF", Buffer.from(`\ufeff${REFERENCE_TEXT.replaceAll("\n", "\r\n")}`)],
    ["capitals", REFERENCE_TEXT.replace(/"(?!reference)\w+"/g, (word) => word.toUpperCase())],
    [
      "a decimal comma and a typed band",
      REFERENCE_TEXT.replaceAll("36.5", '"36,5"').replace("40MHz-6GHz", "40 mhz – 6 ghz"),
    ],
    ["a comment and a trailing comma", REFERENCE_TEXT.replace("null", "null, // not yet")],
  ])("reads the same with %s", (_, content) => {
    expect(parseProfile("p.json", content)).toEqual(REFERENCE_PROFILE);
  });

  it("keeps the meter's allowance for its ADC unless the file gives one", () => {
    expect(profileFromJson("p", REFERENCE, 6).adcErrorMv).toBe(6);
    expect(profileFromJson("p", { ...REFERENCE, adcErrorMv: 2 }, 6).adcErrorMv).toBe(2);
  });

  it.each([
    [JSON.stringify({ ...REFERENCE, version: 99, novelty: 1 }), /^p.json: version is 99.*update/],
    [JSON.stringify({ ...REFERENCE, version: 0 }), /^p.json: version must be /],
    [JSON.stringify({ ...REFERENCE, stuckMs: 499 }), "p.json: stuckMs must be 0, or at least 500"],
    [JSON.stringify({ ...REFERENCE, stuckMs: 3001 }), "p.json: stuckMs must be from 0 to 3000, not 3001"],
    [JSON.stringify({ ...REFERENCE, adcErrorMv: 101 }), "p.json: adcErrorMv must be from 0 to 100, not 101"],
    [withProbe({ gainDb: -21 }), "p.json: e.gainDb must be from -20 to 20, not -21"],
    [JSON.stringify({ ...REFERENCE, e: undefined }), /^p.json: e is missing/],
    [withProbe({ flor: 1 }), /e has no "flor"; it takes band, /],
    [withProbe({ floor: 200 }), /the E probe needs a floor below its top/],
    [withProbe({ floor: 1e-5 }), /spans more than 60 dB/],
    [withProbe({ top: undefined }), /needs a floor and a top/],
    [withProbe({ band: "6GHz-40MHz" }), /e.band .*low to high/],
    [withProbe({ restMv: 500 }), /restMv past its floor/],
    [withProbe({ aliveHighMv: 1000 }), /1861.5 mV within its range/],
    [withProbe({ detector: { law: "cubic" } }), /e.detector needs a law, one of decibels/],
    [withProbe({ detector: { ...REFERENCE.e.detector, mvPerDb: 0 } }), /e.detector.mvPerDb must not be 0/],
    [withProbe({ detector: points([0.001, 200], [1, 900], [200, 800]) }), /only rises, or only falls/],
    [withProbe({ detector: points([0.01, 200], [1, 900]) }), /floor or top beyond its points/],
    [JSON.stringify({ ...REFERENCE, calibration: { date: "03/04/2026", due: "2027-01-01" } }), /like 2026-03-31/],
    [JSON.stringify({ ...REFERENCE, calibration: { date: "2026-02-30", due: "2027-01-01" } }), /calibration.date must/],
    [JSON.stringify({ ...REFERENCE, calibration: { date: "2026-02-03", due: "2025-01-01" } }), /due before its date/],
  ])("is refused with its cause (%#)", (content, message) => {
    expect(() => parseProfile("p.json", content)).toThrow(message);
  });
});

describe("a settings file", () => {
  it("changes only what it names, however the names and values are typed", () => {
    const base = { ...DEFAULT_SETTINGS, wearer: "Zoë" };
    const text = '{"Standard": "ICNIRP 1998", "volume_percent": "50 %", "Screen timeout s": "90S"}';
    const changes = { standard: "icnirp-1998", volumePercent: 50, screenTimeoutS: 90 };
    expect(parseSettings("s.json", text, base)).toEqual({ ...base, ...changes });
  });

  it("counts a pregnant worker as public", () => {
    expect(parseSettings("s.json", '{"population": "pregnant"}').population).toBe("public");
  });

  it("comes back the same from the meter's record and from a file", () => {
    const settings = { ...DEFAULT_SETTINGS, population: "public", instantMs: 1000, wearer: "é".repeat(16) };
    expect(decodeSettings(encodeSettings(settings))).toEqual(settings);
    expect(parseSettings("s.json", formatSettings(settings))).toEqual(settings);
  });

  it("is written with its keys in the released order", () => {
    const released = JSON.parse(releasedBytes("settings.json"));
    const written = JSON.parse(formatSettings(decodeSettings(encodeSettings(DEFAULT_SETTINGS))));
    expect(Object.keys(written).slice(0, 12)).toEqual(Object.keys(released));
  });

  it.each([
    ['{"volumePercent": 0}', "s.json: volumePercent must be from 10 to 100, not 0"],
    ['{"instantMs": 30.5}', "s.json: instantMs must be a whole number"],
    ['{"cautionPercent": 150}', "s.json: cautionPercent (150) must not be above warningPercent (100)"],
    ['{"danger": "off"}', 's.json has no "danger"'],
    ['{"wearer": "a", "WEARER": "b"}', "s.json gives wearer twice"],
    [`{"wearer": "${"é".repeat(17)}"}`, "s.json: wearer is 1 character too long"],
    ["[]", "s.json must be an object"],
    ['{\n"wearer": }', "s.json, line 2"],
  ])("refuses %s", (content, message) => {
    expect(() => parseSettings("s.json", content)).toThrow(message);
  });
});

describe("damaged input", () => {
  const acceptsOrRefuses = (read) => {
    try {
      read();
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  };
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const edited = (bytes, changes) => {
    const copy = Uint8Array.from(bytes);
    for (const [at, byte] of changes) copy[at % copy.length] = byte;
    return copy;
  };

  it.each([
    ["profile file", Buffer.from(formatProfile(PROFILES.measured)), (bytes) => parseProfile("p", bytes)],
    ["settings file", Buffer.from(formatSettings(DEFAULT_SETTINGS)), (bytes) => parseSettings("s", bytes)],
    ["profile record", encodeProfile(PROFILES.measured), decodeProfile],
    ["settings record", encodeSettings(DEFAULT_SETTINGS), decodeSettings],
  ])("in a %s is read, or refused as bad input", (_, bytes, read) => {
    const property = fc.property(edits, (changes) => acceptsOrRefuses(() => read(edited(bytes, changes))));
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
