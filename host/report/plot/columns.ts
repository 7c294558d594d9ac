// Thins any number of values to one for each column of a picture. A column takes the highest that touches it, so that
// no peak is lost at any zoom.
import type { Stretch } from "../../../lib/result/result.js";
import type { Line, Mark, Plot } from "./plot.js";

/** A stretch of time, cut into equal columns. */
export interface View extends Stretch {
  columns: number;
}

/** Null where there is nothing. */
export type Columns = (number | null)[];

/** Columns that follow each other with one value. `to` is the first column after them. */
export interface Run {
  from: number;
  to: number;
  value: number | null;
}

function raise(columns: Columns, view: View, fromS: number, toS: number, value: number): void {
  if (toS < view.fromS || fromS > view.toS) return;
  const columnsPerS = view.columns / (view.toS - view.fromS);
  const first = Math.min(Math.max(Math.floor((fromS - view.fromS) * columnsPerS), 0), view.columns - 1);
  const end = Math.min(Math.max(Math.ceil((toS - view.fromS) * columnsPerS), first + 1), view.columns);
  for (let column = first; column < end; column++) columns[column] = Math.max(columns[column] ?? value, value);
}

export function lineColumns({ span, stepsMs, ratios }: Plot, { codes }: Line, view: View): Columns {
  const columns: Columns = new Array(view.columns).fill(null);
  let atMs = Math.round(span.fromS * 1000);
  for (let step = 0; step < stepsMs.length; step++) {
    const fromMs = atMs;
    atMs += stepsMs[step] ?? 0;
    const ratio = ratios[codes[step] ?? ratios.length];
    if (ratio !== undefined) raise(columns, view, fromMs / 1000, atMs / 1000, ratio);
  }
  return columns;
}

export function markColumns(marks: readonly Mark[], view: View): Columns {
  const columns: Columns = new Array(view.columns).fill(null);
  for (const [fromS, toS, height] of marks) raise(columns, view, fromS, toS, height);
  return columns;
}

export function runsOf(columns: Columns): Run[] {
  const runs: Run[] = [];
  for (const [column, value] of columns.entries()) {
    const last = runs.at(-1);
    if (last?.value === value) last.to++;
    else runs.push({ from: column, to: column + 1, value });
  }
  return runs;
}
