import type { Channel } from "../../lib/core/channel.js";
import type { Doubt } from "../../lib/result/doubt.js";
import type { Stretch } from "../../lib/result/result.js";
import { extendStretches } from "../../lib/result/stretches.js";
import { counted } from "../../lib/text/amounts.js";
import { quote } from "../../lib/text/quote.js";
import type { Span } from "../trace/common/trace.js";

/** Finds where a trace has no values at all, and where single channels have none. */
export class GapFinder {
  readonly gaps: Stretch[] = [];
  readonly #channels: readonly Channel[];
  readonly #missingS: Float64Array;

  constructor(channels: readonly Channel[]) {
    this.#channels = channels;
    this.#missingS = new Float64Array(channels.length);
  }

  add({ startS, endS, values, overRange }: Span): void {
    let missingCount = 0;
    for (let channel = 0; channel < values.length; channel++) if (Number.isNaN(values[channel])) missingCount++;
    if (missingCount === 0 || endS === startS) return;
    if (missingCount === values.length) {
      if (!overRange) extendStretches(this.gaps, startS, endS);
      return;
    }
    values.forEach((value: number, channel: number): void => {
      if (Number.isNaN(value)) this.#missingS[channel] = (this.#missingS[channel] as number) + endS - startS;
    });
  }

  channelDoubts(): Doubt[] {
    const [first, ...others] = this.#channels.filter(
      (_: Channel, channel: number): boolean => this.#missingS[channel] !== 0,
    );
    if (first === undefined) return [];
    const which = others.length > 0 ? ` and ${counted(others.length, "other channel")} lack` : " lacks";
    return [
      { kind: "unread", message: `${quote(first.label)}${which} some values, and any exposure there is not counted.` },
    ];
  }

  notes(): string[] {
    return this.#channels.flatMap(({ label }: Channel, channel: number): string[] => {
      const missingS = Number((this.#missingS[channel] as number).toPrecision(6));
      return missingS === 0 ? [] : [`"${label}" has a gap: no value for ${missingS} s in all, counted as zero.`];
    });
  }
}
