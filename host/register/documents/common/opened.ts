// A shift that was read again from its originals, as the report shows it.
import { CHECK_NAMES, type CheckName } from "../../../../lib/core/names.js";
import type { Doubt } from "../../../../lib/result/doubt.js";
import { plainVerdict } from "../../../../lib/result/verdict.js";
import type { Moment } from "../../../log/shift.js";
import type { Clock, ClockStretch } from "../../../report/common/clock.js";
import type { Recording } from "../../../report/common/recording.js";
import { shiftRecordings } from "../../../report/shift/recording.js";
import { TimeLine } from "../../../report/shift/time-line.js";
import { TimeZone } from "../../../report/time-zone.js";
import type { OpenedShift } from "../../opened.js";
import type { RegisteredShift } from "../../rows.js";
import { nameOf, placedChecks } from "./row.js";

export interface Shown {
  row: RegisteredShift;
  /** As its meter alone has it. */
  recording: Recording;
  /** The recording's clock in UTC. */
  utcClock: Clock;
}

const UTC: TimeZone = new TimeZone("UTC");

export const ALONE_IN_PLOTS: Doubt = {
  kind: "partial",
  message: "The plots show this shift alone. Its figures also hold the person's other shifts, and so are higher.",
};

/** The figures that are higher for the shifts that it is judged with. */
export function raisedChecks({ checks, together }: RegisteredShift): CheckName[] {
  const isRaised = (name: CheckName): boolean =>
    (checks[name]?.maxRatio ?? 0) > (together?.alone.checks[name]?.maxRatio ?? 0);
  return together === null ? [] : CHECK_NAMES.filter(isRaised);
}

export function shownOf(opened: OpenedShift, zone: TimeZone): Shown {
  const { row } = opened;
  const name = nameOf(row);
  if (opened.kind === "export") {
    const clockIn = (it: TimeZone): Clock => it.traceClock(row.startTime ?? undefined, opened.recording.span.toS);
    return { row, recording: { ...opened.recording, name, clock: clockIn(zone) }, utcClock: clockIn(UTC) };
  }
  const { part, shift } = opened;
  const [recording] = shiftRecordings({ ...part, shifts: [shift] }, zone).recordings as [Recording];
  return { row, recording: { ...recording, name }, utcClock: new TimeLine(shift, part.sessions).clock(UTC) };
}

/** The parts of a recording that have dates, each with the date of its start. */
export function datedParts({ recording, utcClock }: Shown): { fromS: number; toS: number; utcMs: number }[] {
  return utcClock.flatMap(({ fromS, wallMs }: ClockStretch, index: number) =>
    wallMs === null ? [] : [{ fromS, toS: utcClock[index + 1]?.fromS ?? recording.span.toS, utcMs: wallMs }],
  );
}

/** With the register's verdict and figures, where it judged the shift as one with others. */
export function asRegistered(shown: Shown): Recording {
  const { row, recording } = shown;
  if (row.together === null) return recording;
  const parts = datedParts(shown);
  const place = ({ time }: Moment): number => {
    const atMs = Date.parse(time ?? "");
    const part = parts.findLast(({ utcMs }): boolean => utcMs <= atMs) ?? parts[0];
    return part && time !== null ? part.fromS + (atMs - part.utcMs) / 1000 : 0;
  };
  const { verdict, checks, complete, uncertainty, notes } = row;
  const doubts = raisedChecks(row).length > 0 ? [...row.doubts, ALONE_IN_PLOTS] : row.doubts;
  return {
    ...recording,
    result: {
      ...recording.result,
      ...{ outcome: verdict, checks: placedChecks(row, place), complete, doubts, notes, uncertainty },
      verdict: plainVerdict(verdict),
    },
    ...(recording.shift && { shift: { ...recording.shift, verdict, checks, doubts, notes, uncertainty } }),
  };
}
