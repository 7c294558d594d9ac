import type { Stretch } from "../../lib/result/result.js";
import { columnName, ratioCell } from "../text/csv-cells.js";
import { ShareColumns } from "./csv-shares.js";
import { asText, csvCell, csvText } from "./csv-text.js";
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
    const lineOf = lineMaker(session, owned[index] ?? [], shares);
    for (let first = 0; first < session.intervals.length; first += ROWS_AT_ONCE)
      yield session.intervals
        .slice(first, first + ROWS_AT_ONCE)
        .map(lineOf)
        .join("");
  }
}

/** Remembers its last answer, as most cells stay the same for thousands of rows. */
function lastOf<Key>(textOf: (key: Key) => string): (key: Key) => string {
  let last: [Key, string] | undefined;
  return (key: Key): string => {
    if (!last || last[0] !== key) last = [key, textOf(key)];
    return last[1];
  };
}

const textCells = (): ((text: string) => string) => lastOf((text: string): string => csvCell(asText(text)));
const flagCell = (isSet: boolean | undefined): string => (isSet ? "1" : "0");

/** Ask it for the session's intervals in order. Only a person's text and the events can need quoting. */
function lineMaker(session: Session, owned: readonly Owned[], shares: ShareColumns): (interval: Interval) => string {
  let nextEvent = 0;
  const eventsUpTo = (toS: number): string => {
    const first = nextEvent;
    while ((session.events[nextEvent]?.atS ?? Number.NaN) <= toS) nextEvent++;
    const messages = session.events.slice(first, nextEvent).map(({ message }) => message);
    return messages.length > 0 ? csvCell(asText(messages.join(". "))) : "";
  };
  const [wearerCell, shiftWearerCell, siteCell] = [textCells(), textCells(), textCells()];
  const timeCell = lastOf((utcMs: number | null): string => (utcMs === null ? "" : utcText(utcMs)));
  const serialNumber = csvCell(session.serialNumber);
  const last = session.intervals.at(-1);
  return (interval: Interval): string => {
    const { fromS, toS, heightM, position } = interval;
    const owner = owned.find((stretch: Stretch): boolean => stretch.fromS < toS && toS <= stretch.toS);
    const isCalibrating = owner !== undefined && owner.shift === undefined;
    const setup = setupBefore(session.setups, toS);
    const { settings, profile } = setup ?? {};
    // Both ends go by the same setting of the clock, so that no row has the wrong length.
    const fromUtcMs = utcMsAt(session, fromS);
    const faults = session.faults.filter((fault) => fault.fromS < toS && fault.toS > fromS);
    const cells = [
      serialNumber,
      session.id,
      isCalibrating ? "" : wearerCell(settings?.wearer ?? ""),
      timeCell(fromUtcMs),
      timeCell(fromUtcMs === null ? null : fromUtcMs + Math.round((toS - fromS) * 1000)),
      fromS,
      toS,
      setup?.standard,
      setup?.population,
      profile?.calibration?.date,
      ratioCell(interval.mean),
      ratioCell(interval.highestInstant),
      LOGGED_CHECKS.map((check) => ratioCell(interval.highest[check])).join(","),
      interval.alarm,
      flagCell(interval.overRange),
      flagCell(interval.atFloor),
      faults.length > 0 ? [...new Set(faults.map(({ fault }) => fault))].join(" ") : "",
      eventsUpTo(interval === last ? Number.POSITIVE_INFINITY : toS),
      owner?.number,
      shiftWearerCell(owner?.shift?.wearer ?? ""),
      siteCell(settings?.site ?? ""),
      heightM,
      position?.latitudeDeg,
      position?.longitudeDeg,
      session.datedBy,
      flagCell(isCalibrating),
      flagCell(interval.pulses),
      profile && flagCell(Boolean(profile.guard)),
      shares.cells(interval).join(","),
    ];
    // join() leaves a null's cell empty.
    return `${cells.join(",")}\r\n`;
  };
}
