import type { Channel } from "../../../lib/core/channel.js";
import type { DoubtKind } from "../../../lib/result/doubt.js";
import type { LeftOutColumn } from "../../../lib/result/result.js";
import type { Band } from "../../../lib/text/frequency.js";

/** A steady level that came before the first row, as an instrument's own averages tell. */
export interface LeadIn {
  readonly lengthS: number;
  readonly values: Float64Array;
}

export interface TraceHeader {
  /** The format's name, for a person. */
  readonly format: string;
  readonly channels: readonly Channel[];
  /** The line that names the channels, for messages about them. */
  readonly line: number;
  /** The first row's date and time in ISO 8601, with a zone only if the file gives one. */
  readonly startTime?: string;
  readonly leftOut?: readonly LeftOutColumn[];
  readonly leadIn?: LeadIn;
}

/** A stretch in which nothing changes. Readers reuse the object and its array, so a sink copies what it keeps. */
export interface Span {
  /** Seconds from the first row. Each span starts where the last one ended. */
  startS: number;
  endS: number;
  /** One value a channel. NaN is a gap in that channel, and all NaN is a gap in the trace. */
  values: Float64Array;
  /** The instrument was overloaded. */
  overRange: boolean;
  /** A peak-hold column was at the top of its range. */
  peakClipped: boolean;
}

export interface TraceSink {
  open(header: TraceHeader): void;
  span(span: Span): void;
  /** With a kind of doubt, the note could change the verdict. */
  note(text: string, doubt?: DoubtKind): void;
  /** A part of the channels' bands in which nothing was ever measured. */
  missBand?(band: Band): void;
}

/** A trace that can be played into a sink, once. Bad input rejects with an InputError. */
export interface Trace {
  /** The file's name, for messages. */
  readonly name: string;
  play(sink: TraceSink): Promise<void>;
}

/** Whether the channel's values are squared to give a power. */
export function isAmplitude({ quantity, percentOf }: Channel): boolean {
  return percentOf === undefined && ["E", "H", "I", "Ic"].includes(quantity);
}

export function powerOf(channel: Channel, value: number): number {
  return isAmplitude(channel) ? value * value : value;
}

export function valueOfPower(channel: Channel, power: number): number {
  return isAmplitude(channel) ? Math.sqrt(power) : power;
}
