import { numberReadings } from "../../../lib/text/number.js";
import { Flaw } from "../common/flaw.js";
import type { DateOrder } from "../common/options.js";
import type { Source } from "../common/source.js";
import { Calendar } from "../time/calendar.js";
import { Counter } from "../time/counter.js";
import { S_PER_HOUR } from "../time/stamp.js";
import { trimCell } from "./cells.js";
import type { TableNumbers } from "./numbers.js";

/** Clocks go back in autumn between these hours of the night. */
const CLOCK_CHANGE_HOURS: readonly number[] = [23, 0, 1, 2, 3];

/** The time of each row of a table: plain numbers or dates, as its first row has. */
export class RowClock {
  /** The stretch that rows with the last time would share; 0 for plain numbers, which are exact. */
  resolutionS: number = 0;
  #calendar: Calendar | undefined;
  #counter: Counter | undefined;
  #lastS: number = 0;
  #lastStepS: number = 0;
  #summerTimeS: number = 0;

  constructor(
    private readonly source: Source,
    private readonly numbers: TableNumbers,
    private readonly columns: readonly number[],
    private readonly name: string,
    private readonly usualOrder: DateOrder | undefined,
  ) {}

  get startTime(): string | undefined {
    return this.#calendar?.startTime;
  }

  textIn(cells: readonly string[]): string {
    if (this.columns.length === 1) return trimCell(cells[this.columns[0] ?? 0]);
    return this.columns
      .map((index: number): string => trimCell(cells[index]))
      .join(" ")
      .trim();
  }

  elapsedS(text: string): number {
    if (text === "") throw new Flaw("the row has values but no time");
    if (!this.#calendar && (this.#counter || isNumber(text))) {
      const spelled = this.numbers.spell(text, this.name);
      this.#counter ??= new Counter(this.name, spelled, this.source);
      return this.#counter.elapsedS(spelled);
    }
    this.#calendar ??= new Calendar(
      this.source,
      (cells: readonly string[]): string => this.textIn(cells),
      this.usualOrder,
    );
    const timeS = this.#withSummerTime(this.#calendar.elapsedS(text), this.#calendar);
    this.resolutionS = this.#calendar.last?.resolutionS ?? 1;
    return timeS;
  }

  /** A local clock that falls back an hour at night, while the rows keep their pace, has left summer time. */
  #withSummerTime(stampS: number, { last }: Calendar): number {
    const stepS = stampS + this.#summerTimeS - this.#lastS;
    const trueStepS = stepS + S_PER_HOUR;
    const keepsPace = trueStepS >= 0 && trueStepS < -stepS && trueStepS <= 2 * this.#lastStepS + 1;
    if (keepsPace && last && last.zoneS === undefined) {
      if (CLOCK_CHANGE_HOURS.includes(Math.floor(last.secondOfDay / S_PER_HOUR))) {
        this.#summerTimeS += S_PER_HOUR;
        this.source.tally("the clock went back an hour, which was taken as the end of summer time");
      }
    }
    const timeS = stampS + this.#summerTimeS;
    if (timeS > this.#lastS) this.#lastStepS = timeS - this.#lastS;
    this.#lastS = timeS;
    return timeS;
  }
}

export function isNumber(text: string): boolean {
  const { point, comma } = numberReadings(text);
  return (point ?? comma) !== undefined;
}
