// The log's records. ../log.ts has what they all share: their size, and the places of the time, the kind and the seal.
import { EXPONENT_BITS, HIGHEST_MANTISSA_BITS, MEAN_MANTISSA_BITS, PART_BYTES } from "../log.js";
import { FIELD_CHECK_COUNT } from "../meter.js";
import type { LogRecordDeclaration, PackedField, RecordDeclaration } from "./declaration.js";

const HIGHEST_BITS: number = EXPONENT_BITS + HIGHEST_MANTISSA_BITS;

/**
 * An interval begins where the one before it ended. It has no spare bits, so anything new needs a record of its own.
 */
export const INTERVAL = {
  endMs: {
    bits: 24,
    help: "The low bits of its end time: the first such time at or after the latest time so far in the session",
  },
  mean: { bits: EXPONENT_BITS + MEAN_MANTISSA_BITS, help: "Mean whole-body ratio, a code with `m` = 9" },
  highestInstant: { bits: HIGHEST_BITS, help: "Highest instant reading, a code with `m` = 6" },
  highestChecks: {
    bits: HIGHEST_BITS,
    count: FIELD_CHECK_COUNT,
    help: "Highest whole body, local, brief and peak, codes with `m` = 6",
  },
  overRange: { bits: 1, help: "Over range at some moment" },
  atFloor: { bits: 1, help: "At the sensor's floor throughout" },
} as const satisfies Record<string, PackedField>;

const CHECK_AGO = {
  check: { bits: 8, help: "the check: whole body, local, brief, peak (0–3)" },
  agoMs: { bits: 40, help: "how many ms earlier that was" },
} as const;

export const LOG_RECORDS = {
  Sector: {
    code: 0x80,
    isTimeless: true,
    since: 1,
    help: "The first record of every sector",
    fields: {
      position: { bits: 32, help: "its position" },
      logId: { bits: 32, help: "the log's id" },
      format: { bits: 8, help: "the log's format" },
    },
  },
  Session: {
    code: 0x81,
    isLasting: true,
    since: 1,
    help: "A start of the meter. Its time is where the next interval begins",
    fields: {
      id: { bits: 32, help: "its id, the position at which it began to write" },
      startCause: { bits: 8, help: "started by power-on, watchdog, trap, hard fault, stack overflow (0–4)" },
    },
  },
  Setup: {
    code: 0x82,
    isLasting: true,
    since: 1,
    help: "The settings and profile now in force, which its Parts spell out",
    fields: {
      standard: { bits: 8, help: "standard" },
      population: { bits: 8, help: "population" },
      checks: { bits: 8, help: "a bit for each check measured" },
      partCount: { bits: 8, help: "how many parts follow" },
      number: { bits: 8, help: "a count of setups" },
    },
  },
  Part: {
    code: 0x83,
    isTimeless: true,
    since: 1,
    help: "A piece of the last setup's description. Parts of all zeros are left out",
    fields: {
      bytes: { bits: 8, count: PART_BYTES, help: "the bytes from 10 × the index" },
      index: { bits: 8, help: "the index" },
    },
  },
  Clock: {
    code: 0x84,
    isLasting: true,
    since: 1,
    help: "The clock was set. The drift is what the Clock record before it predicts, less this",
    fields: { utcMs: { bits: 48, help: "ms since 1970 in UTC" } },
  },
  Alarm: {
    code: 0x85,
    isLasting: true,
    since: 1,
    help: "A change of level",
    fields: {
      level: { bits: 8, help: "clear, caution, warning, danger (0–3)" },
      cause: { bits: 8, help: "a check, or instant, time left, over range, none (11–14)" },
    },
  },
  Faults: {
    code: 0x86,
    isLasting: true,
    since: 1,
    help: "All the faults that now hold",
    fields: {
      faults: {
        bits: 48,
        help: "dead sensor 1, stuck sensor 2, sampling 4, flash 8, display 16, battery 32, firmware 64",
      },
    },
  },
  Silence: {
    code: 0x87,
    isLasting: true,
    since: 1,
    help: "The wearer silenced the alarm",
    fields: { isSilenced: { bits: 8, help: "1 as it starts, 0 as it ends" } },
  },
  Dropped: {
    code: 0x88,
    isLasting: true,
    since: 1,
    help: "Events found no room in RAM while the flash was failing",
    fields: { count: { bits: 48, help: "how many" } },
  },
  Exceeded: {
    code: 0x89,
    since: 1,
    help: "A check reached its limit, for the first time in the session",
    fields: CHECK_AGO,
  },
  Restored: {
    code: 0x8a,
    since: 1,
    help: "Earlier sessions were put back into the averages",
    fields: { lengthMs: { bits: 48, help: "how many ms of them" } },
  },
  Downloaded: {
    code: 0x8b,
    since: 1,
    help: "The log was saved",
    fields: { position: { bits: 32, help: "up to this position" } },
  },
  Erased: { code: 0x8c, since: 1, help: "The log was erased", fields: {} },
  NearlyFull: {
    code: 0x8d,
    since: 1,
    help: "Records that were never downloaded are about to be overwritten",
    fields: {},
  },
  Pin: {
    code: 0x8e,
    since: 1,
    help: "A use of the PIN",
    fields: { event: { bits: 8, help: "set, removed, reset, wrong try (0–3)" } },
  },
  SwitchOff: { code: 0x8f, since: 1, help: "The wearer switched the meter off", fields: {} },
  Highest: {
    code: 0x90,
    since: 1,
    help: "A check last rose to its maximum. It counts if the interval at that time has the highest code, and an earlier one has too",
    fields: CHECK_AGO,
  },
} as const satisfies Record<string, LogRecordDeclaration>;

/**
 * The start of the bytes that a Setup's Part records carry.
 * The settings record follows it, and then the profile record.
 */
export const DESCRIPTION = {
  name: "Description",
  fields: {
    serialNumber: { type: "list", of: "u8", count: 8, since: 1, help: "The board's serial number" },
    firmwareVersion: {
      type: "list",
      of: "u8",
      count: 3,
      since: 1,
      help: "The firmware's major, minor and patch version",
    },
    settingsBytes: { type: "u16", since: 1, help: "The length of the settings record" },
    profileBytes: { type: "u16", since: 1, help: "The length of the profile record" },
  },
} as const satisfies RecordDeclaration;
