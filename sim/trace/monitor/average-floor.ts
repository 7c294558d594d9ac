// A monitor that logs slowly gives one moment's level in each row, but its own averages saw the time between.

import type { Channel, ChannelSource } from "../../../lib/core/channel.js";
import { lengthText } from "../../../lib/text/amounts.js";
import type { Source } from "../common/source.js";
import { powerOf, type Span, type TraceHeader, type TraceSink, valueOfPower } from "../common/trace.js";

/** The monitor measures once a second, and a row's average may already hold that row's own second. */
const SAMPLE_S: number = 1;

/** A level that rises by less than this share of the average is only making up for the file's rounding. */
const ROUNDING_SHARE: number = 0.02;

interface Step {
  readonly startS: number;
  readonly endS: number;
  readonly power: number;
  /** Of all the steps before this one. */
  readonly energyBefore: number;
}

/** One probe's levels over its last averaging window. */
class Window {
  readonly #steps: Step[] = [];
  #energy: number = 0;

  constructor(readonly lengthS: number) {}

  add(startS: number, endS: number, power: number): void {
    this.#steps.push({ startS, endS, power, energyBefore: this.#energy });
    this.#energy += power * (endS - startS);
    while ((this.#steps[0]?.endS ?? endS) < endS - this.lengthS) this.#steps.shift();
  }

  /** The mean over the window that ends at `atS`, if `held` follows on from the steps so far. */
  meanAt(atS: number, held: readonly Omit<Step, "energyBefore">[]): number {
    const fromS = atS - this.lengthS;
    const first = this.#steps.find(({ endS }: Step): boolean => endS > fromS);
    let energy = first ? this.#energy - first.energyBefore - first.power * Math.max(fromS - first.startS, 0) : 0;
    for (const { startS, endS, power } of held)
      energy += power * Math.max(Math.min(endS, atS) - Math.max(startS, fromS), 0);
    return energy / this.lengthS;
  }
}

/**
 * Raises the level between two rows until the trace's own average is no lower than the monitor's. It is given a
 * channel for each probe, and then each probe's average and highest average, and hands on only the probes.
 */
export class AverageFloor implements TraceSink {
  readonly #windows: readonly Window[];
  #header: TraceHeader = { format: "", channels: [], line: 0 };
  /** The span whose level the next row may still raise. */
  #held: Span | undefined;
  #raisedS: number = 0;

  constructor(
    private readonly source: Source,
    windowsS: readonly number[],
  ) {
    this.#windows = windowsS.map((lengthS: number): Window => new Window(lengthS));
  }

  get #longestS(): number {
    return Math.max(...this.#windows.map(({ lengthS }: Window): number => lengthS));
  }

  open(header: TraceHeader): void {
    this.#header = header;
  }

  note(text: string): void {
    this.source.note(text);
  }

  span(span: Span): void {
    const held = this.#held;
    if (held && span.values.every(Number.isNaN) && span.endS - held.startS <= this.#longestS) {
      // A pause that the next row's average covers is no gap: the monitor has only changed to its slower rate.
      held.endS = span.endS;
      return;
    }
    if (held) this.#settle(held, span);
    else this.#begin(span);
    this.#held = { ...span, values: span.values.slice(0, this.#windows.length) };
  }

  end(): void {
    if (this.#held) this.#handOn(this.#held);
    if (this.#raisedS === 0) return;
    const what = `For ${lengthText(this.#raisedS)} in all, the monitor's own averages show more than its rows do.`;
    this.source.note(
      `${what} That energy was spread evenly between the rows, so a short peak may have been higher.`,
      "assumed",
    );
  }

  #powerAt({ values }: Span, index: number): number {
    return powerOf(this.#header.channels[index] as Channel, values[index] ?? 0) || 0;
  }

  /** Where a probe's average and highest average are among the channels. */
  #averagesAt(probe: number): [average: number, highest: number] {
    return [this.#windows.length + 2 * probe, this.#windows.length + 2 * probe + 1];
  }

  #begin(first: Span): void {
    const all = this.#header.channels;
    const channels = this.#windows.map((_: Window, probe: number): Channel => {
      const sources = [probe, ...this.#averagesAt(probe)].flatMap(
        (at: number): readonly ChannelSource[] => all[at]?.sources ?? [],
      );
      const isFirst = ({ name }: ChannelSource, at: number): boolean => name !== "" && name !== sources[at - 1]?.name;
      return { ...(all[probe] as Channel), sources: sources.filter(isFirst) };
    });
    const values = Float64Array.from(this.#windows, (window: Window, probe: number): number => {
      const power = Math.max(...this.#averagesAt(probe).map((at: number): number => this.#powerAt(first, at)));
      window.add(-this.#longestS, 0, power);
      return valueOfPower(all[probe] as Channel, power);
    });
    const hasLeadIn = values.some((value: number): boolean => value > 0);
    if (hasLeadIn)
      this.note(`The first row's averages count as the level of the ${lengthText(this.#longestS)} before it.`);
    this.source.sink.open({
      ...this.#header,
      channels,
      ...(hasLeadIn && { leadIn: { lengthS: this.#longestS, values } }),
    });
  }

  #settle(held: Span, next: Span): void {
    // After a long gap, the next row's averages tell only of its end.
    const coveredFromS = held.endS - this.#longestS;
    if (held.values.every(Number.isNaN) && held.startS < coveredFromS) {
      this.#handOn({ ...held, endS: coveredFromS });
      held.startS = coveredFromS;
    }
    let isRaised = false;
    for (const [probe, window] of this.#windows.entries()) {
      const [own, needed] = [this.#powerAt(held, probe), this.#neededPower(window, probe, held, next)];
      if (needed <= own) continue;
      held.values[probe] = Math.min(valueOfPower(this.#header.channels[probe] as Channel, needed), Number.MAX_VALUE);
      const shortfall = (needed - own) * Math.min((held.endS - held.startS) / window.lengthS, 1);
      isRaised ||= shortfall > ROUNDING_SHARE * this.#powerAt(next, this.#averagesAt(probe)[1]);
    }
    if (isRaised) this.#raisedS += held.endS - held.startS;
    this.#handOn(held);
  }

  #neededPower(window: Window, probe: number, held: Span, next: Span): number {
    const [average = 0, highest = 0] = this.#averagesAt(probe).map((at: number): number => this.#powerAt(next, at));
    const [heldS, power] = [held.endS - held.startS, this.#powerAt(held, probe)];
    if (heldS === 0) return 0;
    if (heldS >= window.lengthS) return Math.max(average, highest);
    const steps = [
      { ...held, power },
      { ...next, power: this.#powerAt(next, probe) },
    ];
    const atEnd = window.meanAt(held.endS, steps);
    const atRow = Math.max(atEnd, window.meanAt(Math.min(held.endS + SAMPLE_S, next.endS), steps));
    const sinceLastRow = Math.max(atRow, window.meanAt(held.startS, steps));
    const target = Math.max(average > atRow ? average : 0, highest > sinceLastRow ? highest : 0);
    return power + (Math.max(target - atEnd, 0) * window.lengthS) / heldS;
  }

  #handOn(span: Span): void {
    for (const [probe, window] of this.#windows.entries())
      window.add(span.startS, span.endS, this.#powerAt(span, probe));
    this.source.sink.span(span);
  }
}
