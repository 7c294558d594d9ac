// A trace that is shorter than the averaging time cannot fill the windows, so its averages are lower than its field.
import { THIRTY_MINUTES_MS } from "../../firmware/contract/engine.js";
import type { Channel } from "../../lib/core/channel.js";
import type { CheckValues } from "../../lib/core/check-values.js";
import type { Choice } from "../../lib/core/choices.js";
import { Engine, type EngineExports } from "../../lib/core/engine.js";
import { instantiateWithoutBoard } from "../../lib/core/instantiate.js";
import { CHECK_TITLES, type CheckName } from "../../lib/core/names.js";
import type { Doubt } from "../../lib/result/doubt.js";
import type { IfHeld } from "../../lib/result/result.js";
import type { CheckResult } from "../../lib/result/verdict.js";
import { lengthText, percentText } from "../../lib/text/amounts.js";
import { powerOf, type Span, valueOfPower } from "../trace/common/trace.js";
import { channelGains } from "./gain.js";

/** No standard averages for longer. */
const LONGEST_WINDOW_S: number = THIRTY_MINUTES_MS / 1000;

/** A rise of less than this is the engine's rounding. */
const SMALLEST_RISE: number = 1.06;

/** Keeps the mean level of a trace for as long as the trace is short. */
export class MeanLevel {
  #measuredS: number = 0;
  readonly #energies: Float64Array;

  constructor(private readonly channels: readonly Channel[]) {
    this.#energies = new Float64Array(channels.length);
  }

  get hasReadings(): boolean {
    return this.#measuredS > 0;
  }

  add({ startS, endS, values }: Span): void {
    if (this.#measuredS >= LONGEST_WINDOW_S || values.every(Number.isNaN)) return;
    this.#measuredS += endS - startS;
    this.channels.forEach((channel: Channel, at: number): void => {
      this.#energies[at] = (this.#energies[at] ?? 0) + (powerOf(channel, values[at] ?? 0) || 0) * (endS - startS);
    });
  }

  /** The highest of the checks that would go on rising. The core works it out, as it does for a longer trace. */
  ifHeld(
    module: WebAssembly.Module,
    choice: Choice,
    gainDb: number,
    reached: CheckValues<CheckResult>,
  ): IfHeld | undefined {
    if (this.#measuredS === 0 || this.#measuredS >= LONGEST_WINDOW_S) return undefined;
    const core = instantiateWithoutBoard<EngineExports>(module);
    const engine = new Engine(core, choice.standard, choice.population, this.channels);
    const means = Float64Array.from(this.channels, (channel: Channel, at: number): number =>
      valueOfPower(channel, (this.#energies[at] ?? 0) / this.#measuredS),
    );
    engine.startRow(means, channelGains(this.channels, gainDb), false);
    engine.holdUntil(LONGEST_WINDOW_S);
    engine.end(LONGEST_WINDOW_S);
    const rises = ({ check, ratio }: IfHeld): boolean => {
      const maxRatio = reached[check]?.maxRatio ?? Number.POSITIVE_INFINITY;
      return !engine.isGuidance(check) && (ratio > maxRatio * SMALLEST_RISE || (ratio >= 1 && maxRatio < 1));
    };
    return engine.checks
      .map((check: CheckName): IfHeld => ({ check, ratio: engine.highest(check) }))
      .filter(rises)
      .sort((first: IfHeld, second: IfHeld): number => second.ratio - first.ratio)[0];
  }

  doubt({ check, ratio }: IfHeld): Doubt {
    const short = `With ${lengthText(this.#measuredS)} of readings, the trace is too short to fill the averaging time.`;
    const held = `If its mean level held, it would reach ${percentText(ratio)} (${CHECK_TITLES[check].toLowerCase()}).`;
    return { kind: ratio >= 1 ? "tooShort" : "partial", message: `${short} ${held}` };
  }
}
