import { INTERVAL } from "../../firmware/contract/declared/log.js";
import { RATIO_FRACTION_BITS } from "../../firmware/contract/engine.js";
import {
  EXPONENT_BITS,
  FIRST_KIND,
  Field,
  HIGHEST_MANTISSA_BITS,
  LINEAR_BELOW_BITS,
  MEAN_MANTISSA_BITS,
  RECORD_BYTES,
  REPEATED,
  TIME_BYTES,
} from "../../firmware/contract/log.js";
import { numberAt, wordAt } from "../../lib/binary/bytes.js";
import { INTERVAL_FIELDS } from "../../lib/contract/codes.js";
import type { PlacedBits } from "../../lib/contract/layout.js";
import type { CheckValues } from "../../lib/core/check-values.js";
import { CHECK_NAMES, type CheckName } from "../../lib/core/names.js";
import type { Interval } from "./log.js";

const END_WRAP_MS: number = 2 ** INTERVAL_FIELDS.endMs.sizeBits;

/** Working one out takes longer than all the rest of a ratio. */
const POWERS_OF_TWO: Float64Array = Float64Array.from({ length: 2 ** EXPONENT_BITS }, (_, bits: number) => 2 ** bits);
const LEAST_RATIO: number = 2 ** -RATIO_FRACTION_BITS;

/** The checks that an interval holds. */
export const LOGGED_CHECKS: readonly CheckName[] = CHECK_NAMES.slice(0, INTERVAL.highestChecks.count);

export type Readings = Omit<Interval, "fromS" | "toS" | "alarm" | "heightM" | "position">;

/** One of the LOG_FIELDS, which all hold whole bytes. */
export function fieldOf(record: Uint8Array, { offsetBits, sizeBits }: PlacedBits, offsetBytes: number = 0): number {
  return numberAt(record, offsetBytes + (offsetBits >> 3), sizeBits >> 3);
}

/** The highest ratio that a code can stand for. */
export function ratioOfCode(code: number, mantissaBits: number): number {
  const exponent = Math.max((code >> mantissaBits) - 1, 0);
  const steps = code - (exponent << mantissaBits) + 1;
  return (steps * (POWERS_OF_TWO[exponent] ?? 2 ** exponent)) / (1 << (LINEAR_BELOW_BITS + mantissaBits)) - LEAST_RATIO;
}

const highestRatioOf = (code: number): number => ratioOfCode(code, HIGHEST_MANTISSA_BITS);

/** A record whose seal is good. */
export class LogRecord {
  readonly position: number;
  readonly #bytes: Uint8Array;
  readonly #at: number;
  readonly #kindByte: number;

  /** It is read where it lies in `bytes`, as a view of each of millions would be slow to make. */
  constructor(position: number, bytes: Uint8Array, offsetBytes: number = 0) {
    this.position = position;
    this.#bytes = bytes;
    this.#at = offsetBytes;
    this.#kindByte = bytes[offsetBytes + Field.Kind] ?? 0;
  }

  get bytes(): Uint8Array {
    return this.#bytes.subarray(this.#at, this.#at + RECORD_BYTES);
  }

  get isInterval(): boolean {
    return this.#kindByte < FIRST_KIND;
  }

  /** A Kind, unless it is an interval. */
  get kind(): number {
    return this.#kindByte & ~REPEATED;
  }

  get isRepeated(): boolean {
    return !this.isInterval && (this.#kindByte & REPEATED) !== 0;
  }

  get timeMs(): number {
    return numberAt(this.#bytes, this.#at + Field.TimeMs, TIME_BYTES);
  }

  /** One of the LOG_FIELDS of this record's kind. */
  get(field: PlacedBits): number {
    return fieldOf(this.#bytes, field, this.#at);
  }

  /** The same, for a field that is a row of bytes. */
  bytesOf({ offsetBits, sizeBits }: PlacedBits): Uint8Array {
    return this.#bytes.subarray(this.#at + offsetBits / 8, this.#at + (offsetBits + sizeBits) / 8);
  }

  /** Whether the two say the same, wherever they lie and whether or not one is a repeat. */
  says(other: LogRecord | undefined): boolean {
    if (other === undefined || this.isInterval !== other.isInterval) return false;
    for (let at = 0; at < Field.Kind; at++)
      if (this.#bytes[this.#at + at] !== other.#bytes[other.#at + at]) return false;
    return this.isInterval ? this.#kindByte === other.#kindByte : this.kind === other.kind;
  }

  /** An interval holds only the low bits of its end: it is the first such time from that of the latest record. */
  endMs(latestMs: number): number {
    return latestMs + ((this.#bits(INTERVAL_FIELDS.endMs) - latestMs) & (END_WRAP_MS - 1));
  }

  /** An interval's values. `checkBits` says which checks were measured; one that reads above 0 always was. */
  readings(checkBits: number): Readings {
    const { mean, highestInstant, highestChecks, overRange, atFloor } = INTERVAL_FIELDS;
    const wholeBody = this.#bits(highestChecks, 0);
    const local = this.#bits(highestChecks, 1);
    const brief = this.#bits(highestChecks, 2);
    const peak = this.#bits(highestChecks, 3);
    // The LOGGED_CHECKS are spelled out, as setting each by its name is many times slower.
    const highest: CheckValues<number> = {};
    if (wholeBody > 0 || checkBits & 1) highest.wholeBody = highestRatioOf(wholeBody);
    if (local > 0 || checkBits & 2) highest.local = highestRatioOf(local);
    if (brief > 0 || checkBits & 4) highest.brief = highestRatioOf(brief);
    if (peak > 0 || checkBits & 8) highest.peak = highestRatioOf(peak);
    return {
      mean: ratioOfCode(this.#bits(mean), MEAN_MANTISSA_BITS),
      highestInstant: highestRatioOf(this.#bits(highestInstant)),
      highest,
      overRange: this.#bits(overRange) === 1,
      atFloor: this.#bits(atFloor) === 1,
    };
  }

  /** A field of an interval, or one of a row of them. */
  #bits({ offsetBits, field: { bits } }: PlacedBits, index: number = 0): number {
    const at = offsetBits + index * bits;
    return (wordAt(this.#bytes, this.#at + (at >> 3)) >>> (at & 7)) & ((1 << bits) - 1);
  }
}
