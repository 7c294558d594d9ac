// Sums up a session's records.

import { firstWhere } from "../../lib/binary/search.js";
import type { CheckValues } from "../../lib/core/check-values.js";
import type { Choice } from "../../lib/core/choices.js";
import { CHECK_NAMES } from "../../lib/core/names.js";
import { notMeasuredBySensors } from "../../lib/result/not-measured.js";
import type { Stretch } from "../../lib/result/result.js";
import { extendStretches } from "../../lib/result/stretches.js";
import type { Measured } from "../../lib/result/uncertainty.js";
import type { CheckResult } from "../../lib/result/verdict.js";
import { DEFAULT_SETTINGS } from "../../lib/setup/settings.js";
import { counted } from "../../lib/text/amounts.js";
import { datingNotes, floorTimeOf, overdueAt, profilesOf, sensorNotes } from "./caveats.js";
import { changeEvents } from "./changes.js";
import type { RunDates } from "./dates.js";
import type { SessionFacts } from "./doubts.js";
import { sessionDrivers } from "./drivers.js";
import { History, START_WORDS } from "./history.js";
import type { Interval, Session, SessionCheck, Setup } from "./log.js";
import { LOGGED_CHECKS } from "./record.js";
import { risesIn } from "./rises.js";
import type { Run } from "./run.js";
import { markPulses, pulseStretchesOf, sensorEvents, troublesIn } from "./sensor-history.js";
import type { SessionReader } from "./session-reader.js";
import { setupBefore } from "./setup.js";
import { timeAt } from "./time.js";

const START_CAUSES: readonly Session["startedBy"][] = Object.keys(START_WORDS) as Session["startedBy"][];

/** Begins the note on a setup that cannot be read. */
export const NOT_SHOWN: string = "Not shown, because";

export interface Surroundings {
  serialNumber: string | null;
  /** The session before, whose limits stand in if this one's are lost. */
  previous: Choice | undefined;
  dates: RunDates;
}

export function summarise(
  { reader, span, clock, endedBy }: Run,
  { serialNumber, previous, dates }: Surroundings,
): { facts: SessionFacts; measured: Omit<Measured, "doubts">; hasUnknownRecords: boolean } {
  const startedBy = START_CAUSES[reader.startCause ?? -1] ?? "unknown";
  const history = tellHistory(reader, span, startedBy);
  const setupReaders = reader.setups.slice(Math.max(reader.pastSetups - 1, 0));
  const setups = setupReaders.map((setup) => setup.toSetup());
  const used = setups.filter(({ atS }, index) => atS !== setups[index + 1]?.atS);
  const described = setupReaders.map((setup) => setup.described);
  const identity = described.findLast(({ firmwareVersion }) => firmwareVersion !== null);
  const { standard, population } = setups.at(-1) ?? previous ?? DEFAULT_SETTINGS;
  const { intervals } = reader;
  const checks = highestChecks(intervals, history, setups, { standard, population });
  const changes = setups.flatMap((setup, index) => changeEvents(setups[index - 1], setup));
  const overRangeStretches = joined(intervals.filter(({ overRange }: Interval): boolean => overRange));
  const pulseStretches = pulseStretchesOf(reader, span);
  markPulses(intervals, pulseStretches);
  const troubles = troublesIn(reader, span, setups);
  const ofSensor = sensorEvents(pulseStretches, troubles, span.toS);
  const overdueSince = overdueAt(used, timeAt(dates, span.toS) ?? dates.notBefore);
  const facts: SessionFacts = {
    serialNumber: serialNumber ?? identity?.serialNumber ?? "unknown",
    id: reader.id,
    firmwareVersion: identity?.firmwareVersion ?? null,
    wearer: setups.findLast(({ settings }) => settings)?.settings?.wearer || null,
    startTime: timeAt(dates, 0),
    datedBy: dates.datedBy,
    notBefore: dates.notBefore,
    notAfter: dates.notAfter,
    fromS: span.fromS,
    durationS: (reader.latestMs - (reader.fromMs ?? 0)) / 1000,
    startedBy,
    endedBy,
    standard,
    population,
    checks,
    alarms: history.alarms,
    overRange: overRangeStretches.length > 0 || history.alarms.some(({ cause }) => cause === "overRange"),
    overRangeStretches,
    pulseStretches,
    gaps: uncovered(intervals, span.fromS, endedBy === "cut" ? span.toS : 0),
    notMeasured: notMeasuredBySensors(used.flatMap(({ profile }) => profile ?? [])),
    notes: [
      ...sensorNotes(used, "session", overdueSince),
      ...new Set(
        described.flatMap(({ problems }) => problems.map((problem: string): string => `${NOT_SHOWN} ${problem}.`)),
      ),
      ...datingNotes(dates),
      ...historyNotes(history, span.fromS),
    ],
    setups,
    faults: history.faults,
    troubles,
    drivers: sessionDrivers(intervals, history.alarms),
    silences: history.silences,
    clockSettings: dates.clockSettings,
    events: [...history.events, ...clock.events, ...changes, ...ofSensor].sort(
      (first, second) => first.atS - second.atS,
    ),
    intervals,
  };
  const isCalibrationOverdue = overdueSince !== null;
  const profiles = profilesOf(used);
  const measured = { ...facts, profiles, isCalibrationOverdue, floor: floorTimeOf(intervals) };
  return { facts, measured, hasUnknownRecords: history.unknownKinds.size + history.unknownCodes.size > 0 };
}

