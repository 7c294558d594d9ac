// A meter's continuing log, written quickly from docs/log-format.md, with the repeats that begin each sector.
import { crc32 } from "node:zlib";
import { firstPositionNeeded, writeLogFile } from "../../host/log/write-file.js";
import { encodeProfile, encodeSettings } from "../../lib/setup/records.js";

export const Kind = {
  Sector: 0x80,
  Session: 0x81,
  Setup: 0x82,
  Part: 0x83,
  Clock: 0x84,
  Alarm: 0x85,
  Faults: 0x86,
  Exceeded: 0x89,
  Restored: 0x8a,
  Downloaded: 0x8b,
  SwitchOff: 0x8f,
  ClockRead: 0x91,
  Resumed: 0x93,
  Wearer: 0x95,
  Shift: 0x98,
  Height: 0x99,
  Position: 0x9a,
  Marker: 0x9b,
  Fitted: 0x9c,
  SelfTest: 0x9d,
  Retreat: 0x9e,
  Shares: 0xa1,
};

/** In a sector's order. A Clock gives way to its ClockRead, and Fitted is left out while every part works. */
const REPEATED = "Setup Alarm Faults ClockRead Resumed Wearer Shift Height Position Shares"
  .split(" ")
  .map((name) => Kind[name]);
const REPEAT = 0x40;
const RECORDS_PER_SECTOR = 256;

/** The first code whose range reaches the ratio. */
function code(ratio, m) {
  const steps = Math.floor(ratio * 2 ** (8 + m));
  const e = Math.max(31 - Math.clz32(steps) - m, 0);
  return (e << m) + (steps >> e);
}

function eventOf(kind, atMs, detail) {
  const record = Buffer.alloc(12);
  record.writeUIntLE(atMs, 0, 5);
  record.writeUIntLE(detail, 5, 6);
  record[11] = kind;
  return record;
}

const repeatOf = (record) => record.map((byte, index) => (index === 11 ? byte | REPEAT : byte));

export class CrewLog {
  /** The next position, and the one up to which the log was downloaded. */
  end = 0;
  downloaded = 0;
  /** The records from `#start` on. Those before it have left in a download. */
  #bytes = Buffer.alloc(1 << 16);
  #start = 0;
  #interval = Buffer.alloc(12);
  #lasting = new Map();
  #parts = [];
  #session;
  #intervalEndMs = 0;
  #setups = 0;

  constructor(serialNumber, logId) {
    Object.assign(this, { serialNumber, logId });
  }

  startSession() {
    const id = this.end;
    this.#session = undefined;
    this.#add(eventOf(Kind.Session, 0, id));
    this.#session = id;
    this.#lasting.clear();
    this.#parts = [];
    this.#intervalEndMs = 0;
    this.#setups = 0;
  }

  event(kind, atMs, detail = 0) {
    const record = eventOf(kind, atMs, detail);
    this.#add(record);
    this.#lasting.set(kind, record);
  }

  setup(atMs, meterSettings, sensor) {
    const [settings, profile] = [encodeSettings(meterSettings), encodeProfile(sensor, 1)];
    const lengths = [settings.length, 0, profile.length, 0];
    const description = Buffer.from([...this.serialNumber, 0, 1, 0, 0, ...lengths, ...settings, ...profile]);
    const parts = Array.from({ length: Math.ceil(description.length / 10) }, (_, index) => {
      const part = Buffer.alloc(12);
      description.copy(part, 0, 10 * index, 10 * index + 10);
      part.set([index, Kind.Part], 10);
      return part;
    }).filter((part) => part.subarray(0, 10).some(Boolean));
    const limits = settings[1] + (settings[2] << 8);
    this.event(Kind.Setup, atMs, limits + (0b111 << 16) + (parts.length << 24) + this.#setups++ * 2 ** 32);
    this.#parts = parts;
    for (const part of parts) this.#add(part);
  }

  interval(toMs, mean, instant, wholeBody, local, brief, isAtFloor) {
    const [meanCode, briefCode, wholeBodyCode] = [code(mean, 9), code(brief, 6), code(wholeBody, 6)];
    const localCode = code(local, 6);
    const record = this.#interval;
    record.writeInt32LE((toMs & 0xffffff) | (meanCode << 24), 0);
    record.writeInt32LE((meanCode >> 8) | (code(instant, 6) << 6) | (wholeBodyCode << 17) | (localCode << 28), 4);
    record.writeInt32LE((localCode >> 4) | (briefCode << 7) | (Number(isAtFloor) << 30), 8);
    this.#add(record);
    this.#intervalEndMs = toMs;
  }

  /** The file of what is new, as `download` writes it. The meter then logs that it was saved. */
  download(atMs) {
    const { serialNumber, logId, downloaded: from, end: to } = this;
    const chunks = [{ position: this.#start, bytes: this.#bytes.subarray(0, 16 * (to - this.#start)) }];
    const file = writeLogFile({ serialNumber, logId, from, to, chunks });
    const start = firstPositionNeeded(to);
    this.#bytes.copyWithin(0, 16 * (start - this.#start), 16 * (to - this.#start));
    this.#start = start;
    this.downloaded = to;
    this.event(Kind.Downloaded, atMs, to);
    return file;
  }

  #add(record) {
    if (this.end % RECORDS_PER_SECTOR === 0) this.#beginSector();
    this.#put(record);
  }

  #beginSector() {
    const sector = Buffer.alloc(12);
    sector.writeUInt32LE(this.end, 0);
    sector.writeUInt32LE(this.logId, 4);
    sector.set([1, 0, 0, Kind.Sector], 8);
    this.#put(sector);
    if (this.#session === undefined) return;
    const session = eventOf(Kind.Session, this.#intervalEndMs, this.#session);
    const lasting = REPEATED.flatMap((kind) => this.#lasting.get(kind) ?? []);
    for (const record of [session, ...lasting, ...this.#parts]) this.#put(repeatOf(record));
  }

  #put(record) {
    const at = 16 * (this.end - this.#start);
    if (at === this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], 2 * at);
    this.#bytes.set(record, at);
    this.#bytes.writeInt32LE(crc32(record) ^ Math.imul(this.end++, 0x9e3779b1), at + 12);
  }
}
