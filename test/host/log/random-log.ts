// Seeded logs in which everything happens that makes one session's results rest on another's, and their downloads.
import { crc32 } from "node:zlib";
import { firstPositionNeeded, writeLogFile } from "../../../host/log/write-file.js";
import { DEFAULT_SETTINGS } from "../../../lib/setup/settings.js";
import { REFERENCE_PROFILE } from "../../../sim/profiles/shipped.js";
import { CrewLog, Kind } from "../../support/crew-log.js";
import { dice } from "../../support/crew-meter.js";
import { code, SERIAL } from "../../support/log-by-hand.js";

const [ESTIMATE, CARRIED, CALIBRATION] = [0x94, 0x96, 0x97];
const HOUR_MS = 3_600_000;
const FIRST_MS = Date.parse("2026-03-02T06:00Z");

export function chances(seed) {
  const random = dice(seed);
  const below = (count) => Math.floor(random() * count);
  return { random, below, oneIn: (count) => below(count) === 0, pick: (...items) => items[below(items.length)] };
}

class RandomMeter {
  log = new CrewLog(SERIAL, 7);
  /** Where each download ended. */
  ends = [];
  nowMs = FIRST_MS;
  atMs = 0;
  offS = 0;
  wasSwitchedOff = false;

  constructor(seed) {
    this.luck = chances(seed);
    const { pick } = this.luck;
    this.hasClock = pick(true, true, false);
    /** How far out the battery-backed clock is. One that was never set counts from 2000. */
    this.clockErrorMs = pick(0, 0, 30 * HOUR_MS, Date.UTC(2000, 0) - FIRST_MS);
    this.setsClockOneIn = pick(1, 3, 12, 1e9);
    this.changesNameOneIn = pick(3, 8, 30);
    this.cutsOneIn = pick(2, 6);
    this.settings = { ...DEFAULT_SETTINGS, wearer: pick("", "A", "A") };
  }

  event(kind, detail) {
    this.log.event(kind, this.atMs, detail);
  }

  configure(changes) {
    this.log.setup(this.atMs, Object.assign(this.settings, changes), REFERENCE_PROFILE);
  }

  readClock() {
    if (this.hasClock) this.event(Kind.ClockRead, this.nowMs + this.clockErrorMs);
  }

  start() {
    const { oneIn, below, pick } = this.luck;
    do {
      this.atMs = 0;
      this.log.startSession();
      this.configure({});
    } while (oneIn(8));
    if (oneIn(40)) this.clockErrorMs += 5 * HOUR_MS;
    this.readClock();
    const isKnown = this.hasClock && !oneIn(15);
    const flags = Number(isKnown) + 2 * Number(this.wasSwitchedOff);
    this.event(Kind.Resumed, (isKnown ? this.offS + 4 * 2 ** 24 : 0) + flags * 2 ** 32);
    if (!this.wasSwitchedOff) this.event(ESTIMATE, 10_000 + Number(code(pick(0.01, 2), 9)) * 2 ** 16);
    if (oneIn(4)) this.event(CARRIED, below(1800) * pick(1, 2 ** 16, 2 ** 32));
    this.event(Kind.Restored, 1000);
  }

  rename() {
    const earlier = Buffer.alloc(32);
    earlier.write(this.settings.wearer);
    this.event(Kind.Wearer, crc32(earlier) + this.luck.below(2) * 2 ** 32);
    this.configure({ wearer: this.luck.pick("A", "B", "C", "", `Rigger ${this.luck.below(9)}`) });
    this.event(Kind.Restored, 1000);
  }

  expose(count, stepMs) {
    const { pick, random, oneIn, below } = this.luck;
    const [ratio, read] = [pick(0.003, 0.003, 0.1, 0.6, 3), pick(0.01, 0.3, 0.3, 1.2)];
    for (let step = 0; step < count; step++) {
      if (oneIn(9)) this.event(Kind.Height, below(400));
      this.atMs += stepMs;
      this.nowMs += stepMs;
      this.log.interval(this.atMs, ratio, ratio, read * (1 + random() / 9), read / 4, read / 3, ratio < 0.01);
    }
  }

