// Stamps that cannot be right: a few rows that stray from the rest, and a clock that leaps by a year or more.
import { lengthText } from "../../../lib/text/amounts.js";
import type { Timing } from "../common/options.js";
import { JITTER_S, longestStepS, medianOf } from "./instrument-rows.js";
import type { Pacing, Reading, Spans } from "./spans.js";
import { S_PER_DAY } from "./stamp.js";

/** How many rows are kept back, to see whether the stamps return. */
const ROWS_AHEAD: number = 32;

/** A little under a year, since a wrong year may come with a change of day. */
const LEAP_S: number = 360 * S_PER_DAY;

/** A row that holds this long, and this many usual intervals, may have a wrong stamp after it. */
const LONG_HOLD_S: number = S_PER_DAY / 2;
const LONG_HOLD_INTERVALS: number = 100;

interface Row {
  timeS: number;
  readonly reading: Reading;
  readonly resolutionS: number;
  readonly line: number;
}

const withinDayS = (stepS: number): number => ((stepS % S_PER_DAY) + S_PER_DAY) % S_PER_DAY;

export class ClockMender implements Pacing {
  readonly #ahead: Row[] = [];
  /** The latest rows that were handed on, with their times as the file has them. */
  readonly #behind: Row[] = [];
  /** What closing the leaps has added to the times so far. */
  #offsetS: number = 0;

  constructor(
    private readonly spans: Spans,
    private readonly rows: Pacing,
    private readonly timing: Timing,
  ) {}

  add(timeS: number, reading: Reading, resolutionS: number): void {
    const { source } = this.spans;
    source.markReading();
    const row = { timeS, reading: { ...reading, values: reading.values.slice() }, resolutionS, line: source.line };
    if (this.#ahead.push(row) > ROWS_AHEAD) this.#handOn();
  }

  end(): void {
    while (this.#ahead.length > 0) this.#handOn();
    this.rows.end();
  }

  #handOn(): void {
    const [row, last] = [this.#ahead[0] as Row, this.#behind.at(-1)];
    if (last) this.#mend(row, last);
    else this.#checkStart();
    this.#ahead.shift();
    if (this.#behind.push(row) > ROWS_AHEAD) this.#behind.shift();
    this.spans.source.atLine(row.line, (): void =>
      this.rows.add(row.timeS + this.#offsetS, row.reading, row.resolutionS),
    );
  }

  /** If the clock leaps among the first rows, and most of them follow the leap, the first one's date is the wrong one. */
  #checkStart(): void {
    const firstS = this.#ahead[0]?.timeS ?? 0;
    const distant = this.#ahead.filter(({ timeS }: Row): boolean => Math.abs(timeS - firstS) >= LEAP_S);
    if (distant.length * 2 >= this.#ahead.length && this.#usualS() !== undefined) this.spans.forgetStart();
  }

  #mend(row: Row, last: Row): void {
    // Plain numbers under the native rule mean just what they say.
    const isLiteral = this.timing === "hold" && row.resolutionS === 0;
    if (!isLiteral) this.#placeStrays(last);
    const stepS = row.timeS - last.timeS;
    if (Math.abs(stepS) < LONG_HOLD_S) return;
    if (this.timing === "hold" && stepS > 0 && last.reading.values.every(Number.isNaN)) return;
    const usualS = this.#usualS();
    const { source } = this.spans;
    const mayClose = !isLiteral && source.option("timing") !== "hold" && usualS !== undefined;
    if (mayClose && Math.abs(stepS) >= Math.max(LEAP_S, longestStepS(usualS))) {
      this.#closeLeap(row, stepS, usualS);
    } else if (
      usualS === undefined ? stepS >= LEAP_S : this.timing === "hold" && stepS > LONG_HOLD_INTERVALS * usualS
    ) {
      source.doubt("assumed", `the row before holds for ${lengthText(stepS)}: check the time of this one`, row.line);
    }
  }

  #closeLeap(row: Row, stepS: number, usualS: number): void {
    // Where only the year is wrong, the time of day still tells the step.
    const byClockS = withinDayS(stepS);
    this.#offsetS += (byClockS > 0 && byClockS <= longestStepS(usualS) ? byClockS : usualS) - stepS;
    const leap = `the clock leaps ${stepS > 0 ? "on" : "back"} by ${Math.round(Math.abs(stepS) / S_PER_DAY)} days`;
    const advice = this.timing === "hold" && stepS > 0 ? "; --timing hold takes the times as written" : "";
    this.spans.source.doubt(
      "clock",
      `${leap}, which was taken as a wrong date, and the trace carries on${advice}`,
      row.line,
    );
  }

  /** Puts the rows at the front back in line, if the stamps leave it there and soon return. */
  #placeStrays(last: Row): void {
    const rows = this.#ahead;
    const leaveS = (rows[0]?.timeS ?? 0) - last.timeS;
    if (Math.abs(leaveS) <= JITTER_S) return;
    for (let count = 1; count < rows.length; count++) {
      const next = rows[count] as Row;
      const returnS = next.timeS - (rows[count - 1] as Row).timeS;
      const isOpposite = leaveS > 0 ? returnS < -JITTER_S : returnS > JITTER_S;
      if (isOpposite && next.timeS >= last.timeS && this.#tryToPlace(rows.slice(0, count), last, next)) return;
    }
  }

  #tryToPlace(strays: readonly Row[], last: Row, next: Row): boolean {
    const spanS = next.timeS - last.timeS;
    const isBetween = (timeS: number): boolean => timeS >= last.timeS && timeS <= next.timeS;
    if (strays.some(({ timeS }: Row): boolean => isBetween(timeS))) return false;
    let placesS = strays.map(({ timeS }: Row): number => last.timeS + withinDayS(timeS - last.timeS));
    if (spanS >= S_PER_DAY || !placesS.every(isBetween)) {
      // The time of day is wrong too. Only an instrument's steady pace says where such rows belong.
      const paceS = spanS / (strays.length + 1);
      const usualS = this.#usualS() ?? Number.NaN;
      const keepsPace = Math.abs(paceS - usualS) * (strays.length + 1) <= Math.max(usualS / 2, JITTER_S);
      if (this.timing === "hold" || !keepsPace) return false;
      placesS = strays.map((_: Row, index: number): number => last.timeS + paceS * (index + 1));
    }
    for (const [index, stray] of strays.entries()) {
      stray.timeS = placesS[index] ?? last.timeS;
      this.spans.source.doubt(
        "assumed",
        "the stamp is out of line with those around it, so the row was placed between them",
        stray.line,
      );
    }
    return true;
  }

  /** The median of the nearby steps that are no leap. */
  #usualS(): number | undefined {
    const rows = [...this.#behind, ...this.#ahead];
    const stepsS = rows.map(({ timeS }: Row, index: number): number => timeS - (rows[index - 1]?.timeS ?? timeS));
    return medianOf(stepsS.filter((stepS: number): boolean => stepS > 0 && stepS < LEAP_S));
  }
}
