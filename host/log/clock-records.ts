// What a session's records say of the date: the settings by a person or a satellite, and the battery-backed clock's readings.
import { EARLIEST_DAY } from "../../firmware/contract/log.js";
import { Kind, LOG_FIELDS } from "../../lib/contract/codes.js";
import type { ClockSetting, LogEvent } from "./log.js";
import type { LogRecord } from "./record.js";
import type { SessionReader } from "./session-reader.js";
import { markWrongSettings, utcText } from "./time.js";

export const CLOCK_KINDS: readonly number[] = [Kind.Clock, Kind.ClockRead, Kind.SatelliteClock];

const EARLIEST_MS: number = EARLIEST_DAY * 86_400_000;

/** The part gives whole seconds, so a reading that is this near to a setting only repeats it. */
const AGREES_WITHIN_MS: number = 1500;

/** The meter finds out within this time that a clock has stopped or gone backwards. */
const PROBATION_MS: number = 15_000;

export interface ClockRecords {
  settings: ClockSetting[];
  events: LogEvent[];
  /** What the battery-backed clock, set or not, showed at time 0: by its first reading, and by its last. */
  partOriginsMs: [first: number, last: number] | null;
  /** The meter took its first reading back. */
  isDisbelieved: boolean;
}

const utcMsOf = (record: LogRecord): number => record.get(LOG_FIELDS.Clock.utcMs);
const originMsOf = (record: LogRecord): number => utcMsOf(record) - record.timeMs;
const isReading = (record: LogRecord): boolean => record.kind === Kind.ClockRead && utcMsOf(record) !== 0;

/** A battery-backed clock that was never set counts from 2000, and dates nothing. */
export const givesDate = (record: LogRecord): boolean =>
  record.kind !== Kind.ClockRead || utcMsOf(record) >= EARLIEST_MS;

/** A reading is also withdrawn before a sound clock is written to, but then a setting comes first or a like reading follows. */
function isTakenBack([first, second, third]: readonly LogRecord[]): boolean {
  if (!first || !isReading(first) || second?.kind !== Kind.ClockRead || isReading(second)) return false;
  const isRenewed =
    third !== undefined &&
    isReading(third) &&
    third.timeMs - second.timeMs < PROBATION_MS &&
    Math.abs(originMsOf(third) - originMsOf(first)) <= AGREES_WITHIN_MS;
  return second.timeMs - first.timeMs < PROBATION_MS && !isRenewed;
}

function settingOf(record: LogRecord, last: ClockSetting | undefined): ClockSetting {
  const atS = record.timeMs / 1000;
  const driftS = last ? Math.round(Date.parse(last.time) + (atS - last.atS) * 1000 - utcMsOf(record)) / 1000 : null;
  const setting = { atS, time: utcText(utcMsOf(record)), driftS };
  if (record.kind === Kind.Clock) return setting;
  return { ...setting, source: record.kind === Kind.ClockRead ? "read" : "satellite" };
}

function eventOf({ atS, time, driftS, source }: ClockSetting): LogEvent {
  const drift = driftS ? `; it was ${Math.abs(driftS)} s ${driftS > 0 ? "ahead" : "behind"}` : "";
  return { atS, kind: "clock", message: `The clock was set to ${time}${source ? " by satellite" : ""}${drift}` };
}

export function clockRecordsOf({ events: records, pastEvents }: SessionReader): ClockRecords {
  const isOfClock = ({ kind }: LogRecord): boolean => CLOCK_KINDS.includes(kind);
  const past = new Set(records.slice(0, pastEvents).filter(isOfClock));
  // A sector repeats them by kind, not by time.
  const all = records
    .filter(isOfClock)
    .sort((first: LogRecord, second: LogRecord): number => first.timeMs - second.timeMs);
  const isDisbelieved = isTakenBack(all);
  const believed = all.slice(isDisbelieved ? 1 : 0);
  let settings: ClockSetting[] = [];
  const events: LogEvent[] = [];
  for (const record of believed) {
    const setting = settingOf(record, settings.at(-1));
    const isNews = setting.driftS === null || Math.abs(setting.driftS) * 1000 > AGREES_WITHIN_MS;
    if (setting.source === "read" && !(isNews && givesDate(record))) continue;
    if (past.has(record)) settings = [];
    else if (setting.source !== "read") events.push(eventOf(setting));
    settings.push(setting);
  }
  const origins = believed.filter(isReading).map(originMsOf);
  const [first, last] = [origins[0], origins.at(-1)];
  const partOriginsMs: ClockRecords["partOriginsMs"] = first === undefined || last === undefined ? null : [first, last];
  return { settings: markWrongSettings(settings), events, partOriginsMs, isDisbelieved };
}