  download() {
    if (this.luck.oneIn(this.setsClockOneIn)) {
      this.event(Kind.Clock, this.nowMs);
      this.clockErrorMs = 0;
      this.readClock();
    }
    this.ends.push(this.log.end);
    this.event(Kind.Downloaded, this.log.end);
  }

  work() {
    const { pick, oneIn, below } = this.luck;
    const isShort = oneIn(4);
    this.start();
    this.expose(1, pick(2000, 2003, 20_000));
    for (let leg = isShort ? 1 : 2 + below(3); leg > 0; leg--) {
      if (oneIn(this.changesNameOneIn)) this.rename();
      if (oneIn(40)) this.configure({ population: pick("public", "occupational") });
      const isCalibrated = oneIn(25);
      if (isCalibrated) this.event(CALIBRATION, 1);
      this.expose(isShort ? 1 + below(20) : 20 + below(100), pick(1000, 10_000, 10_000, 10_007));
      if (isCalibrated) this.event(CALIBRATION, 0);
      if (oneIn(4)) this.download();
    }
    this.wasSwitchedOff = !oneIn(isShort ? 1 : this.cutsOneIn);
    if (this.wasSwitchedOff) this.event(Kind.SwitchOff);
    this.offS = pick(3, 300, 1500, 7200, 50_000, 50_000, 50_000);
    this.nowMs += (this.offS + 2) * 1000;
  }
}

function damage(bytes, { pick, below }) {
  const block = () => 16 * below(bytes.length / 16);
  const wipe = (at, blocks, byte = 0x55) => bytes.fill(byte, at, at + 16 * blocks);
  const flip = (at) => bytes.fill(bytes[at] ^ 4, at, at + 1);
  const find = (kind) => pick(...[...bytes.keys()].filter((at) => at % 16 === 0 && bytes[at + 11] === kind)) ?? 80;
  return pick(
    () => flip(block()),
    () => wipe(Math.max(block(), 64), 1 + below(60), pick(0x55, 0xff)),
    () => wipe(find(Kind.Session), pick(1, 3, 30)),
    () => wipe(find(Kind.Setup), 2),
    () => wipe(find(Kind.Wearer), 4),
    () => wipe(find(Kind.SwitchOff), 1),
    () => wipe(16 * below(4), 1),
    () => bytes.subarray(0, Math.max(block(), 96)),
  )();
}

/** The downloads in the order taken. Some overlap, and some are missing, damaged, or too late for some records. */
export function randomFiles(seed, sessions) {
  const meter = new RandomMeter(seed);
  for (let count = 0; count < sessions; count++) meter.work();
  const ends = [...meter.ends, meter.log.end];
  const records = meter.log.download(meter.atMs).subarray(64, -16);
  const { pick, oneIn, below } = meter.luck;
  const mishapOneIn = pick(3, 8, 1e9);
  return ends.flatMap((to, index) => {
    const last = ends[index - (oneIn(8) ? 1 + below(4) : 1)] ?? 0;
    const nextSector = firstPositionNeeded(last) + 256;
    const from = oneIn(2 * mishapOneIn) && nextSector < to ? nextSector : last;
    const overwritten = pick(from - last, 0);
    const position = firstPositionNeeded(from);
    const chunks = [{ position, bytes: records.subarray(16 * position, 16 * to) }];
    const bytes = writeLogFile({ serialNumber: SERIAL, logId: 7, from, to, overwritten, chunks });
    if (index < ends.length - 1 && oneIn(2 * mishapOneIn)) return [];
    const name = `${String(index).padStart(3, "0")}.fblog`;
    return [{ name, bytes: oneIn(mishapOneIn) ? damage(bytes, meter.luck) : bytes }];
  });
}
