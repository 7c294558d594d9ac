// From a log's shifts to recordings.
import type { CheckValues } from "../../../lib/core/check-values.js";
import type { CheckName } from "../../../lib/core/names.js";
import { notMeasuredBySensors } from "../../../lib/result/not-measured.js";
import type { AlarmChange, ReplayResult, Stretch } from "../../../lib/result/result.js";
import type { CheckResult } from "../../../lib/result/verdict.js";
import { plainVerdict } from "../../../lib/result/verdict.js";
import type { Damage, Log, LogEvent, Session, Setup } from "../../log/log.js";
import { NOT_SHOWN } from "../../log/session.js";
import type { Shift, ShiftCheck } from "../../log/shift.js";
import type { Recording } from "../common/recording.js";
import { Rewording } from "../common/reword.js";
import { hasClimbed, peaksOf } from "./peaks.js";
import { type Part, TimeLine, timeIn, type Zone } from "./time-line.js";

/** The last wearer's alarm takes this long at most to fall after a handover. */
const HANDOVER_CLEARS_S: number = 3;

/** Between two losses of power, a session shorter than this tells only what is not routine. */
const BRIEF_SESSION_S: number = 60;
const ROUTINE_EVENTS: readonly LogEvent["kind"][] = ["start", "restored", "parts", "selfTest", "retreat", "clock"];
/** The report tells these from the shift's own lists. */
const TOLD_ELSEWHERE: readonly LogEvent["kind"][] = ["fault", "trouble", "resumed", "estimate", "marker"];

export function alarmsOf(line: TimeLine, { beganBy }: Shift): AlarmChange[] {
  const alarms = line.parts.flatMap((part: Part): AlarmChange[] => [
    ...line.inForce(part, part.session.alarms),
    { atS: timeIn(part, part.toS), level: "clear", cause: "none" },
  ]);
  const isLeftOver = beganBy === "handover" && alarms[0]?.atS === 0 && (alarms[1]?.atS ?? 0) <= HANDOVER_CLEARS_S;
  return isLeftOver && alarms[1]?.level === "clear" ? alarms.slice(1) : alarms;
}

function eventsOf(line: TimeLine, zone: Zone): LogEvent[] {
  return line.parts.flatMap((part: Part): LogEvent[] => {
    const isBrief = part.pause?.cause === "cut" && part.toS - part.fromS < BRIEF_SESSION_S;
    const isTold = ({ kind }: LogEvent): boolean =>
      !TOLD_ELSEWHERE.includes(kind) && !(isBrief && ROUTINE_EVENTS.includes(kind));
    return line
      .within(part, part.session.events.filter(isTold))
      .map(
        (event: LogEvent): LogEvent =>
          event.kind === "clock" ? { ...event, message: zone.localise(event.message) } : event,
      );
  });
}

/** Each start logs its setup again. */
function setupsOf(line: TimeLine): Setup[] {
  const setups = line.parts.flatMap((part: Part): Setup[] => line.inForce(part, part.session.setups));
  const texts = setups.map((setup: Setup): string => JSON.stringify({ ...setup, atS: 0 }));
  return setups.filter((_: Setup, index: number): boolean => texts[index] !== texts[index - 1]);
}

/** What follows a session's last interval is told with the loss of power that ended it. */
function innerGaps({ gaps, intervals }: Session): Stretch[] {
  return gaps.filter(({ fromS }: Stretch): boolean => fromS < (intervals.at(-1)?.toS ?? 0));
}

function checksOf(line: TimeLine, { checks }: Shift): CheckValues<CheckResult> {
  const entries = (Object.entries(checks) as [CheckName, ShiftCheck][]).map(([name, check]) => [
    name,
    { ...check, atS: line.at(check), firstExceededS: check.firstExceeded && line.at(check.firstExceeded) },
  ]);
  return Object.fromEntries(entries);
}

