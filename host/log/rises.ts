import type { Interval } from "./log.js";

/**
 * The intervals in which a check is higher than in any before. They are few, and hold each check's first value, its
 * first over the limit and its highest. The LOGGED_CHECKS are spelled out, as a look-up by name is many times slower.
 */
export function risesIn(intervals: readonly Interval[]): Interval[] {
  const top = { wholeBody: -1, local: -1, brief: -1, peak: -1 };
  return intervals.filter(({ highest: { wholeBody = -1, local = -1, brief = -1, peak = -1 } }: Interval): boolean => {
    if (wholeBody <= top.wholeBody && local <= top.local && brief <= top.brief && peak <= top.peak) return false;
    top.wholeBody = Math.max(top.wholeBody, wholeBody);
    top.local = Math.max(top.local, local);
    top.brief = Math.max(top.brief, brief);
    top.peak = Math.max(top.peak, peak);
    return true;
  });
}
