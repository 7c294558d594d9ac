// Every number here is copied by hand from the manual of release 900a42e. Later fields may follow them.
import { describe, expect, it } from "vitest";
import { KEPT } from "../../../firmware/contract/declared/kept.js";
import { DESCRIPTION } from "../../../firmware/contract/declared/log.js";
import * as messages from "../../../firmware/contract/declared/messages.js";
import { POINT, PROBE, PROFILE } from "../../../firmware/contract/declared/profile.js";
import { CHECK_READING, LEVEL_CHANGE, READOUT } from "../../../firmware/contract/declared/readout.js";
import { SETTINGS } from "../../../firmware/contract/declared/settings.js";
import { INTERVAL_FIELDS, Kind, LOG_FIELDS, Message } from "../../../lib/contract/codes.js";
import { frameLimits, layoutOf } from "../../../lib/contract/layout.js";

const placed = (fields, key, unit = 1) => fields.map((each) => `${each.name} ${each[key] / unit}`).join(", ");
const made = (fields) => ({ name: "Made", fields });
const field = (type, since, more = {}) => ({ type, since, help: "", ...more });

describe("the released layouts", () => {
  // biome-ignore format: a record a line
  it.each([
    [SETTINGS, 52, "version 0, standard 1, population 2, volumePercent 3, cautionPercent 4, warningPercent 6, checkWarningPercent 8, instantMs 10, screenTimeoutS 12, quietLogS 14, fastLogS 16, wearer 20"],
    [PROFILE, 212, "version 0, probeCount 1, stuckMs 2, adcErrorUv 4, calibratedDay 8, dueDay 10, name 12, probes 28"],
    [PROBE, 92, "law 0, pointCount 1, shapeStandard 2, shapePopulation 3, lowKhz 4, highKhz 8, aliveLowMv 12, aliveHighMv 14, offsetUv 16, gainMilliDb 20, restUv 24, points 28"],
    [POINT, 8, "outputUv 0, signalMilliDb 4"],
    [READOUT, 216, "tick 0, timeLeftMs 4, instant 8, highestInstant 16, recentInstant 24, level 32, cause 33, faults 34, checkBits 35, batteryMv 36, flags 38, detectorUv 40, levelChangeCount 48, overRangeTicks 52, levelChanges 56, checks 120"],
    [LEVEL_CHANGE, 8, "tick 0, level 4, cause 5"],
    [CHECK_READING, 24, "present 0, highest 8, highestTick 16, firstExceededTick 20"],
    [messages.HEADER, 8, "protocol 0, message 1, result 2, detail 3, sequence 4"],
    [messages.PERMIT, 8, "ticket 0, pin 4"],
    [messages.HELLO, 44, "firmwareVersion 0, hasPin 3, ticket 4, pinWaitMs 8, pinResets 12, sampleRateHz 16, adcBits 20, adcFullScaleMv 24, flashBytes 28, serialNumber 32, adcErrorUv 40"],
    [messages.CLOCK_PAIR, 12, "utcMs 0, uptimeMs 8"],
    [messages.LOG_SPAN, 24, "logId 0, oldest 4, downloaded 8, end 12, overwritten 16, isNearlyFull 20"],
    [messages.CHUNK_REQUEST, 8, "position 0, maxRecords 4"],
    [messages.LOG_POSITION, 4, "position 0"],
    [messages.NEW_PIN, 4, "pin 0"],
    [DESCRIPTION, 16, "serialNumber 0, firmwareVersion 8, settingsBytes 12, profileBytes 14"],
    [KEPT, 32, "pin 0, wrongPinTries 4, pinResets 8, spare 12, logId 16, downloaded 20, erasedBefore 24, knownDay 28"],
  ])("hold for $name", (record, sizeBytes, offsets) => {
    const { fields, versionSizesBytes } = layoutOf(record);
    expect(placed(fields.filter((each) => each.field.since === 1), "offsetBytes")).toBe(offsets);
    expect(versionSizesBytes[0]).toBe(sizeBytes);
  });

  it.each([
    ["Sector", 0x80, { position: [0, 3], logId: [4, 7], format: [8, 8] }],
    ["Session", 0x81, { id: [5, 8], startCause: [9, 9] }],
    ["Setup", 0x82, { standard: [5, 5], population: [6, 6], checks: [7, 7], partCount: [8, 8], number: [9, 9] }],
    ["Part", 0x83, { bytes: [0, 9], index: [10, 10] }],
    ["Clock", 0x84, { utcMs: [5, 10] }],
    ["Alarm", 0x85, { level: [5, 5], cause: [6, 6] }],
    ["Faults", 0x86, { faults: [5, 10] }],
    ["Silence", 0x87, { isSilenced: [5, 5] }],
    ["Dropped", 0x88, { count: [5, 10] }],
    ["Exceeded", 0x89, { check: [5, 5], agoMs: [6, 10] }],
    ["Restored", 0x8a, { lengthMs: [5, 10] }],
    ["Downloaded", 0x8b, { position: [5, 8] }],
    ["Erased", 0x8c, {}],
    ["NearlyFull", 0x8d, {}],
    ["Pin", 0x8e, { event: [5, 5] }],
    ["SwitchOff", 0x8f, {}],
    ["Highest", 0x90, { check: [5, 5], agoMs: [6, 10] }],
  ])("hold for the log's %s record", (name, code, firstAndLastBytes) => {
    expect(Kind[name]).toBe(code);
    for (const [key, bytes] of Object.entries(firstAndLastBytes)) {
      const { offsetBits, sizeBits } = LOG_FIELDS[name][key];
      expect([offsetBits / 8, (offsetBits + sizeBits) / 8 - 1]).toEqual(bytes);
    }
  });

  it("hold for an interval's bits", () => {
    expect(placed(Object.values(INTERVAL_FIELDS), "offsetBits")).toBe(
      "endMs 0, mean 24, highestInstant 38, highestChecks 49, overRange 93, atFloor 94",
    );
  });

  it("hold for the messages' codes", () => {
    expect(Message).toMatchObject({ Hello: 1, ReadLive: 2, ReadClock: 3, ReadSettings: 4, ReadProfile: 5 });
    expect(Message).toMatchObject({ ReadLogSpan: 6, ReadLog: 7, SetClock: 0x10, FlushLog: 0x11, MarkDownloaded: 0x12 });
    expect(Message).toMatchObject({
      ResetPin: 0x13,
      WriteSettings: 0x20,
      WriteProfile: 0x21,
      EraseLog: 0x22,
      SetPin: 0x23,
    });
  });
});