function resultOf(line: TimeLine, shift: Shift, setups: readonly Setup[]): ReplayResult {
  const { verdict, complete, doubts, standard, population, durationS, overRange, notForRadar, uncertainty } = shift;
  const unread = line.parts.flatMap(({ session }: Part) => session.notes.filter((note) => note.startsWith(NOT_SHOWN)));
  return {
    verdict: plainVerdict(verdict),
    outcome: verdict,
    ...{ complete, doubts, standard, population, durationS, overRange, notForRadar, uncertainty },
    notes: [...shift.notes, ...new Set(unread)],
    checks: checksOf(line, shift),
    alarms: alarmsOf(line, shift),
    overRangeStretches: line.clipped(({ overRangeStretches }: Session): Stretch[] => overRangeStretches),
    pulseStretches: shift.pulseStretches.map(
      ({ session, fromS, toS }): Stretch => ({
        fromS: line.at({ session, atS: fromS }),
        toS: line.at({ session, atS: toS }),
      }),
    ),
    gaps: line.clipped(innerGaps),
    notMeasured: notMeasuredBySensors(setups.flatMap(({ profile }: Setup) => profile ?? [])),
  };
}

/** Takes what lies in this shift out of `loose`. */
function takeDamage(line: TimeLine, loose: Set<Damage>): Damage[] {
  const parts = new Map<number | null, Part[]>();
  for (const part of line.parts) parts.set(part.sessionIndex, [...(parts.get(part.sessionIndex) ?? []), part]);
  return [...loose].flatMap((damage: Damage): Damage[] => {
    const part = parts.get(damage.session)?.find((it: Part): boolean => line.holds(it, damage.atS ?? it.toS));
    return part && loose.delete(damage) ? [{ ...damage, atS: timeIn(part, damage.atS ?? part.toS) }] : [];
  });
}

function recordingOf(
  log: Log,
  shift: Shift,
  number: number,
  zone: Zone,
  words: Rewording,
  loose: Set<Damage>,
): Recording {
  const line = new TimeLine(shift, log.sessions);
  const setups = setupsOf(line);
  const { ownReadings = [], stretches, pulseStretches, ...facts } = shift;
  const { peaks, waits, floorS } = peaksOf(line.parts, ownReadings);
  const { notBefore, notAfter } = shift;
  return {
    name: shift.wearer ?? `Meter ${shift.serialNumber}`,
    result: words.result(resultOf(line, shift, setups)),
    span: line.span,
    clock: line.clock(zone),
    peaks,
    damaged: takeDamage(line, loose),
    shift: {
      ...facts,
      ...{ number, setups, waits, floorS },
      bounds: { notBefore: notBefore && zone.text(notBefore), notAfter: notAfter && zone.text(notAfter) },
      firmwareVersions: [...new Set(line.parts.flatMap(({ session }: Part) => session.firmwareVersion ?? []))],
      hasClimbed: hasClimbed(peaks),
      pauses: line.pauses,
      estimates: line.estimates,
      faults: line.clipped(({ faults }: Session) => faults),
      troubles: line.clipped(({ troubles }: Session) => troubles),
      alarmDrivers: line.parts.flatMap((part: Part) => line.within(part, part.session.drivers?.alarms ?? [])),
      silences: line.clipped(({ silences }: Session): Stretch[] => silences),
      events: eventsOf(line, zone),
      markers: line.placed(shift.markers),
      positions: line.placed(shift.positions),
      selfTests: line.placed(shift.selfTests),
    },
  };
}

/** `words` must put the times in messages into the zone. */
export function shiftRecordings(
  log: Log,
  zone: Zone,
  words: Rewording = new Rewording(zone.localise.bind(zone)),
): { recordings: Recording[]; looseDamage: Damage[] } {
  const loose = new Set(log.damaged);
  const recordings = log.shifts.map(
    (shift: Shift, index: number): Recording => recordingOf(log, shift, index + 1, zone, words, loose),
  );
  return { recordings, looseDamage: [...loose] };
}
