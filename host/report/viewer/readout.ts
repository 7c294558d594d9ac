// A plot's values in words.
import { type Clock, fullTimeText, timeText } from "../common/clock.js";
import type { Columns, View } from "../plot/columns.js";
import type { Line, Panel } from "../plot/plot.js";
import { valueText } from "../plot/scale.js";

export interface ShownLine {
  panel: Panel;
  line: Line;
  ratios: Columns;
}

/** Below this length, a view's times get tenths of a second. */
const FINE_VIEW_S: number = 120;

export function timeAt({ fromS, toS, columns }: View, column: number): number {
  return fromS + ((toS - fromS) * column) / columns;
}

/** The values in one column, or the highest in view if it is negative. */
export function readoutText(
  clock: Clock,
  view: View,
  shown: readonly ShownLine[],
  column: number,
  momentText: typeof timeText = fullTimeText,
): string {
  const { fromS, toS } = view;
  const decimals = toS - fromS < FINE_VIEW_S ? 1 : 0;
  const values = shown.flatMap(({ panel, line: { title, isRare }, ratios }: ShownLine): string[] => {
    const known = (column < 0 ? ratios : ratios.slice(column, column + 1)).filter((ratio) => ratio !== null);
    if (known.length === 0) return isRare ? [] : [`${title} not recorded`];
    return [`${title} ${valueText(panel, Math.max(...known))}`];
  });
  const when =
    column < 0
      ? `Highest from ${timeText(clock, fromS, decimals)} to ${timeText(clock, toS, decimals)}`
      : momentText(clock, timeAt(view, column), decimals);
  return `${when}: ${values.join(" · ")}`;
}