describe("a record that grows", () => {
  it("starts each version on a word, and aligns each number to its size", () => {
    const { fields, versionSizesBytes } = layoutOf(
      made({
        version: field("version", 1),
        a: field("u8", 2),
        b: field("u16", 2),
        c: field("u8", 3),
        d: field("u64", 3),
      }),
    );
    expect(placed(fields, "offsetBytes")).toBe("version 0, a 4, b 6, c 8, d 16");
    expect(versionSizesBytes).toEqual([4, 8, 24]);
  });

  it.each([
    ["an old field after a new one", [1, 2, 1], "Made.f2 is since version 1"],
    ["a version that is left out", [1, 3], "Made.f1 is since version 3"],
    ["a first field that is not of version 1", [2], "Made.f0 is since version 2"],
    ["version 0", [0], "Made.f0 is since version 0"],
  ])("is refused with %s", (_, versions, message) => {
    const fields = Object.fromEntries(versions.map((since, index) => [`f${index}`, field("u8", since)]));
    expect(() => layoutOf(made(fields))).toThrow(message);
  });

  it("is refused as the entry of a list", () => {
    const entry = { name: "Entry", fields: { a: field("u8", 1), b: field("u8", 2) } };
    expect(() => layoutOf(made({ list: field("list", 1, { of: entry, count: 2 }) }))).toThrow(
      "Entry is an entry of a list",
    );
  });

  it("makes the frames longer once it outgrows them", () => {
    const { ReadLog } = messages.MESSAGES;
    expect(frameLimits({ ReadLog })).toEqual({ maxRequestBytes: 256, maxReplyBytes: 1040 });
    const large = made({ text: field("text", 1, { bytes: 2000 }) });
    const Read = { access: "query", reply: large };
    const Write = { access: "locked", request: large, requestTailBytes: 12 };
    // The header and the checksum take 12 bytes, and a ticket and a PIN 8.
    expect(frameLimits({ ReadLog, Read, Write })).toEqual({ maxRequestBytes: 2032, maxReplyBytes: 2012 });
  });
});
