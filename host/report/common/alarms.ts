import { ALARM_LEVELS, type AlarmLevelName } from "../../../lib/core/names.js";
import type { AlarmChange, Stretch } from "../../../lib/result/result.js";
import type { PlacedPause, Recording } from "./recording.js";

export interface AlarmStretch extends Stretch, AlarmChange {}

/** From leaving `clear` to coming back to it. */
export interface Episode extends Stretch {
  /** The first change to its highest level. */
  highest: AlarmChange;
}

type Alarmed = Pick<Recording, "span"> & { result: Pick<Recording["result"], "alarms"> };

export function severity(level: AlarmLevelName): number {
  return ALARM_LEVELS.indexOf(level);
}

/** Each stretch at one level above `clear`. */
export function alarmStretches({ result: { alarms }, span }: Alarmed): AlarmStretch[] {
  return alarms
    .map(
      (alarm: AlarmChange, index: number): AlarmStretch => ({
        ...alarm,
        fromS: alarm.atS,
        toS: alarms[index + 1]?.atS ?? span.toS,
      }),
    )
    .filter(({ level }: AlarmStretch): boolean => level !== "clear");
}

export function episodesIn(recording: Recording): Episode[] {
  return episodesOf(alarmStretches(recording), recording.shift?.pauses);
}

/** An alarm that comes back this soon after a loss of power is the same alarm. */
const RESTART_S: number = 10;

export function episodesOf(stretches: readonly AlarmStretch[], pauses: readonly PlacedPause[] = []): Episode[] {
  const cutsS = new Set(pauses.filter(({ cause }) => cause === "cut").map(({ fromS }): number => fromS));
  const episodes: Episode[] = [];
  for (const stretch of stretches) {
    const last = episodes.at(-1);
    if (!last || stretch.fromS - last.toS > (cutsS.has(last.toS) ? RESTART_S : 0)) {
      episodes.push({ fromS: stretch.fromS, toS: stretch.toS, highest: stretch });
      continue;
    }
    last.toS = stretch.toS;
    if (severity(stretch.level) > severity(last.highest.level)) last.highest = stretch;
  }
  return episodes;
}
