// From a part of a meter's log to its shifts' rows.
import { intervalsIn } from "../../log/intervals-in.js";
import type { Interval, LogEvent } from "../../log/log.js";
import type { LogPart } from "../../log/parts/types.js";
import type { Shift } from "../../log/shift.js";
import { utcMsAt } from "../../log/time.js";
import { alarmStretches, episodesOf } from "../../report/common/alarms.js";
import { alarmsOf } from "../../report/shift/recording.js";
import { type Part, TimeLine, timeIn } from "../../report/shift/time-line.js";
import type { Holdings } from "../holdings.js";
import type { RowSource } from "../rows.js";
import { Intervals } from "../tables/intervals.js";
import type { Tabled } from "../tables/meter-tables.js";
import { shiftIdOf, tabledOf } from "./tabled.js";

export function sourceOfShift(sourceId: string, { sessions, sessionPositions }: LogPart, shift: Shift): RowSource {
  const [first, last] = [shift.stretches[0]?.session ?? 0, shift.stretches.at(-1)?.session ?? 0];
  const positions = { from: sessions[first]?.id ?? 0, to: sessionPositions[last]?.to ?? 0 };
  return { kind: "log", id: sourceId, positions };
}

export function idOfShift(source: RowSource, { stretches }: Shift): Promise<string> {
  return shiftIdOf(source, stretches[0]?.fromS ?? 0);
}

/** A register has no list of sessions for an index to point into. */
export function withSessionIds({ ownReadings: _, ...shift }: Shift, { sessions }: LogPart): Omit<Shift, "ownReadings"> {
  return JSON.parse(
    JSON.stringify(shift, (key: string, value: unknown): unknown =>
      key === "session" ? sessions[Number(value)]?.id : value,
    ),
  );
}

function intervalsOf({ parts }: TimeLine, { ownReadings = [] }: Shift): Intervals {
  const byPart = parts.map((part: Part): Interval[] => intervalsIn(part.session, part));
  const rows = new Intervals(byPart.reduce((count: number, { length }: Interval[]): number => count + length, 0));
  let next = 0;
  for (const [index, part] of parts.entries()) {
    const utcMsOf = datesOf(part.session);
    for (const interval of byPart[index] ?? []) {
      const { fromS, toS } = interval;
      const own = ownReadings[next];
      const isOwn = own?.session === part.sessionIndex && own.toS === toS;
      if (isOwn) next++;
      const values = isOwn ? { ...interval, highest: { ...interval.highest, ...own.highest } } : interval;
      rows.add(utcMsOf(toS), timeIn(part, toS), toS - fromS, values, interval.overRange || interval.pulses === true);
    }
  }
  return rows;
}

/** Like utcMsAt(), for moments that come in order: it looks at the clock's settings only as it passes one. */
function datesOf(session: Part["session"]): (atS: number) => number | null {
  let [originMs, untilS]: [number | null, number] = [null, Number.NEGATIVE_INFINITY];
  return (atS: number): number | null => {
    if (atS >= untilS) {
      const utcMs = utcMsAt(session, atS);
      originMs = utcMs === null ? null : utcMs - Math.round(atS * 1000);
      untilS = session.clockSettings.find((setting) => setting.atS > atS)?.atS ?? Number.POSITIVE_INFINITY;
    }
    return originMs === null ? null : originMs + Math.round(atS * 1000);
  };
}

export async function tabledShift(holdings: Holdings, sourceId: string, part: LogPart, shift: Shift): Promise<Tabled> {
  const source = sourceOfShift(sourceId, part, shift);
  const line = new TimeLine(shift, part.sessions);
  const alarms = alarmsOf(line, shift);
  return tabledOf({
    id: await idOfShift(source, shift),
    source,
    person: holdings.personOf(shift.wearer),
    shift: withSessionIds(shift, part),
    intervals: intervalsOf(line, shift),
    alarms,
    episodes: episodesOf(alarmStretches({ result: { alarms }, span: line.span }), line.pauses),
    events: line.parts.flatMap((it: Part): LogEvent[] => line.within(it, it.session.events)),
    utcMsAt: (atS: number): number | null => {
      const within = line.parts.findLast((it: Part): boolean => timeIn(it, it.fromS) <= atS);
      return within ? utcMsAt(within.session, atS - within.offsetS) : null;
    },
  });
}
