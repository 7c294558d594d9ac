import Papa from "papaparse";
import { columnName, ratioCell } from "../text/csv-cells.js";
import { printable } from "../text/printable.js";
import type { Interval, Log, Session } from "./log.js";
import { LOGGED_CHECKS } from "./record.js";
import { setupBefore } from "./setup.js";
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
];

/** A row for each interval. */
export function logToCsv({ sessions }: Pick<Log, "sessions">): string {
  const rows = sessions.flatMap(sessionRows);
  return `${Papa.unparse([HEADER, ...rows] as string[][])}\r\n`;
}

/** A spreadsheet must not take a name for a formula, even one that splits the line at semicolons. */
function asText(text: string): string {
  return printable(text).replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
}

function sessionRows(session: Session): string[][] {
  let nextEvent = 0;
  const eventsUpTo = (toS: number): string => {
    const first = nextEvent;
    while ((session.events[nextEvent]?.atS ?? Number.NaN) <= toS) nextEvent++;
    const messages = session.events.slice(first, nextEvent).map(({ message }) => message);
    return asText(messages.join(". "));
  };
  const last = session.intervals.at(-1);
  return session.intervals.map((interval: Interval): string[] => [
    ...intervalCells(session, interval),
    eventsUpTo(interval === last ? Number.POSITIVE_INFINITY : interval.toS),
  ]);
}

function intervalCells(session: Session, interval: Interval): string[] {
  const { fromS, toS } = interval;
  const setup = setupBefore(session.setups, toS);
  // Both ends go by the same setting of the clock, so that no row has the wrong length.
  const fromUtcMs = utcMsAt(session, fromS);
  const faults = session.faults.filter((fault) => fault.fromS < toS && fault.toS > fromS);
  return [
    session.serialNumber,
    String(session.id),
    asText(setup?.settings?.wearer ?? ""),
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
