import type { Stretch } from "../../lib/result/result.js";
import { columnName, ratioCell } from "../text/csv-cells.js";
import { ShareColumns } from "./csv-shares.js";
import { asText, csvLines, csvText } from "./csv-text.js";
import type { Interval, Log, Session } from "./log.js";
import { LOGGED_CHECKS } from "./record.js";
import { setupBefore } from "./setup.js";
import type { Shift } from "./shift.js";
import { utcMsAt, utcText } from "./time.js";

const HEADER: readonly string[] = [
  "serial_number",
  "session",
  "wearer",
  "from_utc",
  "to_utc",
  "from_s",
  "to_s",
  "standard",
  "population",
  "calibrated_on",
  "mean_ratio",
  "max_instant_ratio",
  ...LOGGED_CHECKS.map((check) => `max_${columnName(check)}_ratio`),
  "alarm",
  "over_range",
  "at_floor",
  "faults",
  "events",
  "shift",
  "shift_wearer",
  "site",
  "height_m",
  "latitude_deg",
  "longitude_deg",
  "dated_by",
  "calibrating",
  "pulses",
  "pulse_guard",
];

const ROWS_AT_ONCE: number = 1000;

/** A stretch of a session, and whose it is. A calibration has no shift. */
interface Owned extends Stretch {
  shift?: Shift;
  number?: number | undefined;
}

type Rows = Pick<Log, "sessions" | "shifts" | "calibrations">;

/** A row for each interval. */
export function logToCsv(log: Rows): string {
  const shares = new ShareColumns();
  for (const session of log.sessions) shares.note(session);
  const numbers = log.shifts.map((_: Shift, index: number): number => index + 1);
  return intervalsHeader(shares) + [...intervalRows(log, numbers, shares)].join("");
}

export function intervalsHeader(shares: ShareColumns): string {
  return csvText([...HEADER, ...shares.header], []);
}

/** Some rows at a time, for a log or a part of one. */
export function* intervalRows(
  { sessions, shifts, calibrations }: Rows,
  shiftNumbers: readonly number[],
  shares: ShareColumns,
): Generator<string> {
  const owned = sessions.map((): Owned[] => []);
  for (const [index, shift] of shifts.entries()) {
    for (const { session, fromS, toS } of shift.stretches)
      owned[session]?.push({ fromS, toS, shift, number: shiftNumbers[index] });
  }
  for (const { session, fromS, toS } of calibrations) owned[session]?.push({ fromS, toS });
  for (const [index, session] of sessions.entries()) {
    const rowOf = rowMaker(session, owned[index] ?? [], shares);
    for (let first = 0; first < session.intervals.length; first += ROWS_AT_ONCE)
      yield csvLines(session.intervals.slice(first, first + ROWS_AT_ONCE).map(rowOf));
  }
}

/** Ask it for the session's intervals in order. */
function rowMaker(session: Session, owned: readonly Owned[], shares: ShareColumns): (interval: Interval) => string[] {
  let nextEvent = 0;
  const eventsUpTo = (toS: number): string => {
    const first = nextEvent;
    while ((session.events[nextEvent]?.atS ?? Number.NaN) <= toS) nextEvent++;
    const messages = session.events.slice(first, nextEvent).map(({ message }) => message);
    return asText(messages.join(". "));
  };
  const last = session.intervals.at(-1);
  return (interval: Interval): string[] => {
    const { toS, heightM, position } = interval;
    const owner = owned.find((stretch: Stretch): boolean => stretch.fromS < toS && toS <= stretch.toS);
    const isCalibrating = owner !== undefined && owner.shift === undefined;
    const { settings, profile } = setupBefore(session.setups, toS) ?? {};
    return [
      ...intervalCells(session, interval, isCalibrating),
      eventsUpTo(interval === last ? Number.POSITIVE_INFINITY : toS),
      String(owner?.number ?? ""),
      asText(owner?.shift?.wearer ?? ""),
      asText(settings?.site ?? ""),
      String(heightM ?? ""),
      String(position?.latitudeDeg ?? ""),
      String(position?.longitudeDeg ?? ""),
      session.datedBy ?? "",
      isCalibrating ? "1" : "0",
      interval.pulses ? "1" : "0",
      profile ? (profile.guard ? "1" : "0") : "",
      ...shares.cells(interval),
    ];
  };
}

function intervalCells(session: Session, interval: Interval, isCalibrating: boolean): string[] {
  const { fromS, toS } = interval;
  const setup = setupBefore(session.setups, toS);
  // Both ends go by the same setting of the clock, so that no row has the wrong length.
  const fromUtcMs = utcMsAt(session, fromS);
  const faults = session.faults.filter((fault) => fault.fromS < toS && fault.toS > fromS);
  return [
    session.serialNumber,
    String(session.id),
    isCalibrating ? "" : asText(setup?.settings?.wearer ?? ""),
    fromUtcMs === null ? "" : utcText(fromUtcMs),
    fromUtcMs === null ? "" : utcText(fromUtcMs + Math.round((toS - fromS) * 1000)),
    String(fromS),
    String(toS),
    setup?.standard ?? "",
    setup?.population ?? "",
    setup?.profile?.calibration?.date ?? "",
    ratioCell(interval.mean),
    ratioCell(interval.highestInstant),
    ...LOGGED_CHECKS.map((check) => ratioCell(interval.highest[check])),
    interval.alarm,
    interval.overRange ? "1" : "0",
    interval.atFloor ? "1" : "0",
    [...new Set(faults.map(({ fault }) => fault))].join(" "),
  ];
}
