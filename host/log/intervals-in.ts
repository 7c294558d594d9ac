import { firstWhere } from "../../lib/binary/search.js";
import type { Stretch } from "../../lib/result/result.js";
import type { Interval, Session } from "./log.js";

/** A stretch holds the intervals that end after its start, and by its end. */
export function intervalsIn({ intervals }: Pick<Session, "intervals">, { fromS, toS }: Stretch): Interval[] {
  const countUpTo = (atS: number): number => firstWhere(intervals, (it: Interval): boolean => it.toS > atS);
  return intervals.slice(countUpTo(fromS), countUpTo(toS));
}
