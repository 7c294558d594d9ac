// Version 2 of the profile, as a file and as the meter's record.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../lib/input-error.js";
import { correctionDbAt, probesOf } from "../../../lib/setup/probes.js";
import { formatProfile, parseProfile, profileFromJson } from "../../../lib/setup/profile.js";
import { decodeProfile, encodeProfile } from "../../../lib/setup/records.js";
import { LISTED, LISTED_JSON } from "../../support/listed-profile.js";
import { releasedBytes } from "../../support/released.js";

const [X, Y, Z, H, LOW] = LISTED_JSON.channels;
const DATES = { date: "2026-03-01", due: "2027-03-01" };
const POINT = { frequencyHz: 900e6, quantity: "E", errorDb: 0.25 };
const ACCURACY = {
  uncertainty: { readsLowDb: 6.5, readsHighDb: 7.25, calibrated: { readsLowDb: 3, readsHighDb: 4, rippleDb: 2.5 } },
  calibration: {
    ...DATES,
    laboratory: "é".repeat(16),
    certificate: "c".repeat(24),
    instrument: '"<i>\\'.repeat(8),
    points: Array.from({ length: 12 }, (_, index) => ({
      frequencyHz: (index + 1) * 2e10,
      quantity: "EH"[index % 2],
      errorDb: index - 0.25,
    })),
    uncertainty: { readsLowDb: 4.01, readsHighDb: 9.99 },
  },
};
const EIGHT = [
  LOW,
  Z,
  { ...Y, offsetMv: -0.125, gainDb: 1.234 },
  X,
  ...["x", "y", "z"].map((axis) => ({ ...H, axis })),
  { ...LOW, quantity: "H", response: "flat" },
];
const FULL_JSON = { ...LISTED_JSON, channels: EIGHT, ...ACCURACY };
const PAIR_JSON = JSON.parse(releasedBytes("profile.json"));
const read = (json) => profileFromJson("p.json", json);
const withChannels = (...channels) => ({ ...LISTED_JSON, channels });

describe("a profile of version 2", () => {
  it.each([
    ["eight channels and all else", FULL_JSON],
    [
      "one channel and nothing else",
      { version: 2, name: "one", channels: [{ ...H, testMv: undefined, correctionDb: undefined }] },
    ],
    ["a plain pair with a guard and a certificate", { ...PAIR_JSON, guard: "TRUE", ...ACCURACY }],
  ])("comes back the same from the meter's record and from a file, with %s", (_, json) => {
    const profile = read(json);
    expect(decodeProfile(encodeProfile(profile))).toEqual(profile);
    const file = formatProfile(profile);
    expect(parseProfile("saved.json", file)).toEqual(profile);
    expect(JSON.parse(file).version).toBe(2);
    expect(() => encodeProfile(profile, 1)).toThrow(/update its firmware/);
  });

  it("holds what its file gives", () => {
    const { probes, guard, check, uncertainty, calibration } = read(FULL_JSON);
    expect({ guard, check, uncertainty, calibration }).toEqual({ guard: true, check: LISTED_JSON.check, ...ACCURACY });
    const { correctionDb, testMv } = Y;
    expect(probes[2]).toMatchObject({
      place: { field: 1, quantity: "E", axis: "y" },
      correctionDb,
      testMv,
      gainDb: 1.234,
    });
  });

  it("is not needed for a released profile, whose file and record stay as they were", () => {
    const profile = read(PAIR_JSON);
    expect(formatProfile(profile)).toBe(releasedBytes("profile.json").toString());
    expect(decodeProfile(encodeProfile(profile, 1))).toEqual(profile);
  });

  it("gathers channels into probes by their field's name, or else by their band", () => {
    const grouped = (json) =>
      probesOf(read(json)).map(
        ({ field, quantity, channels }) => `${field}${quantity}:${channels.map(({ index }) => index)}`,
      );
    expect(grouped(FULL_JSON)).toEqual(["0E:0", "0H:7", "1E:1,2,3", "1H:4,5,6"]);
    expect(grouped(withChannels(X, { ...H, field: " MAIN " }))).toEqual(["0E:0", "0H:1"]);
    expect(grouped(withChannels({ ...X, field: "3.5" }, { ...H, field: "35" }))).toEqual(["0E:0", "1H:1"]);
    expect(grouped(withChannels(...[X, H, Y].map((each) => ({ ...each, field: undefined }))))).toEqual([
      "0E:0,2",
      "1H:1",
    ]);
  });

  it("corrects along straight lines between its temperatures", () => {
    expect([-40, -30, 20, 65].map((celsius) => correctionDbAt(LISTED.probes[0], celsius))).toEqual([
      -1.5, -1.25, 0, 1.125,
    ]);
  });

  const calibrated = (changes) => ({ ...LISTED_JSON, calibration: { ...DATES, ...changes } });
  it.each([
    [withChannels(), "p.json: channels needs at least one channel"],
    [withChannels(...EIGHT, X), "channels takes at most 8 channels"],
    [withChannels(X, Y, X), "channels[2] and channels[0] both measure E in one field, so each needs its own axis"],
    [withChannels(X, { ...Y, axis: "all" }), "each needs its own axis"],
    [withChannels(X, { ...Y, band: "50MHz-6GHz" }), "need the same band and response"],
    [withChannels(X, { ...Y, response: "flat" }), "need the same band and response"],
    [withChannels({ ...X, quantity: "S" }), "channels[0].quantity must be one of E, H"],
    [withChannels({ ...X, correctionDb: [0, 1] }), "channels[0].correctionDb needs a value for each of -40, -20"],
    [withChannels({ ...X, correctionDb: [0, 0, 0, 0, 0, 0, 11] }), "correctionDb[6] must be from -10 to 10"],
    [withChannels({ ...X, testMv: [900, 800] }), "testMv must give the least first"],
    [withChannels({ ...X, testMv: undefined }), "channels[0] needs a testMv"],
    [withChannels({ ...X, detector: { ...X.detector, between: "decibels" } }), "needs a rising law of power"],
    [{ ...LISTED_JSON, check: undefined }, "has a testMv, but the profile has no check"],
    [{ ...LISTED_JSON, check: { ...LISTED_JSON.check, testMs: 30 } }, "check must take at most"],
    [{ ...LISTED_JSON, e: PAIR_JSON.e }, "channels takes the place of e and h"],
    [{ ...PAIR_JSON, check: LISTED_JSON.check }, "check needs channels"],
    [{ ...LISTED_JSON, guard: "perhaps" }, "guard must be true or false"],
    [{ ...LISTED_JSON, uncertainty: { readsLowDb: -3, readsHighDb: 4 } }, "uncertainty.readsLowDb must be from 0.01"],
    [
      calibrated({ laboratory: "é".repeat(17) }),
      "calibration.laboratory is 1 character too long: the meter has room for 32",
    ],
    [calibrated({ points: Array(13).fill(POINT) }), "calibration.points takes at most 12 points"],
    [calibrated({ points: [{ ...POINT, frequencyHz: 900 }] }), "points[0].frequencyHz must be from 1000"],
  ])("is refused with its cause (%#)", (json, message) => {
    expect(() => read(json)).toThrow(message);
  });

  it("is read, or refused as bad input, from a damaged record", () => {
    const record = encodeProfile(read(FULL_JSON));
    const property = fc.property(fc.nat(record.length - 1), fc.nat(255), (at, byte) => {
      try {
        probesOf(decodeProfile(record.with(at, byte)));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
