// An alarm ends the quiet interval in which it rises, so that interval holds the reading which raised it. Drawn whole,
// it would show that reading for seconds in which the meter is known to have read less.
import { firstWhere } from "../../../lib/binary/search.js";
import type { AlarmLevelName, CheckName } from "../../../lib/core/names.js";
import type { AlarmChange } from "../../../lib/result/result.js";
import type { Interval, Session } from "../../log/log.js";
import { setupBefore } from "../../log/setup.js";
import { severity } from "../common/alarms.js";
import type { Peaks } from "../common/recording.js";

/** The other checks are averages, which move too slowly to be seen ahead of their alarm. */
const QUICK_CHECKS: readonly CheckName[] = ["brief", "peak"];

export interface Onset {
  /** In the session. */
  atS: number;
  /** What is drawn in the part of the interval before the alarm. */
  before: Pick<Peaks, "highestInstant" | "highest" | "heightM">;
}

/** The first rise of the alarm within an interval, if the level before it held from the interval's start. */
function riseIn({ alarms }: Session, { fromS, toS }: Interval): [from: AlarmLevelName, rise: AlarmChange] | undefined {
  const index = firstWhere(alarms, ({ atS }: AlarmChange): boolean => atS > fromS);
  const [level, rise] = [alarms[index - 1]?.level ?? "clear", alarms[index]];
  return rise && rise.atS <= toS && severity(rise.level) > severity(level) ? [level, rise] : undefined;
}

/**
 * A value at or over the threshold of a level that had not been raised was not reached before the alarm. Until then it
 * is drawn as in the interval before, or at this one's mean if that is higher. Every other value stays as it is.
 */
export function onsetIn(session: Session, interval: Interval, previous: Interval | undefined): Onset | undefined {
  const [level, rise] = riseIn(session, interval) ?? [];
  const settings = rise && setupBefore(session.setups, rise.atS)?.settings;
  if (!rise || !settings) return undefined;
  const earlier = (ratio: number, percent: number, ratioBefore: number | undefined, least: number = 0): number => {
    const threshold = percent / 100;
    const isNew = ratio >= threshold && ratioBefore !== undefined && ratioBefore < threshold;
    return isNew ? Math.min(Math.max(ratioBefore, least), threshold) : ratio;
  };

  const { cautionPercent, warningPercent, checkWarningPercent } = settings;
  const instantPercent =
    level === "clear" ? cautionPercent : level === "caution" ? warningPercent : Number.POSITIVE_INFINITY;
  const highestInstant = earlier(interval.highestInstant, instantPercent, previous?.highestInstant, interval.mean);
  const highest = { ...interval.highest };
  for (const check of QUICK_CHECKS) {
    const ratio = highest[check];
    const percent = level === "warning" ? 100 : checkWarningPercent;
    if (ratio !== undefined) highest[check] = earlier(ratio, percent, previous?.highest[check]);
  }
  // An interval's height is that of its highest reading.
  const { heightM } = previous && highestInstant < interval.highestInstant ? previous : interval;
  return { atS: rise.atS, before: { highestInstant, highest, heightM } };
}
