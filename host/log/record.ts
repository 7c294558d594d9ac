import { RATIO_FRACTION_BITS } from "../../firmware/contract/engine.js";
import * as layout from "../../firmware/contract/log.js";
import { Field, IntervalBit } from "../../firmware/contract/log.js";
import { numberAt } from "../../lib/binary/bytes.js";
import type { CheckValues } from "../../lib/core/check-values.js";
import { CHECK_NAMES } from "../../lib/core/names.js";
import type { Interval } from "./log.js";

const END_WRAP_MS: number = 2 ** layout.END_BITS;
const HIGHEST_BITS: number = layout.EXPONENT_BITS + layout.HIGHEST_MANTISSA_BITS;

export type Readings = Omit<Interval, "fromS" | "toS" | "alarm">;

/** A record whose seal is good. */
export class LogRecord {
  constructor(
    readonly position: number,
    readonly bytes: Uint8Array,
  ) {}

  get isInterval(): boolean {
    return this.byte(Field.Kind) < layout.FIRST_KIND;
  }

  /** A Kind, unless it is an interval. */
  get kind(): number {
    return this.byte(Field.Kind) & ~layout.REPEATED;
  }

  get isRepeated(): boolean {
    return !this.isInterval && (this.byte(Field.Kind) & layout.REPEATED) !== 0;
  }

  get timeMs(): number {
    return numberAt(this.bytes, Field.TimeMs, layout.TIME_BYTES);
  }

  get detail(): number {
    return numberAt(this.bytes, Field.Detail, layout.DETAIL_BYTES);
  }

  byte(offset: number): number {
    return this.bytes[offset] ?? 0;
  }

  word(offset: number): number {
    return numberAt(this.bytes, offset, 4);
  }

  /** Whether the two say the same, wherever they lie and whether or not one is a repeat. */
  says(other: LogRecord | undefined): boolean {
    if (other === undefined || this.isInterval !== other.isInterval) return false;
    for (let at = 0; at < Field.Kind; at++) if (this.bytes[at] !== other.bytes[at]) return false;
    return this.isInterval ? this.byte(Field.Kind) === other.byte(Field.Kind) : this.kind === other.kind;
  }

  /** An interval holds only the low bits of its end: it is the first such time from that of the latest record. */
  endMs(latestMs: number): number {
    const lowBits = this.#bits(IntervalBit.EndMs, layout.END_BITS);
    return latestMs + ((lowBits - (latestMs % END_WRAP_MS) + END_WRAP_MS) % END_WRAP_MS);
  }

  /** An interval's values. `checkBits` says which checks were measured; one that reads above 0 always was. */
  readings(checkBits: number): Readings {
    const highest: CheckValues<number> = {};
    for (let check = 0; check < layout.LOGGED_CHECKS; check++) {
      const name = CHECK_NAMES[check];
      const offset = IntervalBit.HighestChecks + check * HIGHEST_BITS;
      const isMeasured = (checkBits & (1 << check)) !== 0 || this.#bits(offset, HIGHEST_BITS) > 0;
      if (name !== undefined && isMeasured) highest[name] = this.#ratio(offset, layout.HIGHEST_MANTISSA_BITS);
    }
    return {
      mean: this.#ratio(IntervalBit.Mean, layout.MEAN_MANTISSA_BITS),
      highestInstant: this.#ratio(IntervalBit.HighestInstant, layout.HIGHEST_MANTISSA_BITS),
      highest,
      overRange: this.#bits(IntervalBit.OverRange, 1) === 1,
      atFloor: this.#bits(IntervalBit.AtFloor, 1) === 1,
    };
  }

  /** The highest ratio that the code there can stand for. */
  #ratio(offsetBits: number, mantissaBits: number): number {
    const code = this.#bits(offsetBits, layout.EXPONENT_BITS + mantissaBits);
    const exponent = Math.max((code >> mantissaBits) - 1, 0);
    const steps = code - (exponent << mantissaBits) + 1;
    return steps * 2 ** (exponent - layout.LINEAR_BELOW_BITS - mantissaBits) - 2 ** -RATIO_FRACTION_BITS;
  }

  #bits(offsetBits: number, widthBits: number): number {
    return (this.word(offsetBits >> 3) >>> (offsetBits & 7)) & ((1 << widthBits) - 1);
  }
}