function tellHistory({ events, pastEvents }: SessionReader, span: Stretch, startedBy: Session["startedBy"]): History {
  const history = new History(span.toS, startedBy);
  for (const record of events.slice(0, pastEvents)) history.tell(record);
  history.forgetBefore(span.fromS);
  for (const record of events.slice(pastEvents)) history.tell(record);
  return history;
}

function historyNotes({ unknownKinds, unknownCodes }: History, fromS: number): string[] {
  const notes: string[] = [];
  if (fromS > 0) notes.push("The session began before these records do.");
  for (const [kind, count] of unknownKinds) {
    notes.push(`Skipped ${counted(count, "record")} of unknown type 0x${kind.toString(16)}: update fieldbadge.`);
  }
  for (const code of unknownCodes) notes.push(`The log holds ${code}, which is not known here: update fieldbadge.`);
  return notes;
}

function highestChecks(
  intervals: readonly Interval[],
  history: History,
  setups: readonly Setup[],
  assumed: Choice,
): CheckValues<SessionCheck> {
  const checks: CheckValues<SessionCheck> = {};
  const rises = risesIn(intervals);
  for (const name of CHECK_NAMES) {
    const eventS = history.firstExceededS[name];
    const lastRiseS = history.highestAtS[name] ?? 0;
    // The event stands even if the power went before the interval that it fell in was closed.
    let check: CheckResult | undefined =
      eventS === undefined ? undefined : { maxRatio: 1, atS: eventS, firstExceededS: eventS };
    for (const { highest, fromS, toS } of LOGGED_CHECKS.includes(name) ? rises : []) {
      const maxRatio = highest[name];
      if (maxRatio === undefined || (check !== undefined && maxRatio <= check.maxRatio)) continue;
      check = { maxRatio, atS: toS, firstExceededS: check?.firstExceededS ?? (maxRatio >= 1 ? fromS : null) };
    }
    if (check === undefined) continue;
    // A logged value has coarse steps, so the meter says when it last rose within one.
    const rising = intervals[firstWhere(intervals, ({ toS }: Interval): boolean => toS >= lastRiseS)];
    const isTimed = rising?.highest[name] === check.maxRatio && rising.fromS < lastRiseS;
    if (isTimed && (rising.toS !== check.atS || (eventS !== undefined && check.maxRatio === 1))) check.atS = lastRiseS;
    const { standard, population } = setupBefore(setups, check.atS) ?? assumed;
    checks[name] = { ...check, standard, population };
  }
  return checks;
}

function joined(stretches: readonly Stretch[]): Stretch[] {
  const whole: Stretch[] = [];
  for (const { fromS, toS } of stretches) extendStretches(whole, fromS, toS);
  return whole;
}

function uncovered(intervals: readonly Stretch[], fromS: number, toS: number): Stretch[] {
  const gaps: Stretch[] = [];
  let coveredS = fromS;
  for (const stretch of [...joined(intervals), { fromS: toS, toS }]) {
    if (stretch.fromS > coveredS) gaps.push({ fromS: coveredS, toS: stretch.fromS });
    coveredS = stretch.toS;
  }
  return gaps;
}
