// Makes one log of several meters' findings, whose sessions are numbered through.
import { InputError } from "../../../lib/input-error.js";
import type { Doubt } from "../../../lib/result/doubt.js";
import { judgeShifts } from "../../../lib/result/verdict.js";
import { counted } from "../../../lib/text/amounts.js";
import type { GivenDate } from "../dates.js";
import { type GivenDates, givenUtcMs } from "../given-dates.js";
import type { Log } from "../log.js";
import type { Range } from "../ranges.js";
import type { Shift } from "../shift.js";
import { type Findings, inOrderTold } from "./findings.js";
import { inOrderWorked } from "./order.js";

export function emptyFileDoubt(name: string): Doubt {
  return { kind: "unread", message: `${name} is empty, so whatever it should have held is missing.` };
}

export function repeatNotes(repeats: number): string[] {
  return repeats > 0 ? [`${counted(repeats, "record")} in more than one file counted once.`] : [];
}

/** An empty file among others is only a doubt. Returns the others, and the doubts. */
export function withoutEmpty<File extends { name: string }>(
  files: readonly File[],
  isEmpty: (file: File) => boolean,
): [File[], Doubt[]] {
  if (files.every(isEmpty)) return [[...files], []];
  const doubts = files.filter(isEmpty).map(({ name }: File): Doubt => emptyFileDoubt(name));
  return [files.filter((file: File): boolean => !isEmpty(file)), doubts];
}

/** For what is no one file's fault. */
export function ofFiles(files: readonly { name: string }[], error: unknown): unknown {
  if (error instanceof InputError)
    error.message = `${files.map(({ name }): string => name).join(", ")}: ${error.message}`;
  return error;
}

/** The number of each meter's shifts. A date is given by that number, so they are found without any given date. */
export function shiftNumbersOf(undated: readonly Findings[]): number[][] {
  const byMeter = undated.map(({ shifts }: Findings): Shift[] => shifts);
  const numbers = new Map(inOrderWorked(byMeter).map((shift: Shift, index: number) => [shift, index + 1]));
  return byMeter.map((shifts: Shift[]): number[] => shifts.map((shift: Shift): number => numbers.get(shift) ?? 0));
}

/** For each meter, the dates that are given to its shifts. */
export function givenDatesOf(
  meters: readonly Findings[],
  numbers: readonly number[][],
  dates: GivenDates,
): GivenDate[][] {
  const given = meters.map((): GivenDate[] => []);
  const positions = meters.flatMap(({ sessionPositions }: Findings): Range[] => sessionPositions);
  for (const [key, time] of Object.entries(dates)) {
    const shiftNumber = Number(key);
    const meter = numbers.findIndex((its: number[]): boolean => its.includes(shiftNumber));
    const first = meters[meter]?.shifts[numbers[meter]?.indexOf(shiftNumber) ?? -1]?.stretches[0];
    const position = positions[first?.session ?? -1]?.from;
    if (!first || position === undefined) {
      const count = counted(numbers.flat().length, "shift");
      throw new InputError(`there is no shift ${key} to give a date to: the log has ${count}`);
    }
    given[meter]?.push({ shiftNumber, position, atS: first.fromS, utcMs: givenUtcMs(shiftNumber, time) });
  }
  return given;
}

/** `doubts` are those of the files themselves. */
export function logOf(
  meters: readonly Findings[],
  numbers: readonly number[][],
  doubts: Doubt[],
  notes: string[],
): Log {
  const shifts: Shift[] = [];
  const order = numbers.flat();
  for (const [index, shift] of meters.flatMap((meter: Findings): Shift[] => meter.shifts).entries())
    shifts[(order[index] ?? 0) - 1] = shift;
  return {
    ...judgeShifts(shifts, [...doubts, ...meters.flatMap(({ loose }: Findings): Doubt[] => inOrderTold(loose))]),
    sessions: meters.flatMap(({ sessions }: Findings) => sessions),
    shifts,
    calibrations: meters.flatMap(({ calibrations }: Findings) => calibrations),
    damaged: meters.flatMap(({ damaged }: Findings) => damaged),
    notes,
  };
}
