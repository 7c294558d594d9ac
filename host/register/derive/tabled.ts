// What a log's shift and an export's have in common on their way into the tables.
import type { AlarmChange } from "../../../lib/result/result.js";
import type { LogEvent } from "../../log/log.js";
import type { Shift } from "../../log/shift.js";
import { utcText } from "../../log/time.js";
import { type Episode, severity } from "../../report/common/alarms.js";
import type { RegisteredShift, RowSource } from "../rows.js";
import { sha256 } from "../store/hash.js";
import { sourceCells } from "../tables/flat.js";
import type { Intervals } from "../tables/intervals.js";
import type { Tabled } from "../tables/meter-tables.js";
import type { FlatRow } from "../tables/parquet.js";

const ID_DIGITS: number = 12;

/** Every `atS` but those in `shift` counts from the shift's start. */
export interface Told {
  id: string;
  source: RowSource;
  person: string | null;
  shift: Omit<Shift, "ownReadings">;
  intervals: Intervals;
  alarms: readonly AlarmChange[];
  episodes: readonly Episode[];
  events: readonly LogEvent[];
  utcMsAt(atS: number): number | null;
}

/** From where the shift begins, so that it stays the same as the shift grows. */
export async function shiftIdOf({ id, positions }: RowSource, fromS: number): Promise<string> {
  return (await sha256(new TextEncoder().encode(`${id} ${positions.from} ${fromS}`))).slice(0, ID_DIGITS);
}

function alarmSummary({ episodes, utcMsAt }: Told): RegisteredShift["alarms"] {
  let top: AlarmChange | undefined;
  for (const { highest } of episodes) if (!top || severity(highest.level) > severity(top.level)) top = highest;
  const utcMs = top ? utcMsAt(top.atS) : null;
  return { count: episodes.length, highest: top?.level ?? "clear", time: utcMs === null ? null : utcText(utcMs) };
}

function eventRows({ id, source, alarms, events, utcMsAt }: Told): FlatRow[] {
  const changes = alarms.filter(
    ({ level }: AlarmChange, index: number): boolean => level !== (alarms[index - 1]?.level ?? "clear"),
  );
  return [...changes.map((alarm: AlarmChange) => ({ ...alarm, kind: "alarm" })), ...events]
    .sort((first, second): number => first.atS - second.atS)
    .map(({ atS, ...cells }): FlatRow => {
      return { ...cells, shift_id: id, time: utcMsAt(atS), at_s: atS, ...sourceCells(source) };
    });
}

export function tabledOf(told: Told): Tabled {
  const { id, person, shift, source, intervals } = told;
  const { highestInstant } = intervals;
  return {
    shift: { id, person, ...shift, alarms: alarmSummary(told), highestInstant, together: null, source },
    events: eventRows(told),
    intervals: { shiftId: id, cells: intervals.cells },
  };
}
