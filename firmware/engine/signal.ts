// A ratio that varies with time, and its histories.

import { divideUp, Fixed } from "../base/fixed";
import { arenaBytes, reserve } from "./arena";
import { Ring } from "./ring";
import { Term } from "./term";
import { BEAT_TICKS, Energy, Ratio, SECOND_TICKS } from "./units";

const BEATS_PER_SECOND: u32 = SECOND_TICKS / BEAT_TICKS;

@unmanaged
export class Signal {
  /** The ratio during the ticks that are being run. */
  level: Ratio;
  /** Energy since the start. It wraps, and only differences are used. */
  total: Energy;
  /** The mean of the last second, as of the last assessment. */
  recentLevel: Ratio;
  /** The level that the present row of a trace gives. */
  rowLevel: Fixed;
  /** What rows shorter than a tick have put into this tick, and 32 more fraction bits of it. */
  partialTick: Fixed;
  partialRest: u32;
  /** How many more fraction bits than a Ratio its levels and energies have. */
  fineBits: u32;
  /** A list of the rings that close at ends of beats. The first holds the last second. */
  lastSecond: Ring;
  /** The Terms that make this signal out of a trace's channels. */
  firstTerm: Term | null;
  next: Signal | null;

  /** What create() takes from the arena. */
  static sizeBytes(): usize {
    return arenaBytes(offsetof<Signal>()) + Ring.sizeBytes(BEATS_PER_SECOND);
  }

  static create(): Signal {
    const signal = changetype<Signal>(reserve(offsetof<Signal>()));
    signal.lastSecond = Ring.create(BEAT_TICKS, BEATS_PER_SECOND);
    signal.next = SIGNALS.first;
    SIGNALS.first = signal;
    return signal;
  }

  /** A ring whose buckets are whole beats. */
  addHistory(bucketTicks: u32, count: u32): Ring {
    assert(bucketTicks % BEAT_TICKS === 0);
    const ring = Ring.create(bucketTicks, count);
    ring.next = this.lastSecond.next;
    this.lastSecond.next = ring;
    return ring;
  }

  /** What the total will be after this many more ticks of the level. */
  totalIn(ticks: u32): Energy {
    return ticks === 0 || this.level === 0 ? this.total : this.total + this.level * ticks;
  }

  runHistories(ticks: u32): void {
    for (let ring: Ring | null = this.lastSecond; ring; ring = ring.next) ring.run(this.total, this.level, ticks);
  }

  /**
   * Updates `recentLevel`. At the end of a beat the last second is whole buckets.
   * At other times it begins inside the oldest bucket, and all of that bucket counts.
   */
  noteRecentLevel(steadyTicks: u32): void {
    const ring = this.lastSecond;
    const isOnBeat = ring.ticksToClose === 0;
    const energy = ring.energy(this.total) - (isOnBeat ? ring.energyAtAge(BEATS_PER_SECOND) : 0);
    this.recentLevel = !isOnBeat && steadyTicks >= SECOND_TICKS ? this.level : divideUp(energy, SECOND_TICKS);
  }

  /** The most that the last second's mean can be for as long as the level holds. */
  recentCeiling(): Ratio {
    const ring = this.lastSecond;
    const openEnergy = this.total - ring.openedAtTotal + this.level * ring.ticksToClose;
    return max(this.level, max(ring.fullestBucket(), openEnergy) / BEAT_TICKS);
  }
}

@unmanaged
export class Signals {
  /** A list of every signal. */
  first: Signal | null;
  /** The one that the instant reading follows. A meter has no other. */
  wholeBody: Signal;
}

export const SIGNALS = changetype<Signals>(memory.data(offsetof<Signals>(), 4));

export function startSignals(): void {
  SIGNALS.first = null;
  SIGNALS.wholeBody = Signal.create();
}
