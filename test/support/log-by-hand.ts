// Writes logs from docs/log-format.md alone, with none of the firmware's or the reader's code.
import { crc32 } from "node:zlib";
import { writeLogFile } from "../../host/log/write-file.js";
import { encodeProfile, encodeSettings } from "../../lib/setup/records.js";
import { DEFAULT_SETTINGS } from "../../lib/setup/settings.js";
import { REFERENCE_PROFILE } from "../../sim/profiles/shipped.js";

export const SERIAL = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 0xab);

function record(bits) {
  return Uint8Array.from({ length: 16 }, (_, index) => Number((bits >> BigInt(8 * index)) & 0xffn));
}

export function sealed(bytes, position) {
  const copy = Buffer.from(bytes);
  copy.writeInt32LE(crc32(copy.subarray(0, 12)) ^ Math.imul(position, 0x9e3779b1), 12);
  return copy;
}

export const event = (kind, atS, detail = 0) =>
  record(BigInt(Math.round(atS * 1000)) | (BigInt(detail) << 40n) | (BigInt(kind) << 88n));

export const repeated = (bytes) => bytes.map((byte, index) => (index === 11 ? byte | 0x40 : byte));
export const sector = (position, format = 1) =>
  record(BigInt(position) | (7n << 32n) | (BigInt(format) << 64n) | (0x80n << 88n));
export const session = (id, atS = 0) => event(0x81, atS, id);
export const clock = (atS, time) => event(0x84, atS, Date.parse(time));
export const alarm = (atS, level, cause = 11) => event(0x85, atS, level + 256 * cause);

/** The first code whose range reaches the ratio. */
export function code(ratio, m) {
  const top = (candidate) => {
    const e = Math.max((candidate >> m) - 1, 0);
    return (candidate - (e << m) + 1) * 2 ** (e - 8 - m);
  };
  let candidate = 0;
  for (let step = 1 << (m + 4); step > 0; step >>= 1) if (top(candidate + step - 1) <= ratio) candidate += step;
  return BigInt(candidate);
}

export function interval(toS, wholeBody = 0.1, { mean = 0.2, instant = 0.3, local = 0, brief = 0 } = {}) {
  const endMs = BigInt(Math.round(toS * 1000) % 2 ** 24);
  const highest = [instant, wholeBody, local, brief].map((ratio, index) => code(ratio, 6) << BigInt(38 + 11 * index));
  return record(highest.reduce((all, bits) => all | bits, endMs | (code(mean, 9) << 24n)));
}

export const intervals = (fromS, toS) =>
  Array.from({ length: (toS - fromS) / 10 }, (_, index) => interval(fromS + 10 * (index + 1)));

/** Its records are of version 1, so that no position in a test moves when they grow. */
export function setup(atS, { sensor = REFERENCE_PROFILE, ...changes } = {}, number = 0) {
  const settings = encodeSettings({ ...DEFAULT_SETTINGS, ...changes }, "site" in changes ? 2 : 1);
  const profile = encodeProfile(sensor, 1);
  const description = [...SERIAL, 0, 1, 0, 0, settings.length, 0, profile.length, 0, ...settings, ...profile];
  const parts = Array.from({ length: Math.ceil(description.length / 10) }, (_, index) => {
    const part = new Uint8Array(16);
    part.set(description.slice(10 * index, 10 * index + 10));
    part.set([index, 0x83], 10);
    return part;
  });
  const detail = settings[1] + (settings[2] << 8) + (0b111 << 16) + (parts.length << 24) + number * 2 ** 32;
  return [event(0x82, atS, detail), ...parts];
}

export const chunk = (position, records) => ({
  position,
  bytes: Buffer.concat(records.map((bytes, index) => sealed(bytes, position + index))),
});

export function fileOf(chunks, from = chunks[0].position) {
  const to = chunks.at(-1).position + chunks.at(-1).bytes.length / 16;
  return writeLogFile({ serialNumber: SERIAL, logId: 7, from, to, chunks });
}

/** A log's first session, and then these records. */
export const logOf = (records, settings = {}) =>
  fileOf([chunk(0, [sector(0), session(0), ...setup(0, settings), ...records])]);

export const OPENING_RECORDS = 2 + setup(0).length;

/** Where a record is in a file of one run that starts at position 0. */
export const offsetOf = (position) => 64 + 16 * position;
