import { MAX_CHANNELS } from "../../../firmware/contract/engine.js";
import { quote } from "../../../lib/text/quote.js";
import { Flaw } from "../common/flaw.js";
import { MAX_YEARS } from "../common/limits.js";
import type { Source } from "../common/source.js";
import type { Span, TraceHeader, TraceSink } from "../common/trace.js";
import { S_PER_DAY } from "./stamp.js";

/** What one row says. A reader may reuse it: the first Pacing copies it, and the next keeps the copy. */
export type Reading = Pick<Span, "values" | "overRange" | "peakClipped">;

/** Decides how long each reading holds. */
export interface Pacing {
  /** `resolutionS` is the stretch that readings with this same time share; 0 if times are exact. */
  add(timeS: number, reading: Reading, resolutionS: number): void;
  end(): void;
}

const MAX_DURATION_S: number = MAX_YEARS * 366 * S_PER_DAY;

const CHANNELS_NAMED: number = 3;

export function emptyReading(channelCount: number): Reading {
  return { values: new Float64Array(channelCount).fill(Number.NaN), overRange: false, peakClipped: false };
}

/** Hands readings to the sink, each from where the last one ended. */
export class Spans {
  readonly gap: Reading;
  readonly #span: Span;
  #isOpen: boolean = false;
  #hasValue: boolean = false;

  constructor(
    readonly source: Source,
    private readonly header: TraceHeader,
    /** Asked as late as possible, since later rows may settle the first one's date. */
    private startTime: () => string | undefined,
    private readonly sink: TraceSink = source.sink,
  ) {
    const count = header.channels.length;
    if (count > MAX_CHANNELS) throw new Flaw(`${count} channels are over the limit of ${MAX_CHANNELS}`, header.line);
    this.gap = emptyReading(count);
    this.#span = { ...this.gap, startS: 0, endS: 0 };
  }

  /** Checks a row as it is read, while its line is known, and notes the cells that it lacks. */
  admit(timeS: number, { values }: Reading): void {
    if (!(Math.abs(timeS) <= MAX_DURATION_S)) throw new Flaw(`the time is over ${MAX_YEARS} years from the first row`);
    let missing = 0;
    for (let index = 0; index < values.length; index++) if (Number.isNaN(values[index])) missing++;
    if (missing === values.length) return;
    this.#hasValue = true;
    if (missing === 0) return;
    if (missing > CHANNELS_NAMED) {
      this.source.tally("several cells are empty, which is a gap in each of those channels");
      return;
    }
    this.header.channels.forEach(({ label }, index) => {
      if (Number.isNaN(values[index])) this.source.tally(`${quote(label)} is empty, which is a gap in that channel`);
    });
  }

  forgetStart(): void {
    this.startTime = (): undefined => undefined;
  }

  hold(reading: Reading, untilS: number): void {
    if (!this.#isOpen) {
      const startTime = this.startTime();
      this.sink.open(startTime === undefined ? this.header : { ...this.header, startTime });
      this.#isOpen = true;
    }
    const span = this.#span;
    span.startS = span.endS;
    span.endS = Math.max(untilS, span.startS);
    span.values = reading.values;
    span.overRange = reading.overRange;
    span.peakClipped = reading.peakClipped;
    this.sink.span(span);
  }

  /** A file with nothing measured must not pass as one that stayed within the limits. */
  checkNotEmpty(): void {
    if (!this.#hasValue) throw new Flaw("the file has no readings", this.header.line);
  }
}
