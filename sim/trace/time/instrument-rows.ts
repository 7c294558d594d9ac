import { Flaw } from "../common/flaw.js";
import { MAX_ROWS_A_STAMP } from "../common/limits.js";
import { checkSharing, holdShared } from "./held-rows.js";
import type { Pacing, Reading, Spans } from "./spans.js";

export const JITTER_S: number = 2;
const SHORTEST_GAP_S: number = 60;
const GAP_INTERVALS: number = 10;

/** The usual interval is the median of this many steps on each side, so it follows a change of the logging rate. */
const STEPS_EACH_SIDE: number = 32;

/** A clock is not set back this often in a row. The rows are in reverse. */
const MAX_STEPS_BACK: number = 3;

/** A longer step is a gap. */
export function longestStepS(usualS: number): number {
  return Math.max(SHORTEST_GAP_S, GAP_INTERVALS * usualS);
}

export function medianOf(stepsS: readonly number[]): number | undefined {
  return stepsS.toSorted((a: number, b: number): number => a - b)[(stepsS.length - 1) >> 1];
}

/** The readings that share a stamp. */
interface Group {
  readonly timeS: number;
  readonly resolutionS: number;
  readonly line: number;
  readonly readings: Reading[];
}

/** The rules for a real clock: stamps repeat, jitter, pause and get set. */
export class InstrumentRows implements Pacing {
  readonly #waiting: Group[] = [];
  #waitingRows: number = 0;
  readonly #stepsS: number[] = [];
  #stepsBack: number = 0;
  /** What clock changes have added to the stamps so far. */
  #offsetS: number = 0;

  constructor(
    private readonly spans: Spans,
    /** The interval that the file states, for when it has no two stamps. */
    private readonly statedIntervalS?: number,
  ) {}

  add(timeS: number, reading: Reading, resolutionS: number): void {
    this.spans.admit(timeS, reading);
    this.#waitingRows++;
    const latest = this.#waiting.at(-1);
    const stepS = latest ? timeS - latest.timeS : 0;
    if (latest && stepS <= 0 && stepS >= -JITTER_S) {
      checkSharing(latest.readings.push(reading));
      return;
    }
    this.#stepsBack = stepS < 0 ? this.#stepsBack + 1 : 0;
    if (this.#stepsBack > MAX_STEPS_BACK) throw new Flaw("time keeps going backwards: sort the rows, oldest first");
    if (stepS > 0 && this.#stepsS.push(stepS) >= 2 * STEPS_EACH_SIDE) this.#stepsS.shift();
    const line = this.spans.source.line;
    this.#waiting.push({ timeS, resolutionS: Math.max(resolutionS, 1), line, readings: [reading] });
    while (this.#waiting.length > (this.#waitingRows > MAX_ROWS_A_STAMP ? 1 : STEPS_EACH_SIDE)) this.#flushOldest();
  }

  end(): void {
    this.spans.checkNotEmpty();
    while (this.#waiting.length > 0) this.#flushOldest();
  }

  #flushOldest(): void {
    const group = this.#waiting.shift();
    if (!group) return;
    this.#waitingRows -= group.readings.length;
    const next = this.#waiting[0];
    const stepS = next ? next.timeS - group.timeS : 0;
    const isBreak = stepS <= 0 || (stepS > SHORTEST_GAP_S && stepS > longestStepS(this.#usualIntervalS(group)));
    const holdS = isBreak ? this.#usualIntervalS(group) : stepS;
    const startS = group.timeS + this.#offsetS;
    holdShared(this.spans, group.readings, startS, startS + holdS, group.resolutionS);
    if (stepS > holdS) this.spans.hold(this.spans.gap, startS + stepS);
    if (next && stepS < 0) {
      this.#offsetS += holdS - stepS;
      this.spans.source.doubt("assumed", "the clock was set back, and the trace carries on from there", next.line);
    }
  }

  #usualIntervalS(group: Group): number {
    const median = medianOf(this.#stepsS);
    if (median !== undefined) return median;
    const intervalS = this.statedIntervalS ?? group.resolutionS;
    this.spans.source.doubt(
      "assumed",
      `the file has no two times to give an interval, so ${intervalS} s was taken`,
      group.line,
    );
    return intervalS;
  }
}
