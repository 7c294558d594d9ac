// Works out a recording's wall clock once, so that the report reads the same wherever it is opened.
import { InputError } from "../../lib/input-error.js";
import type { Stretch } from "../../lib/result/result.js";
import type { Session } from "../log/log.js";
import { utcMsAt } from "../log/time.js";
import { type Clock, type ClockStretch, fullTimeText } from "./common/clock.js";

const DAY_MS: number = 24 * 3600 * 1000;

/** No zone changes its offset and changes it back within this. */
const SEARCH_STEP_MS: number = 7 * DAY_MS;

/** The two ways in which host/log/ writes one. A file's name may hold the like, and then has its ending after it. */
const TIME_IN_MESSAGE: RegExp =
  /(?<= )\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\d\.\d{3}Z| \d\d:\d\d:\d\d UTC)(?=$|[ ,;:]|\.( |$))/g;

/** Of a time in ISO 8601. */
export const namesZone = (time: string): boolean => /T.*(Z|[+-]\d\d:?\d\d)$/.test(time);

function formatIn(timeZone: string | undefined): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  } catch {
    throw new InputError(`unknown time zone "${timeZone}": use a name such as Europe/Oslo, America/Toronto or UTC`);
  }
}

function offsetText(offsetMinutes: number): string {
  if (offsetMinutes === 0) return "UTC";
  const [hours, minutes] = [Math.floor(Math.abs(offsetMinutes) / 60), Math.abs(offsetMinutes) % 60];
  return `UTC${offsetMinutes < 0 ? "−" : "+"}${hours}${minutes > 0 ? `:${String(minutes).padStart(2, "0")}` : ""}`;
}

export class TimeZone {
  readonly name: string;
  readonly #format: Intl.DateTimeFormat;

  /** Without a name, it is this computer's. */
  constructor(name?: string) {
    this.#format = formatIn(name);
    this.name = name ?? this.#format.resolvedOptions().timeZone ?? "UTC";
  }

  /** Of a part of a session, in that session's own seconds. */
  sessionClock(session: Session, part: Stretch): Clock {
    const settingsS = session.clockSettings
      .map(({ atS }) => atS)
      .filter((atS: number): boolean => atS > part.fromS && atS <= part.toS);
    return [part.fromS, ...settingsS].flatMap((fromS: number, index: number): ClockStretch[] => {
      const utcMs = utcMsAt(session, fromS);
      return utcMs === null ? [] : this.#stretches(utcMs, { fromS, toS: settingsS[index] ?? part.toS });
    });
  }

  /** An ISO time as this zone's clocks showed it, with the offset. */
  text(time: string): string {
    return fullTimeText(this.traceClock(time, 0), 0);
  }

  /** What this zone's clocks showed at a moment, as if that were a time in UTC. */
  wallMs(utcMs: number): number {
    return utcMs + this.#offsetMinutes(utcMs) * 60_000;
  }

  /** The first and the last moment at which the clocks showed this. For a time that they skipped, both are the jump. */
  momentsMs(wallMs: number): [number, number] {
    const byOffsetAt = (utcMs: number): number => wallMs - this.#offsetMinutes(utcMs) * 60_000;
    const [beforeMs, afterMs] = [byOffsetAt(wallMs - DAY_MS), byOffsetAt(wallMs + DAY_MS)];
    const shownMs = [beforeMs, afterMs].filter((utcMs: number): boolean => this.wallMs(utcMs) === wallMs);
    if (shownMs.length === 0) shownMs.push(this.#change(afterMs, beforeMs));
    return [Math.min(...shownMs), Math.max(...shownMs)];
  }

  /** Puts the times in one of a log's messages into this zone. */
  localise(message: string): string {
    return message.replace(TIME_IN_MESSAGE, (time: string): string =>
      this.text(time.replace(" UTC", "Z").replace(" ", "T")),
    );
  }

  /** A start without an offset is shown as the file gives it. */
  traceClock(startTime: string | undefined, durationS: number): Clock {
    if (startTime === undefined) return [];
    const hasOffset = namesZone(startTime);
    const startMs = Date.parse(hasOffset ? startTime : `${startTime}Z`);
    if (Number.isNaN(startMs)) return [];
    if (!hasOffset) return [{ fromS: 0, wallMs: startMs, offset: "" }];
    return this.#stretches(startMs, { fromS: 0, toS: durationS });
  }

  #stretches(startMs: number, { fromS, toS }: Stretch): ClockStretch[] {
    const endMs = startMs + Math.round((toS - fromS) * 1000);
    const startsMs = [startMs];
    for (let earlyMs = startMs; earlyMs < endMs; earlyMs += SEARCH_STEP_MS) {
      const lateMs = Math.min(earlyMs + SEARCH_STEP_MS, endMs);
      if (this.#offsetMinutes(earlyMs) !== this.#offsetMinutes(lateMs)) startsMs.push(this.#change(earlyMs, lateMs));
    }
    return startsMs.map((utcMs: number): ClockStretch => {
      const minutes = this.#offsetMinutes(utcMs);
      return { fromS: fromS + (utcMs - startMs) / 1000, wallMs: utcMs + minutes * 60_000, offset: offsetText(minutes) };
    });
  }

  /** The first moment of the later offset. */
  #change(earlyMs: number, lateMs: number): number {
    if (lateMs - earlyMs <= 1) return lateMs;
    const middleMs = Math.floor((earlyMs + lateMs) / 2);
    const isBefore = this.#offsetMinutes(middleMs) === this.#offsetMinutes(earlyMs);
    return isBefore ? this.#change(middleMs, lateMs) : this.#change(earlyMs, middleMs);
  }

  #offsetMinutes(utcMs: number): number {
    const [, sign, hours = 0, minutes = 0] = /GMT([+−-])(\d\d):(\d\d)/.exec(this.#format.format(utcMs)) ?? [];
    return (sign === "+" ? 1 : -1) * (Number(hours) * 60 + Number(minutes));
  }
}
