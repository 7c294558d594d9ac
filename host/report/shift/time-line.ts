// Lays the parts of a shift's sessions end to end. Its time counts from the shift's start, with a pause at its known length.
import type { Stretch } from "../../../lib/result/result.js";
import type { Session } from "../../log/log.js";
import type { Moment, Pause, Shift, ShiftStretch } from "../../log/shift.js";
import { utcMsAt } from "../../log/time.js";
import { type Clock, type ClockStretch, firstDated, wallMsAt } from "../common/clock.js";
import type { Estimated, PlacedPause } from "../common/recording.js";

/** A time off is logged as the least that it lasted. Dates that make it no more than this much longer give it better. */
const TIME_OFF_SLACK_S: number = 6;

/** Just enough for the moments on either side to keep their own dates. */
const UNKNOWN_PAUSE_S: number = 0.001;

/** A reading of the clock that moves the labels by less than this is left out. */
const SAME_CLOCK_MS: number = 500;

/** What a shift needs of the report's time zone. */
export interface Zone {
  sessionClock(session: Session, part: Stretch): Clock;
  text(time: string): string;
  localise(message: string): string;
}

export interface Part extends Omit<ShiftStretch, "session"> {
  session: Session;
  sessionIndex: number;
  /** What to add to a time in the session, to get the time in the shift. */
  offsetS: number;
}

const toWholeMs = (timeS: number): number => Math.round(timeS * 1000) / 1000;

export function timeIn({ offsetS }: Part, atS: number): number {
  return toWholeMs(atS + offsetS);
}

/** How long before the end of a part that was cut off its last interval closed. An estimate begins there. */
function unclosedS({ session, fromS, toS }: Part): number {
  return toS - Math.min(Math.max(session.intervals.at(-1)?.toS ?? 0, fromS), toS);
}

/** A time off of unknown length takes no room, as the meter counts it as none. */
function pauseLengthS(before: Part, session: Session, { fromS, pause }: ShiftStretch): number {
  if (session === before.session) return fromS - before.toS;
  const offS = pause?.lengthS ?? null;
  if (offS === null) return UNKNOWN_PAUSE_S;
  const estimateS = pause?.estimate?.lengthS ?? 0;
  const [offMs, onMs] = [utcMsAt(before.session, before.toS), utcMsAt(session, fromS)];
  const byDatesS = offMs === null || onMs === null ? -1 : (onMs - offMs) / 1000;
  if (byDatesS >= 0 && Math.abs(byDatesS - offS) <= estimateS + TIME_OFF_SLACK_S) return byDatesS;
  return offS + Math.max(estimateS - unclosedS(before), 0);
}

export class TimeLine {
  readonly parts: Part[] = [];
  readonly pauses: PlacedPause[] = [];
  readonly estimates: Estimated[] = [];
  readonly span: Stretch = { fromS: 0, toS: 0 };

  constructor({ stretches }: Shift, sessions: readonly Session[]) {
    for (const stretch of stretches) {
      const [session, before] = [sessions[stretch.session], this.parts.at(-1)];
      if (!session) throw new Error(`a shift names session ${stretch.session}, which the log lacks`);
      const fromS = before ? toWholeMs(this.span.toS + pauseLengthS(before, session, stretch)) : 0;
      if (before && stretch.pause) this.#addPause(before, stretch.pause, fromS);
      const part = { ...stretch, session, sessionIndex: stretch.session, offsetS: fromS - stretch.fromS };
      this.parts.push(part);
      this.span.toS = timeIn(part, part.toS);
    }
  }

  #addPause(before: Part, pause: Pause, toS: number): void {
    const fromS = this.span.toS;
    const lostS = toWholeMs(fromS - unclosedS(before));
    const estimatedToS = Math.min(toWholeMs(lostS + (pause.estimate?.lengthS ?? 0)), toS);
    if (pause.estimate) this.estimates.push({ fromS: lostS, toS: estimatedToS, mean: pause.estimate.mean });
    this.pauses.push({ ...pause, fromS, toS, offS: toS - Math.max(fromS, estimatedToS) });
  }

  /** A moment outside the shift's parts goes to the nearest edge of its session's. */
  at({ session, atS }: Pick<Moment, "session" | "atS">): number {
    const own = this.parts.filter(({ sessionIndex }: Part): boolean => sessionIndex === session);
    const part = own.findLast(({ fromS }: Part): boolean => fromS <= atS) ?? own[0];
    return part ? timeIn(part, Math.min(Math.max(atS, part.fromS), part.toS)) : 0;
  }

  placed<Item extends Moment>(moments: readonly Item[]): Item[] {
    return moments.map((moment: Item): Item => ({ ...moment, atS: this.at(moment) }));
  }

  /** What lies within the shift of each session's stretches. */
  clipped<Item extends Stretch>(read: (session: Session) => readonly Item[]): Item[] {
    return this.parts.flatMap((part: Part): Item[] =>
      read(part.session).flatMap((item: Item): Item[] => {
        const [fromS, toS] = [Math.max(item.fromS, part.fromS), Math.min(item.toS, part.toS)];
        const isInside = fromS < toS || (fromS === toS && item.fromS === item.toS);
        return isInside ? [{ ...item, fromS: timeIn(part, fromS), toS: timeIn(part, toS) }] : [];
      }),
    );
  }

  /** Of states that each hold until the next: the one at the start of each part, and those that begin within it. */
  inForce<Item extends { atS: number }>(part: Part, states: readonly Item[]): Item[] {
    const opening = states.findLast(({ atS }: Item): boolean => atS <= part.fromS);
    const later = states.filter(({ atS }: Item): boolean => atS > part.fromS && this.holds(part, atS));
    return [...(opening ? [opening] : []), ...later].map(
      (state: Item): Item => ({ ...state, atS: timeIn(part, Math.max(state.atS, part.fromS)) }),
    );
  }

  within<Item extends { atS: number }>(part: Part, items: readonly Item[]): Item[] {
    return items
      .filter(({ atS }: Item): boolean => this.holds(part, atS))
      .map((item: Item): Item => ({ ...item, atS: timeIn(part, item.atS) }));
  }

  clock(zone: Zone): Clock {
    const clock: ClockStretch[] = [];
    for (const part of this.parts) {
      const dated = zone.sessionClock(part.session, part);
      for (const stretch of dated.length > 0 ? dated : [{ fromS: part.fromS, wallMs: null, offset: "" }]) {
        const fromS = timeIn(part, stretch.fromS);
        const stepMs = stretch.wallMs === null ? 0 : Math.abs(stretch.wallMs - wallMsAt(clock, fromS));
        if (stretch.offset !== clock.at(-1)?.offset || stepMs >= SAME_CLOCK_MS) clock.push({ ...stretch, fromS });
      }
    }
    return firstDated(clock) ? clock : [];
  }

  /** What happens as a part ends belongs to whatever follows it, unless the session ends there too. */
  holds({ session, fromS, toS }: Part, atS: number): boolean {
    return atS >= fromS && (atS < toS || toS >= toWholeMs(session.fromS + session.durationS));
  }
}
