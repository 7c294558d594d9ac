// The shift in a few lines of text.
import { ALARM_LEVELS } from "../../lib/core/names.js";
import type { AlarmChange, ReplayResult, Stretch } from "../../lib/result/result.js";
import { elapsedText } from "../../lib/text/amounts.js";
import { limitWord } from "../text/verdict.js";
import type { Overview } from "./overview.js";

const COLUMNS: number = 64;
const ROWS: number = 8;
const MARGIN: number = 10;
const BLOCKS: string = " ▁▂▃▄▅▆▇█";
const STEPS_PER_ROW: number = BLOCKS.length - 1;
const ALARM_MARKS: string = " cWD";

/** The limit itself if the shift came near it, else the next round number above the highest value. */
function topOfScale(highest: number): number {
  if (highest > 0.25 && highest <= 1) return 1;
  const decade = 10 ** Math.floor(Math.log10(Math.max(highest, 1e-6)));
  return ([1, 2, 4, 8, 10].find((step: number): boolean => step * decade >= highest) ?? 10) * decade;
}

function axisLabel(ratio: number): string {
  return `${Number((ratio * 100).toPrecision(3))} %`;
}

function plotRows(values: readonly number[]): string[] {
  const top = topOfScale(Math.max(...values));
  return Array.from({ length: ROWS }, (_: unknown, fromTop: number): string => {
    const row = ROWS - 1 - fromTop;
    const rowTop = (top * (row + 1)) / ROWS;
    const isLimit = rowTop === 1;
    const cells = values.map((value: number): string => {
      const steps = Math.ceil((value / top) * ROWS * STEPS_PER_ROW) - row * STEPS_PER_ROW;
      return steps <= 0 && isLimit ? "‾" : BLOCKS.charAt(Math.min(Math.max(steps, 0), STEPS_PER_ROW));
    });
    const label = isLimit || fromTop % (ROWS / 2) === 0 ? axisLabel(rowTop) : "";
    return `${label.padStart(MARGIN - 1)} │${cells.join("")}`;
  });
}

function alarmMark(result: ReplayResult, { fromS, toS }: Stretch): string {
  const before = result.alarms.findLast(({ atS }: AlarmChange): boolean => atS <= fromS);
  let level = ALARM_LEVELS.indexOf(before?.level ?? "clear");
  for (const alarm of result.alarms) {
    if (alarm.atS > fromS && alarm.atS <= toS) level = Math.max(level, ALARM_LEVELS.indexOf(alarm.level));
  }
  const middleS = (fromS + toS) / 2;
  const isGap = result.gaps.some((gap: Stretch): boolean => gap.fromS <= middleS && middleS < gap.toS);
  return level === 0 && isGap ? "·" : ALARM_MARKS.charAt(level);
}

export function chartLines(result: ReplayResult, overview: Overview): string[] {
  const columnS = result.durationS / COLUMNS;
  const columns = Array.from(
    { length: COLUMNS },
    (_: unknown, index: number): Stretch => ({
      fromS: index * columnS,
      toS: (index + 1) * columnS,
    }),
  );
  const values = columns.map(({ fromS, toS }: Stretch): number => overview.between(fromS, toS));
  const end = elapsedText(result.durationS, result.durationS < 10 ? 3 : 0);
  return [
    `The check nearest its ${limitWord([result])}`,
    ...plotRows(values),
    `${" ".repeat(MARGIN)}└${"─".repeat(COLUMNS)}`,
    `${"alarm".padStart(MARGIN - 1)}  ${columns.map((column: Stretch): string => alarmMark(result, column)).join("")}`,
    `${" ".repeat(MARGIN + 1)}0:00:00${end.padStart(COLUMNS - 7)}`,
    `${" ".repeat(MARGIN + 1)}c caution   W warning   D danger   · gap`,
  ].map((line: string): string => line.trimEnd());
}
