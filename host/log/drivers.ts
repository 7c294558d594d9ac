// What drove the readings of several intervals, and each alarm.
import { firstWhere } from "../../lib/binary/search.js";
import { ALARM_LEVELS } from "../../lib/core/names.js";
import type { AlarmChange } from "../../lib/result/result.js";
import type { ProbeShare } from "../../lib/result/shares.js";
import type { AlarmDrivers, Interval, Session } from "./log.js";

/** An alarm ends an interval with the block of samples that raised it, which is no longer than this. */
const CLOSING_S: number = 0.25;

export const hasDrivers = ({ shares }: Interval): boolean => shares !== undefined;

const isSameProbe = (one: ProbeShare, other: ProbeShare): boolean =>
  one.field === other.field &&
  one.quantity === other.quantity &&
  one.lowHz === other.lowHz &&
  one.highHz === other.highHz;

/** Each probe's share of the energy in those of the intervals that say. Empty if none does. */
export function sharesOver(intervals: readonly Interval[]): ProbeShare[] {
  // Many intervals have one list of shares.
  const lists = new Map<readonly ProbeShare[], { shares: readonly ProbeShare[]; energy: number }>();
  let list: { shares: readonly ProbeShare[]; energy: number } | undefined;
  for (const { shares, mean, fromS, toS } of intervals) {
    if (shares === undefined) continue;
    if (shares !== list?.shares) {
      list = lists.get(shares) ?? { shares, energy: 0 };
      lists.set(shares, list);
    }
    list.energy += mean * (toS - fromS);
  }
  const sums: { probe: ProbeShare; energy: number }[] = [];
  let totalEnergy = 0;
  for (const { shares, energy } of lists.values()) {
    totalEnergy += energy;
    for (const probe of shares) {
      const sum = sums.find((it): boolean => isSameProbe(it.probe, probe));
      if (sum) sum.energy += energy * probe.share;
      else sums.push({ probe, energy: energy * probe.share });
    }
  }
  return sums.map(
    ({ probe, energy }): ProbeShare => ({
      ...probe,
      share: Math.min(Math.round((1e4 * energy) / totalEnergy) / 1e4, 1),
    }),
  );
}

/** The interval that an alarm ends holds mostly what came before, so the next one tells, unless the field had gone. */
function sharesAt(intervals: readonly Interval[], atS: number): readonly ProbeShare[] | undefined {
  const next = firstWhere(intervals, ({ toS }: Interval): boolean => toS > atS + CLOSING_S);
  const tells = (interval: Interval | undefined): boolean =>
    interval !== undefined && hasDrivers(interval) && interval.fromS <= atS + CLOSING_S && interval.toS >= atS;
  return [intervals[next], intervals[next - 1]].find(tells)?.shares;
}

/** The guard, which raises the alarm for pulses, is none of the probes. */
export function sessionDrivers(intervals: readonly Interval[], alarms: readonly AlarmChange[]): Session["drivers"] {
  const overall = sharesOver(intervals);
  if (overall.length === 0) return null;
  const rises = alarms.flatMap(({ atS, level, cause }: AlarmChange, index: number): AlarmDrivers[] => {
    const isRise = ALARM_LEVELS.indexOf(level) > ALARM_LEVELS.indexOf(alarms[index - 1]?.level ?? "clear");
    const shares = isRise && cause !== "pulses" && sharesAt(intervals, atS);
    return shares ? [{ atS, shares }] : [];
  });
  return { overall, alarms: rises };
}
