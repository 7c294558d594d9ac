// A shift's intervals, kept as columns of numbers: a year has tens of millions, and another thread may write them.
import type { CheckValues } from "../../../lib/core/check-values.js";
import { ALARM_LEVELS, type AlarmLevelName } from "../../../lib/core/names.js";
import { INTERVAL_COLUMNS } from "./columns.js";
import { type Cell, type Cells, parquetOfColumns } from "./parquet.js";

export interface IntervalValues {
  mean: number | null;
  highestInstant: number;
  highest: CheckValues<number>;
  heightM: number | null;
  alarm: AlarmLevelName;
}

/** Every column but the shift's id, in the table's order. */
const NUMBERED: readonly string[] = INTERVAL_COLUMNS.slice(1).map(({ name }): string => name);

export interface PackedIntervals {
  shiftId: string;
  /** One column after another. NaN stands for null. */
  cells: Float64Array<ArrayBuffer>;
}

export class Intervals {
  readonly cells: Float64Array<ArrayBuffer>;
  highestInstant: number = 0;
  #next: number = 0;

  constructor(private readonly count: number) {
    this.cells = new Float64Array(count * NUMBERED.length);
  }

  /** `utcMs` and `atS` are its end. */
  add(utcMs: number | null, atS: number, lengthS: number, values: IntervalValues, readsLow: boolean): void {
    const { cells, count } = this;
    const { highest, highestInstant } = values;
    const row = this.#next++;
    cells[row] = utcMs ?? Number.NaN;
    cells[row + count] = atS;
    cells[row + 2 * count] = Math.round(lengthS * 1000) / 1000;
    cells[row + 3 * count] = values.mean ?? Number.NaN;
    cells[row + 4 * count] = highestInstant;
    cells[row + 5 * count] = highest.wholeBody ?? Number.NaN;
    cells[row + 6 * count] = highest.local ?? Number.NaN;
    cells[row + 7 * count] = highest.brief ?? Number.NaN;
    cells[row + 8 * count] = highest.peak ?? Number.NaN;
    cells[row + 9 * count] = values.heightM ?? Number.NaN;
    cells[row + 10 * count] = ALARM_LEVELS.indexOf(values.alarm);
    cells[row + 11 * count] = Number(readsLow);
    this.highestInstant = Math.max(this.highestInstant, highestInstant);
  }
}

function mapped(numbers: Float64Array, cellOf: (value: number) => Cell): Cell[] {
  const cells: Cell[] = new Array(numbers.length);
  for (let row = 0; row < numbers.length; row++) cells[row] = cellOf(numbers[row] as number);
  return cells;
}

export function intervalsParquet({ shiftId, cells }: PackedIntervals): Uint8Array<ArrayBuffer> {
  const count = cells.length / NUMBERED.length;
  return parquetOfColumns(INTERVAL_COLUMNS, (name: string): Cells => {
    if (name === "shift_id") return new Array(count).fill(shiftId);
    const start = NUMBERED.indexOf(name) * count;
    const numbers = cells.subarray(start, start + count);
    if (name === "alarm") return mapped(numbers, (code: number): Cell => ALARM_LEVELS[code] ?? null);
    if (name === "reads_low") return mapped(numbers, Boolean);
    return numbers.includes(Number.NaN)
      ? mapped(numbers, (it: number): Cell => (Number.isNaN(it) ? null : it))
      : numbers;
  });
}
