import type { ClockSetting, Session } from "./log.js";

/** Two settings that are further apart than this cannot both be right. An hour's step may be a change of zone. */
const MOST_CORRECTION_MS: number = 2 * 3600 * 1000;

/** No meter ran before the first, and a computer's clock that shows the second or later has been mistyped. */
export const BELIEVABLE_MS: readonly [number, number] = [Date.UTC(2020, 0), Date.UTC(2070, 0)];

/** The date of the session's time 0, by this setting. */
const originMsOf = ({ time, atS }: ClockSetting): number => Date.parse(time) - atS * 1000;

export function isBelievable(setting: ClockSetting): boolean {
  return originMsOf(setting) >= BELIEVABLE_MS[0] && originMsOf(setting) < BELIEVABLE_MS[1];
}

/** Whether markWrongSettings() could mark one, in these or in only some of them. */
export function mayHaveWrongSetting(settings: readonly ClockSetting[]): boolean {
  const originsMs = settings.map(originMsOf).sort((first: number, second: number): number => first - second);
  return (originsMs.at(-1) ?? 0) - (originsMs[0] ?? 0) > MOST_CORRECTION_MS;
}

/** Takes the last believable setting for the truth, and marks those that are far from it. */
export function markWrongSettings(settings: readonly ClockSetting[]): ClockSetting[] {
  const truth = settings.findLast(isBelievable) ?? settings.at(-1);
  return settings.map(
    (setting: ClockSetting): ClockSetting =>
      truth && Math.abs(originMsOf(setting) - originMsOf(truth)) > MOST_CORRECTION_MS
        ? { ...setting, wrong: true }
        : setting,
  );
}

/**
 * The date of a moment in a session, in milliseconds since 1970: by the clock as it was then set, or else by its first
 * setting. Wrong settings do not count. Null if it was never set.
 */
export function utcMsAt({ clockSettings }: Pick<Session, "clockSettings">, atS: number): number | null {
  const setting =
    clockSettings.findLast((earlier: ClockSetting): boolean => !earlier.wrong && earlier.atS <= atS) ??
    clockSettings.find(({ wrong }: ClockSetting): boolean => !wrong);
  return setting === undefined ? null : Date.parse(setting.time) + Math.round((atS - setting.atS) * 1000);
}

export function timeAt(session: Pick<Session, "clockSettings">, atS: number): string | null {
  const utcMs = utcMsAt(session, atS);
  return utcMs === null ? null : utcText(utcMs);
}

export function utcText(utcMs: number): string {
  return new Date(utcMs).toISOString();
}

/** Such as 2026-03-04 13:00:00 UTC. */
export function utcLabel(utcMs: number): string {
  return `${utcText(utcMs).replace("T", " ").slice(0, -".000Z".length)} UTC`;
}
