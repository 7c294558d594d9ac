// A made-up meter: it turns a field into the records that the reference sensor would log under ICNIRP 2020.
import { crc32 } from "node:zlib";
import { DEFAULT_SETTINGS } from "../../lib/setup/settings.js";
import { REFERENCE_PROFILE } from "../../sim/profiles/shipped.js";
import { CrewLog, Kind } from "./crew-log.js";

const FLOOR = 0.003;
const [CLEAR, CAUTION, WARNING, DANGER] = [0, 1, 2, 3];
const [BY_INSTANT, BY_TIME_LEFT, BY_NONE] = [11, 12, 14];
/** The local limit is four times the whole-body one, in this sensor's worst band. */
const LOCAL_SHARE = 0.25;
const BRIEF_LENGTHS_S = [1, 3, 8, 20, 45, 90, 120, 180, 270, 360];
/** The 5 % covers the lengths in between. */
const BRIEF_WEIGHTS = BRIEF_LENGTHS_S.map((s) => (1.05 * LOCAL_SHARE) / (360 * (0.05 + 0.95 * Math.sqrt(s / 360))));

/** Numbers from 0 to 1, the same for the same seed. */
export function dice(seed) {
  let state = crc32(String(seed)) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

export class CrewMeter {
  settings = { ...DEFAULT_SETTINGS, logPosition: "on" };
  sensor = REFERENCE_PROFILE;
  heightM = 0;
  /** Seconds since the day's first start. `#energy` has the running total at each. */
  dayS = 0;
  #energy = new Float64Array(0);
  #windowsFromS = 0;
  #checks = [0, 0, 0];
  #dayMs = 0;
  #startS = 0;
  #atMs = 0;
  #offAtMs;
  #level = CLEAR;
  #isRetreated = false;
  #exceeded = new Set();
  #loggedHeightDm;
  #hasShares = false;
  #markers = 0;

  constructor(number, random) {
    const serialNumber = Buffer.from([0xe6, 0x61, 0x41, 0x04, 0x03, 0x2b, number >> 8, number & 0xff]);
    this.serialNumber = serialNumber.toString("hex").toUpperCase();
    this.random = random;
    this.log = new CrewLog(serialNumber, Math.floor(random() * 2 ** 32));
  }

  get nowMs() {
    return this.#dayMs + this.dayS * 1000;
  }

  beginDay(utcMs, mostS) {
    if (this.#energy.length <= mostS) this.#energy = new Float64Array(mostS + 1);
    this.#dayMs = utcMs;
    this.dayS = this.#windowsFromS = this.#markers = this.heightM = 0;
    this.switchOn();
  }

  switchOn() {
    const { log } = this;
    this.#startS = this.dayS;
    this.#atMs = 0;
    this.#level = CLEAR;
    this.#isRetreated = this.#hasShares = false;
    this.#loggedHeightDm = undefined;
    this.#exceeded.clear();
    this.#assess();
    log.startSession();
    log.setup(0, this.settings, this.sensor);
    log.event(Kind.ClockRead, 10, this.nowMs + 10);
    log.event(Kind.Fitted, 100, 0x020202);
    this.#logShift(340);
    if (this.#offAtMs !== undefined) {
      const offS = Math.floor((this.nowMs - this.#offAtMs) / 1000);
      log.event(Kind.Resumed, 340, Math.min(offS - 3, 2 ** 24 - 1) + 6 * 2 ** 24 + 0b111 * 2 ** 32);
      if (this.dayS > 0 && offS < 1800) log.event(Kind.Restored, 600, Math.min(this.dayS - offS, 1800 - offS) * 1000);
    }
    log.event(Kind.SelfTest, 740, 1);
  }

  switchOff(forS = 0) {
    this.event(Kind.SwitchOff);
    this.#offAtMs = this.nowMs;
    this.#energy.fill(this.#energy[this.dayS], this.dayS, this.dayS + forS + 1);
    this.dayS += forS;
  }

  event(kind, detail) {
    this.log.event(kind, this.#atMs, detail);
  }

  configure(changes) {
    Object.assign(this.settings, changes);
    this.log.setup(this.#atMs, this.settings, this.sensor);
  }

  handOver(wearer) {
    const earlier = Buffer.alloc(32);
    earlier.write(this.settings.wearer);
    this.event(Kind.Wearer, crc32(earlier) + 2 ** 32);
    this.#windowsFromS = this.dayS;
    this.#markers = 0;
    this.#exceeded.clear();
    this.#assess();
    this.configure({ wearer });
    this.#logShift(this.#atMs);
    this.event(Kind.Restored, 0);
  }

  mark() {
    this.#markers++;
    this.#logShift(this.#atMs);
    this.event(Kind.Marker, this.#markers + Math.round(this.heightM * 10) * 2 ** 16);
  }

  /** A restless field about this ratio, while the wearer climbs to a height and stays there. 0 is no field. */
  expose(ratio, lengthS, toM = this.heightM) {
    const { random } = this;
    for (const endS = this.dayS + lengthS; this.dayS < endS; ) {
      const mean = Math.max(ratio * (0.85 + 0.3 * random()), FLOOR);
      const instant = mean === FLOOR ? FLOOR : mean * (1 + 0.35 * random());
      this.#sound(mean, instant);
      const stepS = Math.min(this.#level === CLEAR ? 10 : 1, endS - this.dayS);
      this.heightM += Math.sign(toM - this.heightM) * Math.min(Math.abs(toM - this.heightM), 0.3 * stepS);
      this.#measure(mean, instant, stepS);
    }
  }

  /** As `download` does, it sets the clock first. */
  download() {
    this.event(Kind.Clock, this.nowMs);
    this.event(Kind.ClockRead, this.nowMs);
    return this.log.download(this.#atMs);
  }

  #logShift(atMs) {
    this.log.event(Kind.Shift, atMs, 101_325 * 64 + this.#markers * 2 ** 24);
  }

  #sound(mean, instant) {
    const highest = Math.max(...this.#checks);
    let [level, cause] = [CLEAR, BY_NONE];
    if (highest >= 1) [level, cause] = [DANGER, this.#checks.indexOf(highest)];
    else if (mean > 1 && (1 - this.#checks[0]) * 1800 <= 60 * mean) [level, cause] = [DANGER, BY_TIME_LEFT];
    else if (highest >= 0.8) [level, cause] = [WARNING, this.#checks.indexOf(highest)];
    else if (instant >= 0.5) [level, cause] = [instant >= 1 ? WARNING : CAUTION, BY_INSTANT];
    if (level !== this.#level) this.event(Kind.Alarm, level + 256 * cause);
    const isRetreated = level > CLEAR && instant < 0.25;
    if (isRetreated !== this.#isRetreated) this.event(Kind.Retreat, Number(isRetreated));
    this.#level = level;
    this.#isRetreated = isRetreated;
  }

  #measure(mean, instant, stepS) {
    const heightDm = Math.round(this.heightM * 10);
    if (heightDm !== this.#loggedHeightDm) this.event(Kind.Height, heightDm);
    this.#loggedHeightDm = heightDm;
    if (mean >= 1 / 128 && (!this.#hasShares || this.random() < 0.02)) {
      // E makes all of the reading, and H some of it.
      this.event(Kind.Shares, 2 ** 48 - 2 ** 12 + 64 * Math.floor(6 + 30 * this.random()));
      this.#hasShares = true;
    }
    for (let s = 0; s < stepS; s++, this.dayS++) this.#energy[this.dayS + 1] = this.#energy[this.dayS] + mean;
    const before = this.#checks;
    const after = this.#assess();
    this.#atMs = (this.dayS - this.#startS) * 1000 + Math.floor(this.random() * 4);
    for (let check = 0; check < 3; check++) {
      if (after[check] < 1 || this.#exceeded.has(check)) continue;
      this.#exceeded.add(check);
      this.event(Kind.Exceeded, check);
    }
    const highest = (check) => Math.max(before[check], after[check]);
    this.log.interval(this.#atMs, mean, instant, highest(0), highest(1), highest(2), mean === FLOOR);
  }

  #energyIn(lengthS) {
    return this.#energy[this.dayS] - this.#energy[Math.max(this.dayS - lengthS, this.#windowsFromS)];
  }

  /** Whole body, local and brief. */
  #assess() {
    let brief = 0;
    for (let index = 0; index < BRIEF_LENGTHS_S.length; index++)
      brief = Math.max(brief, this.#energyIn(BRIEF_LENGTHS_S[index]) * BRIEF_WEIGHTS[index]);
    this.#checks = [this.#energyIn(1800) / 1800, (LOCAL_SHARE * this.#energyIn(360)) / 360, brief];
    return this.#checks;
  }
}
