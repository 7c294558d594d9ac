// The encoder and the decoder, on made-up records that have grown twice.
import { describe, expect, it } from "vitest";
import { PROFILE } from "../../../firmware/contract/declared/profile.js";
import { decodeRecord } from "../../../lib/contract/decode.js";
import { encodeRecord } from "../../../lib/contract/encode.js";
import { layoutOf } from "../../../lib/contract/layout.js";
import { InputError } from "../../../lib/input-error.js";
import { decodeProfile, encodeProfile } from "../../../lib/setup/records.js";
import { REFERENCE_PROFILE } from "../../../sim/profiles/shipped.js";

const bytesOf = (hex) => Uint8Array.from(Buffer.from(hex.replaceAll(" ", ""), "hex"));

const GROWN = {
  name: "Grown",
  fields: {
    version: { type: "version", since: 1 },
    colour: { type: "choice", choices: ["red", "green"], also: 255, since: 1 },
    lengthMm: { type: "u16", default: 7, since: 1 },
    offsetUv: { type: "i32", default: -2, since: 2 },
    site: { type: "text", bytes: 4, default: "é", since: 3 },
    utcMs: { type: "u64", since: 3 },
  },
};
const VERSIONS = [
  [1, "01 01 3412", { colour: "green", lengthMm: 0x1234, offsetUv: -2, site: "é", utcMs: 0 }],
  [2, "02 ff 3412 fdffffff", { colour: 255, lengthMm: 0x1234, offsetUv: -3, site: "é", utcMs: 0 }],
  [
    3,
    "03 00 0000 05000000 6d617374 00000000 0100000002000000",
    { colour: "red", lengthMm: 0, offsetUv: 5, site: "mast", utcMs: 2 ** 33 + 1 },
  ],
];

describe("a record that says its version", () => {
  it.each(VERSIONS)("opens in version %d, with defaults for what that lacks", (_, hex, values) => {
    expect(decodeRecord(GROWN, bytesOf(hex))).toEqual(values);
  });

  it.each(VERSIONS)("is written in version %d", (version, hex, values) => {
    expect(encodeRecord(GROWN, values, version)).toEqual(bytesOf(hex));
  });

  it.each([
    [1, { offsetUv: 0 }, "offsetUv"],
    [1, { site: "" }, "site"],
    [2, { offsetUv: 0, utcMs: 1 }, "utcMs"],
  ])("is not written in version %d if that would lose %o", (version, values, name) => {
    const error = new InputError(`this meter has no ${name} in its grown: update its firmware`);
    expect(() => encodeRecord(GROWN, values, version)).toThrow(error);
  });

  it.each([
    ["04 00 0000", "the grown record is of version 4: update fieldbadge"],
    ["00 00 0000", "the grown record is damaged"],
    ["", "the grown record is damaged"],
    ["02 00 0000", "the grown record is damaged"],
    ["01 00 0000 00000000", "the grown record is damaged"],
    ["01 02 0000", "colour 2 is unknown: update fieldbadge"],
  ])("is refused as '%s'", (hex, message) => {
    expect(() => decodeRecord(GROWN, bytesOf(hex))).toThrow(new InputError(message));
  });
});

describe("a reply that does not say its version", () => {
  const REPLY = { name: "Reply", fields: { a: { type: "u32", since: 1 }, b: { type: "u32", default: 9, since: 2 } } };

  it.each([
    ["01000000", { a: 1, b: 9 }],
    ["01000000 0200", { a: 1, b: 9 }],
    ["01000000 02000000", { a: 1, b: 2 }],
    ["01000000 02000000 03000000", { a: 1, b: 2 }],
  ])("is read as far as it is whole and known: %s", (hex, values) => {
    expect(decodeRecord(REPLY, bytesOf(hex))).toEqual(values);
  });

  it("is refused if it is shorter than version 1", () => {
    expect(() => decodeRecord(REPLY, bytesOf("010000"))).toThrow("the reply record is damaged");
  });
});

describe("a profile record", () => {
  const edited = (changes) => Object.assign(encodeProfile(REFERENCE_PROFILE, 1), changes);

  it("may hold anything in the place of a probe that it does not use", () => {
    const { probes } = decodeProfile(edited({ 1: 1 }).fill(0xee, 120));
    expect(probes).toEqual(REFERENCE_PROFILE.probes.slice(0, 1));
  });

  it.each([
    [{ 0: 99 }, "the sensor profile record is of version 99: update fieldbadge"],
    [{ 1: 0 }, "the sensor profile record is damaged"],
    [{ 1: 3 }, "the sensor profile record is damaged"],
    [{ 29: 1 }, "the sensor profile record is damaged"],
    [{ 121: 9 }, "the sensor profile record is damaged"],
    [{ 28: 200 }, "detector law 200 is unknown: update fieldbadge"],
    [{ 30: 200 }, "standard 200 is unknown: update fieldbadge"],
    [{ 31: 200 }, "population 200 is unknown: update fieldbadge"],
  ])("is refused with the bytes %o", (changes, message) => {
    expect(() => decodeProfile(edited(changes))).toThrow(new InputError(message));
  });

  it("still opens, and can be written to a released meter, once it has grown", () => {
    const since = layoutOf(PROFILE).version + 1;
    const grown = { ...PROFILE, fields: { ...PROFILE.fields, madeUpDb: { type: "u8", default: 3, since } } };
    const released = edited({});
    const values = decodeRecord(grown, released);
    expect(values).toMatchObject({ name: "reference", stuckMs: 2000, madeUpDb: 3 });
    expect(encodeRecord(grown, values, 1)).toEqual(released);
    expect(() => encodeRecord(grown, { ...values, madeUpDb: 4 }, 1)).toThrow(
      "this meter has no madeUpDb in its sensor profile: update its firmware",
    );
  });
});
