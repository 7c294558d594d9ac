// A row of the tables as a recording with no intervals, so that the report's sections can show it.
import type { CheckValues } from "../../../../lib/core/check-values.js";
import type { CheckResult } from "../../../../lib/result/verdict.js";
import { plainVerdict } from "../../../../lib/result/verdict.js";
import type { Moment, ShiftStretch } from "../../../log/shift.js";
import { type ClockStretch, firstDated } from "../../../report/common/clock.js";
import { type Html, html } from "../../../report/common/html.js";
import type { PlacedPause, Recording } from "../../../report/common/recording.js";
import type { TimeZone } from "../../../report/time-zone.js";
import { UNNAMED_MONITOR } from "../../exports/shift.js";
import type { RegisteredShift } from "../../rows.js";

/** A shift with no name may be anyone's, so it goes by its meter. */
export function nameOf({ person, serialNumber }: Pick<RegisteredShift, "person" | "serialNumber">): string {
  return person ?? `No name, meter ${serialNumber}`;
}

export function meterText({ source, serialNumber }: RegisteredShift): Html {
  if (source.kind === "log") return html`Meter ${serialNumber}`;
  return html`Another monitor's export${serialNumber !== UNNAMED_MONITOR && html` (<bdi>${serialNumber}</bdi>)`}`;
}

function secondsIn({ startTime, stretches }: RegisteredShift, { session, atS, time }: Moment): number {
  if (startTime !== null && time !== null) return (Date.parse(time) - Date.parse(startTime)) / 1000;
  let elapsedS = 0;
  for (const stretch of stretches) {
    elapsedS += stretch.pause?.lengthS ?? 0;
    if (stretch.session === session && atS <= stretch.toS) return elapsedS + Math.max(atS - stretch.fromS, 0);
    elapsedS += stretch.toS - stretch.fromS;
  }
  return elapsedS;
}

/** `place` gives a moment's time on a recording's line. */
export function placedChecks({ checks }: RegisteredShift, place: (moment: Moment) => number): CheckValues<CheckResult> {
  return Object.fromEntries(
    Object.entries(checks).map(([name, check]) => [
      name,
      { ...check, atS: place(check), firstExceededS: check.firstExceeded && place(check.firstExceeded) },
    ]),
  );
}

export function rowRecording(row: RegisteredShift, zone: TimeZone): Recording {
  // A row has no clock, so each moment that is shown brings its own date.
  const clock: ClockStretch[] = [];
  const date = (fromS: number, time: string | null): number => {
    const [dated] = zone.traceClock(time ?? undefined, 0);
    clock.push({ wallMs: null, offset: "", ...dated, fromS });
    return fromS;
  };
  date(0, row.startTime);
  const checks = placedChecks(row, (moment: Moment): number => date(secondsIn(row, moment), moment.time));
  clock.sort((first: ClockStretch, second: ClockStretch): number => first.fromS - second.fromS);
  const { verdict, notBefore, notAfter } = row;
  const pauses = row.stretches.flatMap(({ pause }: ShiftStretch): PlacedPause[] =>
    pause ? [{ ...pause, fromS: 0, toS: 0, offS: pause.lengthS ?? 0 }] : [],
  );
  return {
    name: nameOf(row),
    result: {
      ...row,
      verdict: plainVerdict(verdict),
      outcome: verdict,
      checks,
      ...{ alarms: [], overRangeStretches: [], gaps: [], notMeasured: [] },
    },
    span: { fromS: 0, toS: row.durationS },
    clock: firstDated(clock) ? clock : [],
    peaks: [],
    damaged: [],
    shift: {
      ...row,
      ...{ number: 0, floorS: 0, hasClimbed: true, pauses },
      bounds: { notBefore: notBefore && zone.text(notBefore), notAfter: notAfter && zone.text(notAfter) },
      ...{ firmwareVersions: [], setups: [], estimates: [], faults: [], troubles: [], alarmDrivers: [] },
      ...{ silences: [], waits: [], events: [] },
    },
  };
}
